// The time of each kernel in a frame, from timestamps around each of its dispatches.

/** In milliseconds, by the label of a kernel or a render pass. The rest stands under "other". */
export type StageTimes = Record<string, number>;

/** A query set holds at most 4,096 timestamps. */
const dispatchesPerSet = 2048;
const timestampBytes = 8;

type TimestampsFor = (label: string) => GPUComputePassTimestampWrites;

/** Gives each dispatch a compute pass of its own, since only a pass can be timed. */
function splittingPass(beginPass: (label: string) => GPUComputePassEncoder): GPUComputePassEncoder {
  const groups: Parameters<GPUComputePassEncoder['setBindGroup']>[] = [];
  let pipeline: GPUComputePipeline;
  const inOwnPass = (dispatch: (pass: GPUComputePassEncoder) => void): void => {
    const pass = beginPass(pipeline.label);
    pass.setPipeline(pipeline);
    for (const group of groups.filter(Boolean)) pass.setBindGroup(...group);
    dispatch(pass);
    pass.end();
  };
  const recorder = {
    setPipeline: (next: GPUComputePipeline) => (pipeline = next),
    setBindGroup: (...group: (typeof groups)[number]) => (groups[group[0]] = group),
    dispatchWorkgroups: (...counts: [number]) =>
      inOwnPass((pass) => pass.dispatchWorkgroups(...counts)),
    dispatchWorkgroupsIndirect: (buffer: GPUBuffer, offset: number) =>
      inOwnPass((pass) => pass.dispatchWorkgroupsIndirect(buffer, offset)),
    end: () => undefined,
  };
  return recorder as unknown as GPUComputePassEncoder;
}

/** It works at the native interface, beneath the drop-in. */
function withTimedPasses(timestampsFor: TimestampsFor, draw: () => void): void {
  const { prototype } = GPUCommandEncoder;
  const { beginComputePass, beginRenderPass } = prototype;
  prototype.beginComputePass = function () {
    return splittingPass((label) =>
      beginComputePass.call(this, { timestampWrites: timestampsFor(label) }),
    );
  };
  prototype.beginRenderPass = function (descriptor) {
    const timestampWrites = timestampsFor(descriptor.label ?? 'render pass');
    return beginRenderPass.call(this, { ...descriptor, timestampWrites });
  };
  try {
    draw();
  } finally {
    Object.assign(prototype, { beginComputePass, beginRenderPass });
  }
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

/** `draw` submits one frame. The device is a plain one, with the feature 'timestamp-query'. */
export async function timeStages(device: GPUDevice, draw: () => void): Promise<StageTimes> {
  const labels: string[] = [];
  const sets: GPUQuerySet[] = [];
  const start = performance.now();
  withTimedPasses((label) => {
    const index = 2 * (labels.length % dispatchesPerSet);
    if (index === 0)
      sets.push(device.createQuerySet({ type: 'timestamp', count: 2 * dispatchesPerSet }));
    labels.push(label.replace('fragops ', ''));
    const querySet = sets.at(-1) as GPUQuerySet;
    return { querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
  }, draw);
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

/** The longest first. */
export function describeStages(stages: StageTimes): string {
  const sorted = Object.entries(stages).sort(([, a], [, b]) => b - a);
  return sorted.map(([name, ms]) => `${name} ${ms.toFixed(1)}`).join(', ');
}
