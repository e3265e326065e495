import type {
  Attachment,
  RasterizerLimits,
  RenderPass,
  RenderPassDescriptor,
} from '../../index.js';
import { fail } from '../errors.js';
import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';
import type { BundleRecord, DrawTarget, PassLayout } from './draw-target.js';
import type { PassTextures } from './pass-textures.js';

type Image = Pick<Attachment, 'format' | 'sampleCount'> | undefined;

export function passLayout(
  colorImages: readonly Image[],
  depthImage: Image,
  { depthReadOnly = false, stencilReadOnly = false }: Partial<Omit<PassLayout, 'attachments'>> = {},
): PassLayout {
  const describe = (image: Image): string =>
    image ? `${image.format} x${image.sampleCount}` : 'none';
  const colors = colorImages.map(describe);
  while (colors.at(-1) === 'none') colors.pop();
  return {
    attachments: `colour [${colors.join(', ')}] and depth ${describe(depthImage)}`,
    depthReadOnly: depthReadOnly && !!depthImage?.format.includes('depth'),
    stencilReadOnly: stencilReadOnly && !!depthImage?.format.includes('stencil'),
  };
}

/** A pass of the rasterizer, with the state that WebGPU keeps beyond it. */
export class KernelTarget implements DrawTarget {
  drawsIndirectly = false;
  readonly #descriptor: RenderPassDescriptor;
  readonly #limits: RasterizerLimits;
  readonly #groups: (GroupRecord | undefined)[] = [];
  readonly #offsets: (readonly number[])[] = [];
  /** The group in whose place the last draw had one of its own. */
  #replacedGroup: number | undefined;
  #pipeline: PipelineRecord | undefined;
  #hasIndexBuffer = false;

  constructor(
    readonly pass: RenderPass,
    descriptor: RenderPassDescriptor,
    limits: RasterizerLimits,
    /** The trial of a bundle has none. */
    readonly textures?: PassTextures,
  ) {
    this.#descriptor = descriptor;
    this.#limits = limits;
  }

  setPipeline(pipeline: PipelineRecord): void {
    if (pipeline === this.#pipeline) return;
    this.pass.setPipeline(pipeline.forRendering());
    this.#pipeline = pipeline;
  }

  setBindGroup(index: number, group: GroupRecord | undefined, offsets: readonly number[]): void {
    if (group) this.textures?.bind(group.regions);
    // No render pipeline can use a compute pipeline's own group, but a pass may set one.
    const bound = group?.forRendering?.() ?? null;
    this.pass.setBindGroup(index, bound, bound ? offsets : undefined);
    this.#groups[index] = group;
    this.#offsets[index] = offsets;
  }

  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat, offset: number, size: number): void {
    this.pass.setIndexBuffer(buffer, format, offset, size);
    this.#hasIndexBuffer = true;
  }

  setScissorRect(x: number, y: number, width: number, height: number): void {
    this.pass.setScissorRect(x, y, width, height);
  }

  beforeDraw(isIndexed: boolean, isIndirect: boolean): RenderPass {
    const { forGroups } =
      this.#pipeline ?? fail('A draw needs a pipeline, which setPipeline has not set');
    if (isIndexed && !this.#hasIndexBuffer) {
      fail('An indexed draw needs an index buffer, which setIndexBuffer has not set');
    }
    if (forGroups || this.#replacedGroup !== undefined) this.#chooseVariant(forGroups);
    this.drawsIndirectly ||= isIndirect;
    return this.pass;
  }

  executeBundles(bundles: readonly BundleRecord[]): void {
    const { colorAttachments, depthStencilAttachment: depth } = this.#descriptor;
    const own = passLayout(
      Array.from(colorAttachments, (it) => it?.view),
      depth?.view,
      depth,
    );
    this.#forgetInputs();
    for (const { label, layout, commands } of bundles) {
      const name = `The bundle '${label}'`;
      if (layout.attachments !== own.attachments) {
        fail(`${name} is for ${layout.attachments}, but the pass has ${own.attachments}`);
      }
      for (const member of ['depthReadOnly', 'stencilReadOnly'] as const) {
        if (own[member] && !layout[member]) fail(`${name} must have ${member}, as the pass`);
      }
      for (const command of commands) command(this);
      this.#forgetInputs();
    }
  }

  #chooseVariant(forGroups: PipelineRecord['forGroups']): void {
    const last = this.#replacedGroup;
    if (last !== undefined) this.setBindGroup(last, this.#groups[last], this.#offsets[last] ?? []);
    const { pipeline, replaced } = forGroups?.(this.#groups) ?? {};
    if (pipeline) this.pass.setPipeline(pipeline);
    if (replaced)
      this.pass.setBindGroup(replaced.index, replaced.group, this.#offsets[replaced.index]);
    this.#replacedGroup = replaced?.index;
  }

  /** A bundle inherits none of these, and leaves none behind. */
  #forgetInputs(): void {
    this.#pipeline = undefined;
    this.#hasIndexBuffer = false;
    this.#groups.splice(0).forEach((_, index) => this.pass.setBindGroup(index, null));
    for (let slot = 0; slot < this.#limits.maxVertexBuffers; slot++)
      this.pass.setVertexBuffer(slot, null);
  }
}
