import { alignUp } from '../math.js';
import { fail } from '../validation/error.js';
import { noteBuffers, watchAllocation } from './allocations.js';
import { BINDING_ALIGNMENT, type BufferRange } from './buffers.js';
import { BUFFER_USAGE } from './flags.js';
import type { Kernel } from './kernel.js';
import { objectId } from './object-id.js';

export interface BoundTexture {
  readonly view: GPUTextureView;
  readonly layout: GPUTextureBindingLayout;
}

/** Group 1 of a kernel that holds user code. */
export interface UserBindings {
  readonly group: GPUBindGroup;
  readonly dynamicOffsets: readonly number[];
  /** The sampled textures in the group. */
  readonly textures?: readonly BoundTexture[];
}

export interface Dispatch {
  readonly kernel: Kernel;
  /** What `addParameters` returned. */
  readonly parameters?: number;
  readonly storage: readonly BufferRange[];
  readonly user?: UserBindings | undefined;
  /** A count of workgroups, or where the GPU has written one. */
  readonly size: number | BufferRange;
}

/** Gives the native commands of a recording their encoder and their group 0. */
export interface Playback {
  readonly encoder: GPUCommandEncoder;
  bindGroup(layout: GPUBindGroupLayout, storage: readonly BufferRange[]): GPUBindGroup;
}

type Command = Dispatch | ((playback: Playback, parameters: GPUBuffer) => void);

/**
 * Commands, and the data that they need. The data goes into one buffer of the recording's own,
 * written once, so it does not matter when the commands are submitted, or whether they are.
 */
export class Recording {
  readonly #commands: Command[] = [];
  readonly #data: { offset: number; words: Uint32Array }[] = [];
  readonly #buffers = new Set<GPUBuffer>();
  readonly #maxDataBytes: number;
  #dataBytes = 0;

  constructor(
    readonly device: GPUDevice,
    readonly label: string,
  ) {
    this.#maxDataBytes = device.limits.maxBufferSize;
  }

  /** Returns the offset for a dispatch or an upload. */
  addParameters(words: Uint32Array): number {
    const offset = this.#dataBytes;
    this.#data.push({ offset, words });
    this.#dataBytes += alignUp(words.byteLength, BINDING_ALIGNMENT);
    if (this.#dataBytes > this.#maxDataBytes) {
      fail(
        "The pass needs more parameters than the device's maxBufferSize holds. Split it into several, or raise scratchBytes",
      );
    }
    return offset;
  }

  dispatch(dispatch: Dispatch): void {
    for (const { buffer } of dispatch.storage) this.#buffers.add(buffer);
    this.#commands.push(dispatch);
  }

  upload(parameters: number, to: BufferRange): void {
    this.#commands.push(({ encoder }, source) =>
      encoder.copyBufferToBuffer(source, parameters, to.buffer, to.offset, to.size),
    );
  }

  copy(from: BufferRange, to: Omit<BufferRange, 'size'>): void {
    this.#buffers.add(from.buffer).add(to.buffer);
    this.native(({ encoder }) =>
      encoder.copyBufferToBuffer(from.buffer, from.offset, to.buffer, to.offset, from.size),
    );
  }

  clear({ buffer, offset, size }: BufferRange): void {
    this.#buffers.add(buffer);
    if (size > 0) this.native(({ encoder }) => encoder.clearBuffer(buffer, offset, size));
  }

  native(encode: (playback: Playback) => void): void {
    this.#commands.push(encode);
  }

  encode(encoder: GPUCommandEncoder): void {
    const parameters = this.#createParameterBuffer();
    noteBuffers(encoder, this.#buffers.add(parameters));
    const playback = createPlayback(this.device, encoder, parameters);
    let pass: GPUComputePassEncoder | undefined;
    for (const command of this.#commands) {
      if (typeof command === 'function') {
        pass?.end();
        pass = undefined;
        command(playback, parameters);
      } else {
        pass ??= encoder.beginComputePass({ label: this.label });
        encodeDispatch(pass, playback, command);
      }
    }
    pass?.end();
  }

  submit(): void {
    const encoder = this.device.createCommandEncoder({ label: this.label });
    this.encode(encoder);
    this.device.queue.submit([encoder.finish()]);
  }

  #createParameterBuffer(): GPUBuffer {
    const contents = new Uint32Array(Math.max(this.#dataBytes, BINDING_ALIGNMENT) / 4);
    for (const { offset, words } of this.#data) contents.set(words, offset / 4);
    // Not mapped at creation, which throws in Deno if the device is lost or out of memory.
    const buffer = this.device.createBuffer({
      label: 'fragops parameters',
      size: contents.byteLength,
      usage: BUFFER_USAGE.UNIFORM | BUFFER_USAGE.COPY_SRC | BUFFER_USAGE.COPY_DST,
    });
    return watchAllocation(this.device, buffer, contents);
  }
}

function createPlayback(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  parameters: GPUBuffer,
): Playback {
  const groups = new Map<string, GPUBindGroup>();
  return {
    encoder,
    bindGroup(layout, storage) {
      let key = `${objectId(layout)}`;
      for (const { buffer, offset, size } of storage) {
        key += ` ${objectId(buffer)},${offset},${size}`;
      }
      let group = groups.get(key);
      if (!group) {
        const ranges = [{ buffer: parameters, size: BINDING_ALIGNMENT }, ...storage];
        const entries = ranges.map((resource, binding) => ({ binding, resource }));
        groups.set(key, (group = device.createBindGroup({ layout, entries })));
      }
      return group;
    },
  };
}

function encodeDispatch(pass: GPUComputePassEncoder, playback: Playback, dispatch: Dispatch): void {
  const { kernel, parameters = 0, storage, user, size } = dispatch;
  pass.setPipeline(kernel.compile());
  pass.setBindGroup(0, playback.bindGroup(kernel.layout, storage), [parameters]);
  if (user) pass.setBindGroup(1, user.group, user.dynamicOffsets);
  if (typeof size === 'number') pass.dispatchWorkgroups(size);
  else pass.dispatchWorkgroupsIndirect(size.buffer, size.offset);
}
