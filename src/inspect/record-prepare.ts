import type { RenderPass } from '../api/render-pass.js';
import { usualPlanner, type PassPlanner } from '../plan/planners.js';
import type { WatchedPass } from '../webgpu/commands/watcher.js';
import type { RecordOptions } from './record-types.js';
import { Compiles } from './record/compiles.js';
import { capturePass, checkIdleHost, describePass, rehearse, watch } from './record/watch.js';

/**
 * Runs a frame as usual, and compiles in the background what a record of one like it needs. A record
 * then holds up neither the page nor its progress bar.
 */
export async function prepareFrame(
  device: GPUDevice,
  draw: () => unknown,
  { onPass, onProgress }: Pick<RecordOptions, 'onPass' | 'onProgress'> = {},
): Promise<void> {
  const host = checkIdleHost(device);
  const compiles = new Compiles((pipeline) => pipeline.compileAsync(), onProgress);
  const compileFor = (pass: RenderPass, planner: PassPlanner): void =>
    capturePass(pass, { layer: 0, thumbnailSize: 1 }, (capture, ...usual) => {
      compiles.add(capture.plan());
      capture.destroy(false);
      return planner(...usual);
    });
  const announce = ({ segment, views }: WatchedPass): void => {
    const pass = describePass(views);
    segment.onSubmit.push(() => queueMicrotask(() => onPass?.(pass)));
  };
  await watch(
    host,
    {
      takes(watched, replay) {
        announce(watched);
        rehearse(host, watched.views, (target) => {
          compileFor(target.pass, () => ({ commands: [] }));
          replay(target);
          target.pass.end();
        });
        return false;
      },
      beginOnKernels(watched, pass) {
        announce(watched);
        compileFor(pass, usualPlanner);
      },
      afterSubmit: (_, findFaults) => findFaults(),
    },
    draw,
  );
  await compiles.finished();
}
