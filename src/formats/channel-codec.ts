// Converts one channel on the CPU, as shaders/common/channels.wgsl does on the GPU.
import { clamp, floatBits, floatFromBits, lowBits } from '../math.js';
import type { ChannelType } from './color-formats.js';

function roundTiesToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 ? rounded - (rounded % 2) : rounded;
}

/** A float with no sign and a 5-bit exponent. */
function encodeSmallMagnitude(value: number, mantissaBits: number): number {
  const infinity = 31 << mantissaBits;
  if (Number.isNaN(value)) return infinity | (1 << (mantissaBits - 1));
  const exponent = clamp(((floatBits(value) >>> 23) & 0xff) - 127, -14, 16);
  const steps = roundTiesToEven(value * 2 ** (mantissaBits - exponent));
  return Math.min((exponent + 14) * 2 ** mantissaBits + steps, infinity);
}

function decodeSmallMagnitude(encoded: number, mantissaBits: number): number {
  const exponent = encoded >> mantissaBits;
  const fraction = (encoded & lowBits(mantissaBits)) / 2 ** mantissaBits;
  if (exponent === 31) return fraction ? NaN : Infinity;
  return exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
}

export function signExtend(encoded: number, bits: number): number {
  return (encoded << (32 - bits)) >> (32 - bits);
}

/** The channel's bits, as an unsigned number. */
export function encodeChannel(type: ChannelType, bits: number, value: number): number {
  const unsigned = (integer: number): number => (integer & lowBits(bits)) >>> 0;
  const half = lowBits(bits - 1);
  switch (type) {
    case 'unorm':
      return unsigned(Math.round(clamp(value, 0, 1) * lowBits(bits)));
    case 'snorm':
      return unsigned(Math.sign(value) * Math.round(Math.min(Math.abs(value), 1) * half));
    case 'uint':
      return unsigned(clamp(value, 0, lowBits(bits)));
    case 'sint':
      return unsigned(clamp(value, -half - 1, half));
    case 'ufloat':
      return encodeSmallMagnitude(Math.max(value, 0), bits - 5);
    case 'float':
      if (bits === 32) return floatBits(value);
      return ((floatBits(value) >>> 16) & 0x8000) | encodeSmallMagnitude(Math.abs(value), 10);
  }
}

export function decodeFloatChannel(type: ChannelType, bits: number, encoded: number): number {
  if (type === 'ufloat') return decodeSmallMagnitude(encoded, bits - 5);
  if (bits === 32) return floatFromBits(encoded);
  return (encoded & 0x8000 ? -1 : 1) * decodeSmallMagnitude(encoded & 0x7fff, 10);
}

export function encodeDepth(bits: number, depth: number): number {
  return encodeChannel(bits === 32 ? 'float' : 'unorm', bits, depth);
}

export function decodeDepth(bits: number, encoded: number): number {
  return bits === 32 ? floatFromBits(encoded) : Math.fround(encoded / lowBits(bits));
}

export function srgbFromLinear(value: number): number {
  return value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
}
