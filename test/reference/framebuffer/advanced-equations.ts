/** The equations of VK_EXT_blend_operation_advanced, on plain numbers. */
import type { AdvancedBlendOperation, AdvancedBlendState } from 'fragops';

type Color = readonly number[];
type Mix = (s: Color, d: Color) => Color;

const each =
  (mix: (s: number, d: number) => number): Mix =>
  (source, destination) =>
    source.map((s, channel) => mix(s, destination[channel]!));

const { abs, max, min, sqrt } = Math;

const hardLight = (s: number, d: number) => (s <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d));

function softLight(s: number, d: number): number {
  if (s <= 0.5) return d - (1 - 2 * s) * d * (1 - d);
  return d + (2 * s - 1) * (d <= 0.25 ? d * ((16 * d - 12) * d + 3) : sqrt(d) - d);
}

function vividLight(s: number, d: number): number {
  if (s < 0.5) return s <= 0 ? 0 : 1 - min(1, (1 - d) / (2 * s));
  return s < 1 ? min(1, d / (2 * (1 - s))) : 1;
}

const luminosity = ([r, g, b]: Color) => 0.3 * r! + 0.59 * g! + 0.11 * b!;
const saturation = (color: Color) => max(...color) - min(...color);

function withLuminosity(color: Color, model: Color): Color {
  const wanted = luminosity(model);
  const shifted = color.map((value) => value + wanted - luminosity(color));
  const [lowest, highest] = [min(...shifted), max(...shifted)];
  const fromBelow = lowest < 0 ? wanted / (wanted - lowest) : 1;
  const fromAbove = highest > 1 ? (1 - wanted) / (highest - wanted) : 1;
  return shifted.map((value) => wanted + (value - wanted) * fromBelow * fromAbove);
}

function withSaturation(color: Color, model: Color): Color {
  const stretch = saturation(color) > 0 ? saturation(model) / saturation(color) : 0;
  return color.map((value) => (value - min(...color)) * stretch);
}

/** The colour where both cover, and whether X, Y and Z are 1: both, source alone, destination alone. */
const WEIGHTED: Partial<Record<AdvancedBlendOperation, [Mix, regions?: string]>> = {
  zero: [each(() => 0), ''],
  src: [(s) => s, 'XY'],
  dst: [(_, d) => d, 'XZ'],
  'src-over': [(s) => s],
  'dst-over': [(_, d) => d],
  'src-in': [(s) => s, 'X'],
  'dst-in': [(_, d) => d, 'X'],
  'src-out': [each(() => 0), 'Y'],
  'dst-out': [each(() => 0), 'Z'],
  'src-atop': [(s) => s, 'XZ'],
  'dst-atop': [(_, d) => d, 'XY'],
  xor: [each(() => 0), 'YZ'],
  invert: [each((_, d) => 1 - d), 'XZ'],
  'invert-rgb': [each((s, d) => s * (1 - d)), 'XZ'],
  multiply: [each((s, d) => s * d)],
  screen: [each((s, d) => s + d - s * d)],
  overlay: [each((s, d) => hardLight(d, s))],
  darken: [each(min)],
  lighten: [each(max)],
  colordodge: [each((s, d) => (d <= 0 ? 0 : s >= 1 ? 1 : min(1, d / (1 - s))))],
  colorburn: [each((s, d) => (d >= 1 ? 1 : s <= 0 ? 0 : 1 - min(1, (1 - d) / s)))],
  hardlight: [each(hardLight)],
  softlight: [each(softLight)],
  difference: [each((s, d) => abs(d - s))],
  exclusion: [each((s, d) => s + d - 2 * s * d)],
  lineardodge: [each((s, d) => min(1, s + d))],
  linearburn: [each((s, d) => max(0, s + d - 1))],
  vividlight: [each(vividLight)],
  linearlight: [each((s, d) => min(max(2 * s + d - 1, 0), 1))],
  pinlight: [each((s, d) => (2 * s - 1 > d ? max(0, 2 * s - 1) : min(2 * s, d)))],
  hardmix: [each((s, d) => (s + d < 1 ? 0 : 1))],
  'hsl-hue': [(s, d) => withLuminosity(withSaturation(s, d), d)],
  'hsl-saturation': [(s, d) => withLuminosity(withSaturation(d, s), d)],
  'hsl-color': [withLuminosity],
  'hsl-luminosity': [(s, d) => withLuminosity(d, s)],
};

