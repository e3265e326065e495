import type { Attachment } from '../index.js';
import { replaceCanvasUse, type CanvasUse } from './canvases.js';
import { hostOf } from './device.js';
import { dictionary } from './dictionary.js';
import { fail } from './errors.js';
import { replaceMethods } from './facade.js';
import { TEXTURE_USAGE } from './flags.js';
import type { Host } from './host.js';
import { nativeUsage } from './resources/texture-views.js';
import { wrapTexture } from './resources/textures.js';

const wrappedContexts = new WeakSet<GPUCanvasContext>();

const copyConfiguration = dictionary<GPUCanvasConfiguration>({}, [
  ...['device', 'format', 'usage', 'viewFormats'],
  ...['colorSpace', 'toneMapping', 'alphaMode'],
]);

/** The textures of a canvas that is configured with a wrapped device. */
class CanvasFrames implements CanvasUse {
  #attachments = new Map<string, Attachment>();
  #current: { native: GPUTexture; wrapped: GPUTexture } | undefined;

  constructor(
    readonly host: Host,
    readonly device: GPUDevice,
    readonly usage: number,
    readonly canvas: CanvasUse['canvas'],
  ) {}

  get texture(): GPUTexture | undefined {
    return this.#current?.wrapped;
  }

  wrap(native: GPUTexture): GPUTexture {
    const previous = this.#current;
    if (previous?.native === native) return previous.wrapped;
    if (previous?.native.width !== native.width || previous.native.height !== native.height) {
      this.release();
    }
    const wrapped = wrapTexture(this.host, native, this.usage, this.#attachments);
    this.#current = { native, wrapped };
    return wrapped;
  }

  /** The last texture has expired, so no command that uses it can be submitted. */
  release(): void {
    this.#current?.wrapped.destroy();
    for (const attachment of this.#attachments.values()) attachment.destroy();
    this.#attachments = new Map();
  }
}

/**
 * Lets a canvas context take a wrapped device, as well as a plain one. It changes the context and
 * returns it, so it also serves an engine that calls `canvas.getContext('webgpu')` itself.
 *
 * @example
 * const context = wrapContext(canvas.getContext('webgpu'));
 * context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });
 */
export function wrapContext(context: GPUCanvasContext | null): GPUCanvasContext {
  if (typeof context?.getCurrentTexture !== 'function') {
    fail(
      "The context must be a GPUCanvasContext. getContext('webgpu') gives null without WebGPU, or if the canvas has another kind of context",
    );
  }
  if (wrappedContexts.has(context)) return context;
  wrappedContexts.add(context);
  let frames: CanvasFrames | undefined;
  const replaceFrames = (next: CanvasFrames | undefined): void => {
    frames?.release();
    replaceCanvasUse(frames, next);
    frames = next;
  };
  const plain: GPUCanvasContext = replaceMethods(context, {
    configure(configuration) {
      const given = copyConfiguration(configuration);
      const { device, usage = TEXTURE_USAGE.RENDER_ATTACHMENT } = given;
      const host = hostOf(device);
      // No canvas is transient, and the device must be the one to say so.
      const needed = usage & TEXTURE_USAGE.TRANSIENT_ATTACHMENT ? usage : nativeUsage(usage);
      plain.configure(host ? { ...given, device: host.device, usage: needed } : configuration);
      replaceFrames(host && new CanvasFrames(host, device, usage, context.canvas));
    },
    unconfigure() {
      plain.unconfigure();
      replaceFrames(undefined);
    },
    getCurrentTexture: () => frames?.wrap(plain.getCurrentTexture()) ?? plain.getCurrentTexture(),
    getConfiguration() {
      const native = plain.getConfiguration();
      return native && frames ? { ...native, device: frames.device, usage: frames.usage } : native;
    },
  });
  return context;
}
