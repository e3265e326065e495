import type { Attachment, RenderPass, RenderPassDescriptor } from '../../index.js';
import { fail } from '../errors.js';
import type { Host } from '../host.js';
import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';
import type { BundleRecord, Draws, DrawTarget, PassLayout } from './draw-target.js';
import { KernelDraws } from './kernel-draws.js';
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

function layoutOfPass(descriptor: RenderPassDescriptor): PassLayout {
  const { colorAttachments, depthStencilAttachment: depth, renderToSingleSampled } = descriptor;
  const imageOf = (view: Attachment | undefined): Image =>
    view && { format: view.format, sampleCount: renderToSingleSampled?.count ?? view.sampleCount };
  const colors = Array.from(colorAttachments, (it) => imageOf(it?.view));
  return passLayout(colors, imageOf(depth?.view), depth);
}

function checkBundleFits(label: string, bundle: PassLayout, pass: PassLayout): void {
  const name = `The bundle '${label}'`;
  if (bundle.attachments !== pass.attachments) {
    fail(`${name} is for ${bundle.attachments}, but the pass has ${pass.attachments}`);
  }
  for (const member of ['depthReadOnly', 'stencilReadOnly'] as const) {
    if (pass[member] && !bundle[member]) fail(`${name} must have ${member}, as the pass`);
  }
}

/** A pass of the rasterizer, with the state that WebGPU keeps beyond it. */
export class KernelTarget implements DrawTarget {
  drawsIndirectly = false;
  readonly #descriptor: RenderPassDescriptor;
  readonly #draws: Draws;
  readonly #maxVertexBuffers: number;
  readonly #groups: (GroupRecord | undefined)[] = [];
  readonly #offsets: (readonly number[])[] = [];
  /** The group in whose place the last draw had one of its own. */
  #replacedGroup: number | undefined;
  #pipeline: PipelineRecord | undefined;
  #hasIndexBuffer = false;

  constructor(
    host: Host,
    encoder: GPUCommandEncoder,
    readonly pass: RenderPass,
    descriptor: RenderPassDescriptor,
    /** Only for a pass that is the program's own. */
    readonly textures?: PassTextures,
  ) {
    this.#descriptor = descriptor;
    this.#draws = new KernelDraws(host, encoder, pass);
    this.#maxVertexBuffers = host.raster.limits.maxVertexBuffers;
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

  beforeDraw(isIndexed: boolean, isIndirect: boolean): Draws {
    const { forGroups } =
      this.#pipeline ?? fail('A draw needs a pipeline, which setPipeline has not set');
    if (isIndexed && !this.#hasIndexBuffer) {
      fail('An indexed draw needs an index buffer, which setIndexBuffer has not set');
    }
    if (forGroups || this.#replacedGroup !== undefined) this.#chooseVariant(forGroups);
    this.drawsIndirectly ||= isIndirect;
    return this.#draws;
  }

  executeBundles(bundles: readonly BundleRecord[]): void {
    const own = layoutOfPass(this.#descriptor);
    this.#forgetInputs();
    for (const { label, layout, commands } of bundles) {
      if (layout) checkBundleFits(label, layout, own);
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
    for (let slot = 0; slot < this.#maxVertexBuffers; slot++) this.pass.setVertexBuffer(slot, null);
  }
}
