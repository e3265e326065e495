// Encodes a list of commands.
import { noteBuffers } from '../gpu/allocations.js';
import { KernelCache } from '../gpu/kernel.js';
import type { Command, Dispatch, Range, TextureDraw } from './command.js';
import { INSTANCES_PER_BIT, texturePassDescriptor } from './draw-into-texture.js';
import { ListBuffers } from './list-buffers.js';
import { ownGroup } from './own-groups.js';
import type { Scratch } from './scratch.js';

/** A shorter list makes its few bind groups anew, and saves the copy of its parameters. */
const MIN_COMMANDS_TO_KEEP = 32;

/** Browsers take a typed array faster than a list. */
const OFFSET = new Uint32Array(1);

class Recorder {
  readonly #buffers: ListBuffers;
  #parameters: GPUBuffer;
  #pass: GPUComputePassEncoder | undefined;
  /** The last dispatch of the open pass, and its group 0. */
  #last: { readonly dispatch: Dispatch; readonly group: GPUBindGroup } | undefined;

  constructor(
    readonly device: GPUDevice,
    readonly encoder: GPUCommandEncoder,
    readonly label: string,
    readonly commands: readonly Command[],
  ) {
    this.#buffers = new ListBuffers(device, commands);
    this.#parameters = this.#buffers.data;
  }

  record(scratch: Scratch | undefined): void {
    const { data, parameterBytes, used } = this.#buffers;
    const isLong = this.commands.length >= MIN_COMMANDS_TO_KEEP;
    if (scratch && isLong && parameterBytes <= scratch.parameterBytes) {
      used.add((this.#parameters = scratch.parameters));
      this.encoder.copyBufferToBuffer(data, 0, this.#parameters, 0, parameterBytes);
    }
    for (const command of this.commands) {
      if (command.kind === 'dispatch') this.#dispatch(command);
      else this.#transfer(command);
    }
    this.#pass?.end();
    noteBuffers(this.encoder, used);
  }

  #group(layout: GPUBindGroupLayout, storage: readonly Range[], binds = true): GPUBindGroup {
    return ownGroup(this.device, this.#buffers, layout, binds ? this.#parameters : null, storage);
  }

  #dispatch(dispatch: Dispatch): void {
    const { kernel, storage, parameters, user, resources, size } = dispatch;
    const pass = (this.#pass ??= this.encoder.beginComputePass({ label: this.label }));
    const last = this.#last?.dispatch.kernel === kernel ? this.#last : undefined;
    if (!last) pass.setPipeline(kernel.compile());
    const group =
      last?.dispatch.storage === storage
        ? last.group
        : this.#group(kernel.layout, storage, kernel.bindsParameters);
    this.#last = { dispatch, group };
    OFFSET[0] = this.#buffers.offsetOf(parameters);
    pass.setBindGroup(0, group, OFFSET, 0, Number(kernel.bindsParameters));
    if (user?.dynamicOffsets.length) pass.setBindGroup(1, user.group, user.dynamicOffsets);
    else if (user) pass.setBindGroup(1, user.group);
    if (resources) {
      const entries = resources.map((it, binding) => ({
        binding,
        resource: 'texture' in it ? it.texture.createView(it.view) : it,
      }));
      const layout = kernel.userLayout as GPUBindGroupLayout;
      pass.setBindGroup(1, this.device.createBindGroup({ layout, entries }));
    }
    if (typeof size === 'number') pass.dispatchWorkgroups(size);
    else pass.dispatchWorkgroupsIndirect(size.buffer, size.offset);
  }

  #transfer(command: Exclude<Command, Dispatch>): void {
    const { encoder } = this;
    const buffers = this.#buffers;
    this.#pass?.end();
    this.#pass = this.#last = undefined;
    if (command.kind === 'draw-into-texture') return this.#draw(command);
    const { buffer, offset, size } = buffers.resolve('rows' in command ? command.rows : command.to);
    if (command.kind === 'clear') {
      encoder.clearBuffer(buffer, offset, size);
    } else if (command.kind === 'upload') {
      encoder.copyBufferToBuffer(
        buffers.data,
        buffers.offsetOf(command.words),
        buffer,
        offset,
        size,
      );
    } else if (command.kind === 'copy') {
      const from = buffers.resolve(command.from);
      encoder.copyBufferToBuffer(from.buffer, from.offset, buffer, offset, from.size);
    } else {
      const { image, bytesPerRow } = command;
      const rows = { buffer, offset, bytesPerRow };
      if (command.kind === 'copy-to-texture')
        encoder.copyBufferToTexture(rows, image, command.size);
      else encoder.copyTextureToBuffer(image, rows, command.size);
    }
  }

  #draw({ image, pipelines, sample, sources }: TextureDraw): void {
    const layout = KernelCache.of(this.device).copyLayout();
    const pass = this.encoder.beginRenderPass(texturePassDescriptor(image, pipelines));
    const { area } = image;
    if (area) pass.setScissorRect(area.x, area.y, area.width, area.height);
    for (const { words, parameters } of sources) {
      pass.setBindGroup(0, this.#group(layout, [words]), [this.#buffers.offsetOf(parameters)]);
      pipelines.pipelines.forEach((pipeline, bit) => {
        pass.setPipeline(pipeline.compile());
        pass.draw(3, 1, 0, sample + INSTANCES_PER_BIT * bit);
      });
    }
    pass.end();
  }
}

/** With a `scratch`, the bind groups of a long list are kept for later ones. */
export function recordCommands(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  label: string,
  commands: readonly Command[],
  scratch?: Scratch,
): void {
  new Recorder(device, encoder, label, commands).record(scratch);
}
