import type { Size } from '../player/stage.js';
import { bars, card, note, sideColors, type Bar } from './figures.js';

/** Colour and depth both take four bytes a sample here. */
const bytesPerSample = 4;

export function memoryCard({ width, height }: Size, samples: number, colorSamples: number): Node {
  const bar = (label: string, depthCount: number, colorCount: number, color: string): Bar => {
    const value = bytesPerSample * (depthCount + colorCount);
    const mebibytes = (value * width * height) / 2 ** 20;
    return { label, value, color, text: `${value} B a pixel, ${mebibytes.toFixed(1)}\u00a0MiB` };
  };
  const isMixed = colorSamples < samples;
  const unmixed = bar(
    `fragops ${samples}×`,
    samples,
    samples,
    isMixed ? 'var(--line-strong)' : sideColors.fragops,
  );
  const mixed = bar(
    `fragops ${samples}×, ${colorSamples} colour`,
    samples,
    colorSamples,
    sideColors.fragops,
  );
  return card(
    'Memory',
    bars([bar('Native 4×', 4, 4, sideColors.native), ...(isMixed ? [mixed] : []), unmixed]),
    note(
      "The samples of colour and depth, without a driver's compression or fragops's working memory.",
    ),
  );
}
