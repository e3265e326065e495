/** What the reference does at the start and the end of a pass. */
import { COLOR_FORMATS, DEPTH_FORMATS } from '../../reference/framebuffer/formats.js';
import { clearColor, clearDepth, clearStencil } from '../../reference/framebuffer/framebuffer.js';
import { multisampledCopy, type Framebuffer } from '../../reference/framebuffer/framebuffer.js';
import { resolveColor, resolveDepth, resolveStencil } from '../../reference/framebuffer/resolve.js';
import type { Precision } from '../../reference/precision.js';
import { orientationOf, wholeArea } from '../scene-defaults.js';
import type { Aspect, Scene, ScenePass } from '../scene.js';
import type { Expectation } from './expectation.js';

export interface PassContext {
  scene: Scene;
  pass: ScenePass;
  attachments: Expectation['attachments'];
  precision: Precision;
}

export function beginLayer(layer: number, context: PassContext): Framebuffer {
  const { scene, pass, attachments, precision } = context;
  const { colors = [], depthStencil, renderToSingleSampled } = pass;
  const formatOf = (name: string) => scene.attachments[name]!.format;
  function load(name: string, aspect: Aspect) {
    const image = attachments[name]![aspect]?.layer(layer);
    return image && renderToSingleSampled
      ? multisampledCopy(image, renderToSingleSampled.count)
      : image;
  }

  const [orientation, bounds] = [orientationOf(scene, pass), wholeArea(scene.size)];
  const renderArea = pass.renderArea ? orientation.rectangleToStored(pass.renderArea) : bounds;
  const framebuffer: Framebuffer = {
    layer,
    orientation,
    bounds,
    renderArea,
    fragmentShadingRateAttachment: pass.fragmentShadingRateAttachment,
    fragmentDensityMap: pass.fragmentDensityMap,
    colors: colors.map((use) => {
      if (!use) return undefined;
      const format = COLOR_FORMATS[formatOf(use.attachment)]!;
      const attachment = { format, image: load(use.attachment, 'color')! };
      if (use.clear) clearColor(attachment, renderArea, use.clear, precision);
      return attachment;
    }),
  };
  if (!depthStencil) return framebuffer;

  const depth = load(depthStencil.attachment, 'depth');
  const format = DEPTH_FORMATS[formatOf(depthStencil.attachment)]!;
  framebuffer.depth = depth && { format, image: depth };
  framebuffer.stencil = load(depthStencil.attachment, 'stencil');
  if (framebuffer.depth && depthStencil.clearDepth !== undefined) {
    clearDepth(framebuffer.depth, renderArea, depthStencil.clearDepth);
  }
  if (framebuffer.stencil && depthStencil.clearStencil !== undefined) {
    clearStencil(framebuffer.stencil, renderArea, depthStencil.clearStencil);
  }
  return framebuffer;
}

export function endLayer(framebuffer: Framebuffer, { pass, attachments, precision }: PassContext) {
  const { layer, renderArea, colors, depth, stencil } = framebuffer;
  function targetOf(use: { attachment: string; resolveTo?: string }, aspect: Aspect) {
    const name = pass.renderToSingleSampled ? use.attachment : use.resolveTo;
    return name === undefined ? undefined : attachments[name]![aspect]?.layer(layer);
  }

  pass.colors?.forEach((use, location) => {
    const target = use && targetOf(use, 'color');
    if (target) resolveColor(colors[location]!, target, renderArea, precision, use.resolveMode);
  });
  if (!pass.depthStencil) return;
  const { depthResolveMode, stencilResolveMode } = pass.depthStencil;
  const depthTarget = targetOf(pass.depthStencil, 'depth');
  if (depthTarget && depthResolveMode !== 'none') {
    resolveDepth(depth!, depthTarget, renderArea, precision, depthResolveMode);
  }
  const stencilTarget = targetOf(pass.depthStencil, 'stencil');
  if (stencilTarget && stencilResolveMode !== 'none') {
    resolveStencil(stencil!, stencilTarget, renderArea, stencilResolveMode);
  }
}
