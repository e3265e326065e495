// Turns a program's pass descriptor into the rasterizer's.
import type { ColorAttachment, DepthStencilAttachment, RenderPassDescriptor } from '../../index.js';
import type {
  WrappedColorAttachment,
  WrappedDepthStencilAttachment,
  WrappedPassDescriptor,
} from '../api.js';
import { dictionary, toColor, toFloat, toInteger, toOptionalInteger } from '../dictionary.js';
import { fail } from '../errors.js';
import { occlusionSetOf } from '../resources/query-sets.js';
import type { View } from '../resources/texture-views.js';
import type { PassTextures, TargetView } from './pass-textures.js';

const copyColor = dictionary<ColorAttachment>({ clearValue: toColor }, [
  'loadOp',
  'storeOp',
  'resolveMode',
]);

const copyDepthStencil = dictionary<DepthStencilAttachment>(
  {
    depthClearValue: toFloat,
    depthReadOnly: Boolean,
    stencilClearValue: toInteger,
    stencilReadOnly: Boolean,
  },
  [
    ...['depthLoadOp', 'depthStoreOp', 'stencilLoadOp', 'stencilStoreOp'],
    ...['resolveMode', 'depthResolveMode', 'stencilResolveMode'],
  ],
);

const copyOthers = dictionary<Partial<RenderPassDescriptor>>(
  {
    label: String,
    occlusionQuerySet: occlusionSetOf,
    maxDrawCount: toInteger,
    timestampWrites: dictionary(
      { beginningOfPassWriteIndex: toInteger, endOfPassWriteIndex: toInteger },
      ['querySet'],
    ),
  },
  ['renderArea', 'trace', 'layerCount', 'viewMask', 'transform', 'renderToSingleSampled'],
);

function resolveView(
  textures: PassTextures,
  path: string,
  source: TargetView,
  given: View | undefined,
): TargetView | undefined {
  if (given == null) return undefined;
  const view = textures.targetView(`${path}.resolveTarget`, given);
  if (source.texture.sampleCount === 1 || view.texture.sampleCount !== 1) {
    fail(`${path} must resolve a multisampled view into a single-sampled one`);
  }
  if (view.format !== source.format) {
    fail(`${path}.resolveTarget is ${view.format}, but its view is ${source.format}`);
  }
  return view;
}

function colorAttachment(
  textures: PassTextures,
  path: string,
  given: WrappedColorAttachment,
): ColorAttachment {
  const copy = copyColor(given);
  const view = textures.targetView(`${path}.view`, given.view, toOptionalInteger(given.depthSlice));
  const resolved = resolveView(textures, path, view, given.resolveTarget);
  return {
    ...copy,
    view: textures.attach(view, () => copy),
    resolveTarget: resolved && textures.resolveColorInto(resolved),
  };
}

function depthStencilAttachment(
  textures: PassTextures,
  given: WrappedDepthStencilAttachment,
): DepthStencilAttachment {
  const path = 'depthStencilAttachment';
  const copy = copyDepthStencil(given);
  const view = textures.targetView(`${path}.view`, given.view);
  const resolved = resolveView(textures, path, view, given.resolveTarget);
  const nameOf = (aspect: GPUTextureAspect): 'depth' | 'stencil' =>
    aspect === 'depth-only' ? 'depth' : 'stencil';
  return {
    ...copy,
    view: textures.attach(view, (aspect) => ({
      loadOp: copy[`${nameOf(aspect)}LoadOp`],
      storeOp: copy[`${nameOf(aspect)}StoreOp`],
      isReadOnly: copy[`${nameOf(aspect)}ReadOnly`],
    })),
    resolveTarget:
      resolved &&
      textures.attach(resolved, (aspect) => ({
        loadOp: copy[`${nameOf(aspect)}ResolveMode`] === 'none' ? 'load' : 'clear',
      })),
  };
}

export function passDescriptor(
  textures: PassTextures,
  given: WrappedPassDescriptor,
): RenderPassDescriptor & { colorAttachments: (ColorAttachment | null | undefined)[] } {
  const { depthStencilAttachment: depth, fragmentDensityMap: densities } = given;
  const rates = given.fragmentShadingRateAttachment;
  return {
    ...copyOthers(given),
    colorAttachments: Array.from(
      given.colorAttachments,
      (color, slot) => color && colorAttachment(textures, `colorAttachments[${slot}]`, color),
    ),
    depthStencilAttachment: depth && depthStencilAttachment(textures, depth),
    fragmentDensityMap: densities && textures.rateImage('fragmentDensityMap', densities),
    fragmentShadingRateAttachment: rates && {
      view: textures.rateImage('fragmentShadingRateAttachment.view', rates.view),
      texelSize: rates.texelSize,
    },
  };
}
