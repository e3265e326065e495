import type { Size } from '../pass/framebuffer.js';
import { checkInteger, checkMembers } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import type { FrameRecord, RecordOptions } from './record-types.js';
import type { CaptureSettings } from './record/pass-capture.js';
import { Recording } from './record/recording.js';
import { checkCallback, checkIdleHost, watch } from './record/watch.js';

const MEMBERS = ['x', 'y', 'size', 'layer', 'thumbnailSize', 'onPass', 'onProgress'] as const;
const THUMBNAIL_SIZE = { usual: 128, most: 1024 };

function checkInside({ x, y }: RecordOptions, { width, height }: Size, name: string): void {
  if (x >= width || y >= height)
    fail(`The pixel (${x}, ${y}) lies outside ${name}, which is ${width}x${height}`);
}

function checkOptions(value: RecordOptions): RecordOptions & CaptureSettings {
  const given = checkMembers('options', value, MEMBERS);
  const { size, onPass, onProgress } = value;
  if (onPass !== undefined) checkCallback('onPass', onPass);
  if (onProgress !== undefined) checkCallback('onProgress', onProgress);
  const { usual, most } = THUMBNAIL_SIZE;
  const options = {
    x: checkInteger('x', given.x),
    y: checkInteger('y', given.y),
    size: size && {
      width: checkInteger('size.width', size.width, 1),
      height: checkInteger('size.height', size.height, 1),
    },
    layer: checkInteger('layer', given.layer ?? 0),
    thumbnailSize: checkInteger('thumbnailSize', given.thumbnailSize ?? usual, 1, most),
    onPass,
    onProgress,
  };
  if (options.size) checkInside(options, options.size, 'size');
  return options;
}

/**
 * Calls `draw` once, runs its render passes on the kernels, and tells what happened at one pixel of
 * each. `device` is any wrapped one, and `draw` may be async. If that throws, this rejects with the
 * same error. What `draw` submitted still runs, and the device is then as it was.
 *
 * @example
 * const { passes } = await recordFrame(device, draw, { x: 40, y: 25 });
 * for (const { trace } of passes) console.log(trace.fragments.map(({ removedBy }) => removedBy));
 */
export async function recordFrame(
  device: GPUDevice,
  draw: () => unknown,
  options: RecordOptions,
): Promise<FrameRecord> {
  const host = checkIdleHost(device);
  checkCallback('draw', draw);
  const checked = checkOptions(options);
  const recording = new Recording(host, checked);
  try {
    await watch(host, recording, draw);
    const { lastPass } = recording;
    if (lastPass && !checked.size) checkInside(checked, lastPass, "the frame's last pass");
    return await recording.read();
  } finally {
    recording.destroy();
  }
}
