import type {
  Attachment,
  RasterizerLimits,
  RenderPass,
  RenderPassDescriptor,
} from '../../index.js';
import { fail } from '../errors.js';
import type { PassTextures } from './pass-textures.js';

/** What a bundle and the pass that runs it must agree on. */
export interface PassLayout {
  readonly attachments: string;
  readonly depthReadOnly: boolean;
  readonly stencilReadOnly: boolean;
}

function layoutOf({ colorAttachments, depthStencilAttachment }: RenderPassDescriptor): PassLayout {
  const describe = (view?: Attachment): string =>
    view ? `${view.format} x${view.sampleCount}` : 'none';
  const colors = Array.from(colorAttachments, (color) => describe(color?.view));
  while (colors.at(-1) === 'none') colors.pop();
  const { view, depthReadOnly = false, stencilReadOnly = false } = depthStencilAttachment ?? {};
  return {
    attachments: `colour [${colors.join(', ')}] and depth ${describe(view)}`,
    depthReadOnly: depthReadOnly && !!view?.format.includes('depth'),
    stencilReadOnly: stencilReadOnly && !!view?.format.includes('stencil'),
  };
}

/** A pass of the rasterizer, with the state that WebGPU keeps beyond it. */
export class DrawTarget {
  readonly layout: PassLayout;
  hasPipeline = false;
  hasIndexBuffer = false;
  drawsIndirectly = false;

  constructor(
    readonly pass: RenderPass,
    readonly textures: PassTextures,
    descriptor: RenderPassDescriptor,
  ) {
    this.layout = layoutOf(descriptor);
  }

  beforeDraw(isIndexed: boolean): RenderPass {
    if (!this.hasPipeline) fail('A draw needs a pipeline, which setPipeline has not set');
    if (isIndexed && !this.hasIndexBuffer) {
      fail('An indexed draw needs an index buffer, which setIndexBuffer has not set');
    }
    return this.pass;
  }

  /** A bundle inherits none of these, and leaves none behind. */
  forgetInputs({ maxBindGroups, maxVertexBuffers }: RasterizerLimits): void {
    this.hasPipeline = this.hasIndexBuffer = false;
    for (let index = 0; index < maxBindGroups; index++) this.pass.setBindGroup(index, null);
    for (let slot = 0; slot < maxVertexBuffers; slot++) this.pass.setVertexBuffer(slot, null);
  }
}
