// Holds back a device's queue, in order, until the pixel of the passes in it is known. What would
// show the delay releases it first: the mapping of a buffer, or a copy from an image that may change.
import { BUFFER_USAGE, TEXTURE_USAGE } from '../../gpu/flags.js';
import { toBytes } from '../../webgpu/dictionary.js';
import type { Host } from '../../webgpu/host.js';

type Method = (...given: never[]) => unknown;
type Interceptor = (call: (...given: unknown[]) => unknown, given: unknown[]) => unknown;

/** Returns a function that undoes it. If another patch has come since, this one passes calls on. */
function intercept(owner: object, name: string, interceptor: Interceptor): () => void {
  const original = Reflect.get(owner, name) as Method | undefined;
  if (!original) return () => undefined;
  const own = Object.getOwnPropertyDescriptor(owner, name);
  let isActive = true;
  function value(this: unknown, ...given: unknown[]): unknown {
    const call = (...passed: unknown[]): unknown => Reflect.apply(original as Method, this, passed);
    return isActive ? interceptor(call, given) : call(...given);
  }
  Object.defineProperty(owner, name, { ...own, value, configurable: true, writable: true });
  return () => {
    isActive = false;
    if (Reflect.get(owner, name) !== value) return;
    if (own) Object.defineProperty(owner, name, own);
    else Reflect.deleteProperty(owner, name);
  };
}

/** Those of a buffer, a texture and a query set. Not every runtime has their globals. */
function prototypesOf(device: GPUDevice): [buffer: object, ...others: object[]] {
  const examples = [
    device.createBuffer({ size: 4, usage: BUFFER_USAGE.COPY_DST }),
    device.createTexture({ size: [1, 1], format: 'r8unorm', usage: TEXTURE_USAGE.COPY_DST }),
    device.createQuerySet({ type: 'occlusion', count: 1 }),
  ];
  for (const example of examples) example.destroy();
  return examples.map((it) => Object.getPrototypeOf(it) as object) as [object];
}

function copyOf(data: GPUAllowSharedBufferSource): Uint8Array {
  const view = ArrayBuffer.isView(data) ? data : new DataView(data);
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
}

export class HeldQueue {
  readonly #host: Host;
  readonly #beforeRelease: () => void;
  readonly #work: (() => unknown)[] = [];
  #undo: (() => void)[] = [];

  /** What `beforeRelease` writes comes before all that was held. */
  constructor(host: Host, beforeRelease: () => void) {
    this.#host = host;
    this.#beforeRelease = beforeRelease;
  }

  hold(): void {
    if (this.#undo.length > 0) return;
    const { queue } = this.#host.device;
    const prototypes = prototypesOf(this.#host.device);
    const delays: Interceptor = (call, given) => this.run(() => call(...given));
    const releases: Interceptor = (call, given) => {
      this.release();
      return call(...given);
    };
    this.#undo = [
      intercept(queue, 'submit', delays),
      intercept(queue, 'writeBuffer', (call, given) => {
        const [buffer, offset, ...data] = given;
        const bytes = toBytes(...(data as Parameters<typeof toBytes>)).slice();
        // An empty write only asks whether the buffer is valid, in an error scope.
        return bytes.length > 0 ? delays(call, [buffer, offset, bytes]) : call(...given);
      }),
      intercept(queue, 'writeTexture', (call, [destination, data, layout, size]) =>
        delays(call, [destination, copyOf(data as ArrayBuffer), { ...(layout as object) }, size]),
      ),
      intercept(queue, 'copyExternalImageToTexture', releases),
      intercept(prototypes[0], 'mapAsync', releases),
      ...prototypes.map((prototype) => intercept(prototype, 'destroy', delays)),
    ];
  }

  /** At once, unless the queue is held. */
  run(work: () => unknown): undefined {
    const { errors } = this.#host;
    if (this.#undo.length === 0) work();
    // What the drop-in keeps from the program must stay so, though its scope has closed by then.
    else this.#work.push(errors.isCatching ? () => errors.quietly(work) : work);
  }

  release(): void {
    for (const undo of this.#undo.splice(0)) undo();
    this.#beforeRelease();
    const failures: unknown[] = [];
    for (const work of this.#work.splice(0)) {
      try {
        work();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
