/** Text of this length still fits one JavaScript string. */
const maxFileBytes = 500e6;

/** Of triangles, and of vertices. So many vertices still fit WebGPU's default largest buffer. */
const maxCount = 10e6;

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export function checkCount(count: number, things: string): void {
  if (count > maxCount) {
    throw new Error(`It is too large: it has more than ${formatCount(maxCount)} ${things}.`);
  }
}

export async function readBytes(file: File, subject: string): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > maxFileBytes) {
    const megabytes = formatCount(Math.ceil(file.size / 1e6));
    throw new Error(
      `${subject} is too large: ${megabytes} MB, and the limit is ${maxFileBytes / 1e6} MB.`,
    );
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new Error(`${subject} cannot be read. It may be a folder, or have moved.`, { cause });
  }
}

export function truncated(detail: string): Error {
  return new Error(`It is truncated: ${detail}.`);
}
