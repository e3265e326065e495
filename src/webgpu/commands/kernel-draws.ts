// WebGPU's draws as the rasterizer's, where the two have different rules.
import type { RenderPass } from '../../index.js';
import { BUFFER_USAGE } from '../flags.js';
import type { Host } from '../host.js';
import type { Draws } from './draw-target.js';
import { withoutFirstInstance } from './first-instance.js';

const U32_COUNT = 2 ** 32;
/** A draw that would need more goes to the rasterizer whole, which names its limit. */
const MAX_PARTS = 64;

export class KernelDraws implements Draws {
  readonly multiDrawIndirect: Draws['multiDrawIndirect'];
  readonly multiDrawIndexedIndirect: Draws['multiDrawIndexedIndirect'];
  readonly #host: Host;
  readonly #encoder: GPUCommandEncoder;
  readonly #pass: RenderPass;
  readonly #maxPrimitives: number;

  constructor(host: Host, encoder: GPUCommandEncoder, pass: RenderPass) {
    this.multiDrawIndirect = (...given) => pass.multiDrawIndirect(...given);
    this.multiDrawIndexedIndirect = (...given) => pass.multiDrawIndexedIndirect(...given);
    this.#host = host;
    this.#encoder = encoder;
    this.#pass = pass;
    this.#maxPrimitives = host.raster.limits.maxDrawPrimitives;
  }

  draw(count: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): void {
    const pass = this.#pass;
    if (firstVertex + count > U32_COUNT) {
      // The rasterizer lets vertex numbers wrap round only where it cannot check them.
      pass.drawIndirect(this.#record([count, instanceCount, firstVertex, firstInstance]), 0);
    } else if (this.#fits(count, instanceCount, firstInstance)) {
      pass.draw(count, instanceCount, firstVertex, firstInstance);
    } else {
      for (const [instances, first] of this.#parts(count, instanceCount, firstInstance))
        pass.draw(count, instances, firstVertex, first);
    }
  }

  drawIndexed(
    count: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): void {
    const pass = this.#pass;
    if (this.#fits(count, instanceCount, firstInstance)) {
      pass.drawIndexed(count, instanceCount, firstIndex, baseVertex, firstInstance);
    } else {
      for (const [instances, first] of this.#parts(count, instanceCount, firstInstance))
        pass.drawIndexed(count, instances, firstIndex, baseVertex, first);
    }
  }

  drawIndirect(buffer: GPUBuffer, offset: number): void {
    this.#pass.drawIndirect(...this.#asPlainDevice(buffer, offset, 4));
  }

  drawIndexedIndirect(buffer: GPUBuffer, offset: number): void {
    this.#pass.drawIndexedIndirect(...this.#asPlainDevice(buffer, offset, 5));
  }

  /** No topology has more primitives than vertices. */
  #fits(count: number, instanceCount: number, firstInstance: number): boolean {
    return (
      count * instanceCount <= this.#maxPrimitives && firstInstance + instanceCount <= U32_COUNT
    );
  }

  /** Runs of instances that each fit, as a count and the first. Instance numbers wrap round. */
  #parts(count: number, instanceCount: number, firstInstance: number): [number, number][] {
    const most = Math.max(Math.floor(this.#maxPrimitives / count), 1);
    if (instanceCount > most * MAX_PARTS) return [[instanceCount, firstInstance]];
    const parts: [number, number][] = [];
    for (let done = 0; done < instanceCount;) {
      const first = (firstInstance + done) % U32_COUNT;
      const instances = Math.min(instanceCount - done, most, U32_COUNT - first);
      parts.push([instances, first]);
      done += instances;
    }
    return parts;
  }

  #record(words: number[]): GPUBuffer {
    const { device } = this.#host;
    const usage = BUFFER_USAGE.STORAGE | BUFFER_USAGE.COPY_DST;
    const buffer = device.createBuffer({ label: 'fragops draw', size: 4 * words.length, usage });
    device.queue.writeBuffer(buffer, 0, Uint32Array.from(words));
    return buffer;
  }

  #asPlainDevice(buffer: GPUBuffer, offset: number, words: number): [GPUBuffer, number] {
    const { device, isStrict } = this.#host;
    // The rasterizer refuses an offset that is not aligned.
    if (!isStrict || device.features.has('indirect-first-instance') || offset % 4 !== 0)
      return [buffer, offset];
    return [withoutFirstInstance(device, this.#encoder, buffer, offset, words), 0];
  }
}
