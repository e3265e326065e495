// What the copies to and from a texture have in common.
import { isColorFormat } from '../formats/aspects.js';
import { COLOR_FORMATS } from '../formats/color-formats.js';
import { depthStencilFormatValues } from '../kernels/attachment-plan.js';
import { colorFormatValues, identifier } from '../kernels/color-format-values.js';
import type { CopiedAspect } from '../kernels/texture-pipelines.js';
import type { TiledAttachment } from '../resources/attachment.js';
import type { TemplateValues } from '../templates/expand.js';
import { sampleWordList } from '../templates/kernel-code.js';

/** All that the code of a copy depends on. */
export interface CopiedFormats {
  readonly attachment: Pick<TiledAttachment, 'layout' | 'sampleCount'>;
  readonly texture: Pick<GPUTexture, 'format'>;
}

export function scalarOf(
  { layout }: CopiedFormats['attachment'],
  aspect: CopiedAspect,
): 'f32' | 'u32' | 'i32' {
  if (isColorFormat(layout)) return layout.scalar;
  return aspect === 'depth' ? 'f32' : 'u32';
}

/** For shaders/transfer/sample-words.wgsl and the files that include it. */
export function sampleValues(
  { attachment, texture }: CopiedFormats,
  aspect: CopiedAspect,
): TemplateValues {
  const { sampleCount } = attachment;
  // The two may differ in sRGB. The texture's format keeps the bits, and needs no view format.
  const layout = COLOR_FORMATS[texture.format] ?? attachment.layout;
  return {
    ...depthStencilFormatValues(isColorFormat(layout) ? undefined : layout),
    colorFormats: colorFormatValues(isColorFormat(layout) ? [layout] : []),
    format: identifier(layout.name),
    scalar: scalarOf(attachment, aspect),
    isDepth: aspect === 'depth',
    isStencil: aspect === 'stencil',
    sampleCount,
    sampleWords: layout.sampleWords,
    words: sampleWordList(layout.sampleWords),
  };
}
