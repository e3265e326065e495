// The time of each kernel in a frame, from timestamps around each of its dispatches.
import type { EncodeFrame } from './sides.js';

/** In milliseconds, by the kernel's label. The rest of the frame stands under "other". */
export type StageTimes = Record<string, number>;

/** A query set holds at most 4,096 timestamps. */
const dispatchesPerSet = 2048;
const timestampBytes = 8;

/** Gives each dispatch a compute pass of its own, since only a pass can be timed. */
function splitIntoPasses(
  encoder: GPUCommandEncoder,
  timestampsFor: (label: string) => GPUComputePassTimestampWrites,
): void {
  const beginPass = encoder.beginComputePass.bind(encoder);
  const groups: [number, GPUBindGroup, number[]][] = [];
  let pipeline: GPUComputePipeline;
  const inOwnPass = (dispatch: (pass: GPUComputePassEncoder) => void): void => {
    const pass = beginPass({ timestampWrites: timestampsFor(pipeline.label) });
    pass.setPipeline(pipeline);
    for (const group of groups.filter(Boolean)) pass.setBindGroup(...group);
    dispatch(pass);
    pass.end();
  };
  const recorder = {
    setPipeline: (next: GPUComputePipeline) => (pipeline = next),
    setBindGroup: (...group: (typeof groups)[number]) => (groups[group[0]] = group),
    dispatchWorkgroups: (count: number) => inOwnPass((pass) => pass.dispatchWorkgroups(count)),
    dispatchWorkgroupsIndirect: (buffer: GPUBuffer, offset: number) =>
      inOwnPass((pass) => pass.dispatchWorkgroupsIndirect(buffer, offset)),
    end: () => undefined,
  };
  encoder.beginComputePass = () => recorder as unknown as GPUComputePassEncoder;
}

async function readTimestamps(device: GPUDevice, sets: GPUQuerySet[]): Promise<BigUint64Array> {
  const setBytes = 2 * dispatchesPerSet * timestampBytes;
  const size = sets.length * setBytes;
  const { QUERY_RESOLVE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const resolved = device.createBuffer({ size, usage: QUERY_RESOLVE | COPY_SRC });
  const readable = device.createBuffer({ size, usage: MAP_READ | COPY_DST });
  const encoder = device.createCommandEncoder();
  sets.forEach((set, index) =>
    encoder.resolveQuerySet(set, 0, set.count, resolved, index * setBytes),
  );
  encoder.copyBufferToBuffer(resolved, 0, readable, 0, size);
  device.queue.submit([encoder.finish()]);
  await readable.mapAsync(GPUMapMode.READ);
  const timestamps = new BigUint64Array(readable.getMappedRange().slice(0));
  for (const held of [resolved, readable, ...sets]) held.destroy();
  return timestamps;
}

/** Draws one frame. The device needs the feature 'timestamp-query'. */
export async function timeStages(device: GPUDevice, encode: EncodeFrame): Promise<StageTimes> {
  const labels: string[] = [];
  const sets: GPUQuerySet[] = [];
  const encoder = device.createCommandEncoder();
  splitIntoPasses(encoder, (label) => {
    const index = 2 * (labels.length % dispatchesPerSet);
    if (index === 0)
      sets.push(device.createQuerySet({ type: 'timestamp', count: 2 * dispatchesPerSet }));
    labels.push(label.replace('fragops ', ''));
    const querySet = sets.at(-1) as GPUQuerySet;
    return { querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
  });
  const start = performance.now();
  encode(encoder);
  device.queue.submit([encoder.finish()]);
  await device.queue.onSubmittedWorkDone();
  let other = performance.now() - start;

  const timestamps = await readTimestamps(device, sets);
  const times: StageTimes = {};
  labels.forEach((label, index) => {
    const [begin = 0n, end = 0n] = timestamps.subarray(2 * index);
    const milliseconds = Number(end - begin) / 1e6;
    times[label] = (times[label] ?? 0) + milliseconds;
    other -= milliseconds;
  });
  return { ...times, other };
}
