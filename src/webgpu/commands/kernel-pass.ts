// Begins a program's pass on the rasterizer.
import type { Attachment, RenderPassDescriptor } from '../../index.js';
import { attempt, failAsPlain } from '../errors.js';
import { samplesFor, type Host } from '../host.js';
import { KernelTarget } from './kernel-target.js';
import type { PassViews, TargetView } from './pass-descriptor.js';
import { aspectName, depthOperations, PassTextures, type OperationsOf } from './pass-textures.js';
import { Segment } from './segment.js';

const OVERWRITE: OperationsOf = () => ({ loadOp: 'clear' });

function kernelDescriptor(
  host: Host,
  segment: Segment,
  textures: PassTextures,
  { given, colors, depth, querySet }: PassViews,
): RenderPassDescriptor {
  const attach = (view: TargetView, operations: OperationsOf): Attachment => {
    const { target } = view;
    segment.hold(target);
    const attachment = target.attachment(view, view.format);
    // The muted twin discards too, which leaves real zeros.
    const zeroed = host.isStrict && target.nativePlace === 'texture' ? 'texture' : undefined;
    textures.attach(view, attachment, operations, zeroed);
    return attachment;
  };
  /** The texture itself where the rasterizer can resolve into it, which saves a copy. */
  const resolveInto = (view: TargetView): Attachment | GPUTexture => {
    const { texture, target } = view;
    const isWhole = view.mipLevel === 0 && texture.depthOrArrayLayers === 1;
    if (!isWhole || view.format !== texture.format) return attach(view, OVERWRITE);
    textures.attach(view, 'texture', OVERWRITE);
    return target.backing();
  };
  const { fragmentDensityMap: densities, fragmentShadingRateAttachment: rates } = given;
  const { renderToSingleSampled: hidden } = given;
  return {
    ...given,
    renderToSingleSampled: hidden && { ...hidden, count: samplesFor(host, hidden.count, false) },
    colorAttachments: colors.map(
      (color) =>
        color && {
          loadOp: color.given.loadOp,
          storeOp: color.given.storeOp,
          clearValue: color.given.clearValue,
          resolveMode: color.given.resolveMode,
          view: attach(color.view, () => color.given),
          resolveTarget: color.resolved && resolveInto(color.resolved),
        },
    ),
    depthStencilAttachment: depth && {
      ...depth.given,
      view: attach(depth.view, depthOperations(depth.given)),
      resolveTarget:
        depth.resolved &&
        attach(depth.resolved, (aspect) => ({
          loadOp: depth.given[`${aspectName(aspect)}ResolveMode`] === 'none' ? 'load' : 'clear',
        })),
    },
    occlusionQuerySet: querySet?.forRendering(),
    fragmentDensityMap: densities && textures.rateImage('fragmentDensityMap', densities),
    fragmentShadingRateAttachment: rates && {
      view: textures.rateImage('fragmentShadingRateAttachment.view', rates.view),
      texelSize: rates.texelSize,
    },
  };
}

export function beginKernelPass(host: Host, segment: Segment, views: PassViews): KernelTarget {
  if (views.plainObject) failAsPlain(views.plainObject);
  const { viewMask, renderArea } = views.given;
  const textures = new PassTextures(segment.log, !!(viewMask || renderArea));
  const descriptor = kernelDescriptor(host, segment, textures, views);
  if (views.querySet) segment.querySets.add(views.querySet);
  const pass = host.raster.beginRenderPass(segment.encoder, descriptor);
  return new KernelTarget(host, segment.encoder, pass, descriptor, textures);
}

/** Tries a pass in a segment that is never submitted. Returns what the kernels refuse, or null. */
export function findKernelFault(
  host: Host,
  views: PassViews,
  draw: (target: KernelTarget) => void,
): string | null {
  const trial = new Segment(host, undefined);
  let fault: string | null = null;
  try {
    const run = (): void => draw(beginKernelPass(host, trial, views));
    host.errors.quietly(() => attempt(run, (message) => (fault = message)));
  } finally {
    trial.release();
  }
  return fault;
}