const OVERLAPS = {
  uncorrelated: (as: number, ad: number) => [as * ad, as * (1 - ad), ad * (1 - as)],
  conjoint: (as: number, ad: number) => [min(as, ad), max(as - ad, 0), max(ad - as, 0)],
  disjoint: (as: number, ad: number) => [max(as + ad - 1, 0), min(as, 1 - ad), min(ad, 1 - as)],
};

/** Gives a colour channel, or for channel 3 the alpha, from premultiplied operands. */
type Direct = (s: number, d: number, as: number, ad: number, channel: number) => number;

const sourceChannel =
  (taken: number): Direct =>
  (s, d, _as, _ad, channel) =>
    channel === taken ? s : d;

const DIRECT: Partial<Record<AdvancedBlendOperation, Direct>> = {
  plus: (s, d) => s + d,
  'plus-clamped': (s, d) => min(1, s + d),
  'plus-clamped-alpha': (s, d, as, ad) => min(1, as + ad, s + d),
  'plus-darker': (s, d, as, ad) => max(0, min(1, as + ad) - (as - s) - (ad - d)),
  minus: (s, d) => d - s,
  'minus-clamped': (s, d) => max(0, d - s),
  contrast: (s, d, as, ad, channel) =>
    channel === 3 ? ad : ad / 2 + 2 * (d - ad / 2) * (s - as / 2),
  'invert-ovg': (_, d, as, ad, channel) =>
    channel === 3 ? as + ad - as * ad : as * (1 - d) + (1 - as) * d,
  red: sourceChannel(0),
  green: sourceChannel(1),
  blue: sourceChannel(2),
};

export const ADVANCED_BLEND_OPERATIONS = Object.keys({
  ...WEIGHTED,
  ...DIRECT,
}) as AdvancedBlendOperation[];

const premultiply = (color: Color) => color.map((it, i) => (i === 3 ? it : it * color[3]!));
const unpremultiply = (color: Color) =>
  color.map((it, i) => (i === 3 ? it : color[3] === 0 ? 0 : it / color[3]!));

function premultipliedResult(state: AdvancedBlendState, src: Color, dst: Color): Color {
  const { operation, overlap = 'uncorrelated' } = state;
  const { srcPremultiplied = true, dstPremultiplied = true } = state;
  const [as, ad] = [src[3]!, dst[3]!];
  const direct = DIRECT[operation];
  if (direct) {
    const d = dstPremultiplied ? dst : premultiply(dst);
    return (srcPremultiplied ? src : premultiply(src)).map((s, i) => direct(s, d[i]!, as, ad, i));
  }
  const s = (srcPremultiplied ? unpremultiply(src) : src).slice(0, 3);
  const d = (dstPremultiplied ? unpremultiply(dst) : dst).slice(0, 3);
  const [mix, regions = 'XYZ'] = WEIGHTED[operation]!;
  const [x, y, z] = OVERLAPS[overlap](as, ad).map((p, i) => (regions.includes('XYZ'[i]!) ? p : 0));
  return [...mix(s, d).map((both, i) => both * x! + s[i]! * y! + d[i]! * z!), x! + y! + z!];
}

export function advancedEquation(state: AdvancedBlendState, src: Color, dst: Color): Color {
  const result = premultipliedResult(state, src, dst);
  return state.dstPremultiplied === false ? unpremultiply(result) : result;
}
