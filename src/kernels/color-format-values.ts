import { isFourUnormBytes, type ColorFormat } from '../formats/color-formats.js';
import type { TemplateValues } from '../templates/expand.js';

/** A name of WebGPU's, as part of a WGSL name. */
export function identifier(name: string): string {
  return name.replaceAll('-', '_');
}

/** For shaders/framebuffer/color-formats.wgsl. */
export function colorFormatValues(formats: readonly ColorFormat[]): TemplateValues[] {
  return [...new Set(formats)].map((format) => ({
    ...format,
    name: identifier(format.name),
    // Both orders are their own inverse.
    byteOrder: isFourUnormBytes(format) && format.channels.map(({ name }) => name).join(''),
    channels: format.channels.map((channel) => ({ ...channel, word: 'xyzw'[channel.word] })),
  }));
}
