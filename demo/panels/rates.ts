import { bars, card, facts, formatCount } from './figures.js';

/** By log2 of the pixels in a fragment. Colours are from 0 to 1. */
export const rateTints = [
  { rate: '1x1', tint: [1, 1, 1] },
  { rate: '2x1', tint: [0.15, 0.95, 0.5] },
  { rate: '2x2', tint: [0.15, 0.6, 1] },
  { rate: '4x2', tint: [0.65, 0.3, 1] },
  { rate: '4x4', tint: [1, 0.25, 0.4] },
];

export function ratesCard(invocationsByRate: number[], shadedPixels: number): HTMLElement {
  const total = invocationsByRate.reduce((sum, count) => sum + count);
  const rows = rateTints.map(({ rate, tint }, index) => {
    const value = invocationsByRate[index] ?? 0;
    const color = `color(srgb ${tint.join(' ')})`;
    return { label: rate.replace('x', '×'), value, text: formatCount(value), color };
  });
  return card(
    'Fragment shader invocations, counted by the shader',
    facts({
      Invocations: total,
      'Pixels shaded': shadedPixels,
      'Invocations a pixel': (total / (shadedPixels || 1)).toFixed(2),
    }),
    bars(rows),
  );
}
