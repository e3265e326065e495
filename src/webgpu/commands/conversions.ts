// Encoders for conversions that go outside the program's own commands.
import { behindTwin, type Host } from '../host.js';
import type { Converter } from '../resources/plane.js';

const label = 'fragops conversions';

/** The commands that `prepare` asked for: one buffer, or none. */
export function conversions(
  host: Host,
  prepare: (converter: Converter) => void,
): GPUCommandBuffer[] {
  return behindTwin(host, () => {
    let encoder: GPUCommandEncoder | undefined;
    prepare(() => (encoder ??= host.device.createCommandEncoder({ label })));
    return encoder ? [encoder.finish()] : [];
  });
}

/** In a submission of their own. A plane counts as converted at once, so none may be left out. */
export function convertNow(host: Host, prepare: (converter: Converter) => void): void {
  let encoder: GPUCommandEncoder | undefined;
  behindTwin(host, () => {
    try {
      prepare(() => (encoder ??= host.device.createCommandEncoder({ label })));
    } finally {
      if (encoder) host.device.queue.submit([encoder.finish()]);
    }
  });
}
