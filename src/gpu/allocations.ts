// A buffer that the device cannot allocate is invalid, and the device drops every command buffer
// that uses it. A read would then give stale or zero samples, so it has to know.
import { catchingErrors } from './error-scope.js';

/** Resolves to null if nothing failed. */
type Verdict = Promise<Error | null>;

/** Each recording in the encoder adds to it. */
interface EncoderVerdict {
  verdict: Verdict;
}

const SOUND: Verdict = Promise.resolve(null);
/** Deno aborts on an empty source, so the write takes none of these. */
const UNWRITTEN = new Uint8Array(4);

/** Only of buffers that are not yet known to be valid. */
const allocations = new WeakMap<GPUBuffer, Verdict>();
const encoders = new WeakMap<GPUCommandEncoder, EncoderVerdict>();
/** The encoders that have used a buffer since a read of it last failed. */
const uses = new WeakMap<GPUBuffer, { earlier: Verdict; latest: EncoderVerdict }>();

function firstFailure(first: Verdict, second: Verdict): Verdict {
  if (first === SOUND) return second;
  return second === SOUND ? first : first.then((failure) => failure ?? second);
}

/**
 * Finds out whether a new buffer with COPY_DST usage is valid, by writing its contents, or nothing.
 * A scope around the allocation would take the GPUOutOfMemoryError from the user.
 */
export function watchAllocation(
  device: GPUDevice,
  buffer: GPUBuffer,
  contents?: Uint32Array<ArrayBuffer>,
): GPUBuffer {
  const { error } = catchingErrors(device, () =>
    device.queue.writeBuffer(buffer, 0, contents ?? UNWRITTEN, 0, contents?.length ?? 0),
  );
  const verdict = error.then((cause) => {
    if (!cause) {
      allocations.delete(buffer);
      return null;
    }
    const what = `${buffer.size} bytes for '${buffer.label}'`;
    return new Error(`The device is out of memory: it could not allocate ${what}`, { cause });
  });
  allocations.set(buffer, verdict);
  return buffer;
}

/** If one of the encoder's buffers is invalid, none of the others gets its results. */
export function noteBuffers(encoder: GPUCommandEncoder, buffers: Iterable<GPUBuffer>): void {
  const latest = encoders.get(encoder) ?? { verdict: SOUND };
  encoders.set(encoder, latest);
  for (const buffer of buffers) {
    latest.verdict = firstFailure(latest.verdict, allocations.get(buffer) ?? SOUND);
    if (uses.get(buffer)?.latest !== latest)
      uses.set(buffer, { earlier: verdictOfUses(buffer), latest });
  }
}

function verdictOfUses(buffer: GPUBuffer): Verdict {
  const known = uses.get(buffer);
  return known ? firstFailure(known.earlier, known.latest.verdict) : SOUND;
}

/** Rejects if a buffer is invalid, or has missed work since the last such rejection. */
export async function checkAllocations(buffers: readonly GPUBuffer[]): Promise<void> {
  const verdicts = buffers.flatMap((buffer) => [allocations.get(buffer), verdictOfUses(buffer)]);
  const known = buffers.map((buffer) => uses.get(buffer));
  const failure = (await Promise.all(verdicts.map((it) => it ?? SOUND))).find(Boolean);
  if (!failure) return;
  buffers.forEach((buffer, index) => {
    if (uses.get(buffer) === known[index]) uses.delete(buffer);
  });
  throw failure;
}
