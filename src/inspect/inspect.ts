import { checkInteger, checkObject } from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import { hostOf } from '../webgpu/device.js';
import { install } from '../webgpu/install.js';
import type { InspectOptions, Inspector } from './api.js';
import { canvasesOf } from './page/canvases.js';
import { Panel } from './panel/panel.js';
import { pixelIn } from './pixel.js';

function checkOptions(options: InspectOptions): void {
  checkObject('options', options);
  const { requestFrame, device, container, ...wrapOptions } = options;
  if (requestFrame !== undefined && typeof requestFrame !== 'function') {
    refuse('requestFrame', requestFrame, 'a function');
  }
  if (container !== undefined && !(container instanceof Element)) {
    refuse('container', container, 'an element');
  }
  if (device === undefined) return;
  if (!hostOf(device)) refuse('device', device, 'one that wrapDevice or install has wrapped');
  const [unused] = Object.entries(wrapOptions).find(([, value]) => value !== undefined) ?? [];
  if (unused) fail(`options has '${unused}', but with a device nothing is installed`);
}

/**
 * Adds a button to the page, which opens the history of any pixel. Call it before the program asks
 * for its device. Except in a frame that is being recorded, passes run on the native pipeline.
 *
 * @example
 * inspect();
 */
export function inspect(options: InspectOptions = {}): Inspector {
  if (typeof document === 'undefined') fail('inspect needs a page. Without one, use recordFrame');
  checkOptions(options);
  const { requestFrame, device, container, passes = 'extended', ...wrapOptions } = options;
  const uninstall = device ? undefined : install({ ...wrapOptions, passes });
  const panel = new Panel({ requestFrame, device, container });
  let isUndone = false;

  const undo = (): void => {
    isUndone = true;
    panel.destroy();
    uninstall?.();
  };
  const pick: Inspector['pick'] = async (canvas, x, y) => {
    if (isUndone) fail('The panel has been removed');
    if (!canvasesOf(device).includes(canvas)) {
      refuse(
        'canvas',
        canvas,
        `one that is configured with ${device ? 'the' : 'a wrapped'} device`,
      );
    }
    checkInteger('x', x, 0, canvas.width - 1);
    checkInteger('y', y, 0, canvas.height - 1);
    await panel.pick({ canvas, pixel: pixelIn(canvas, x, y) });
  };
  return Object.assign(undo, { pick });
}
