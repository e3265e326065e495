// Where WebGPU's formats can do less than the kernels' attachments.
import { samplesFor, type Host } from '../host.js';

/** Whether the native pipeline can draw into the format with the samples that stand for `count`. */
export function hasNativeSamples(host: Host, format: GPUTextureFormat, count: number): boolean {
  if (count === 1) return true;
  const isColor = !/depth|stencil/.test(format);
  return (
    count === 4 &&
    samplesFor(host, count, isColor) === 4 &&
    !/^(rg32|rgba32|r32[us]int)/.test(format)
  );
}

export function resolvesNatively(format: GPUTextureFormat): boolean {
  return !/int$|32float|^r[gba]*16[us]norm/.test(format);
}

export function blendsNatively({ device }: Host, format: GPUTextureFormat): boolean {
  return (
    !/int$/.test(format) && (!/32float/.test(format) || device.features.has('float32-blendable'))
  );
}

/** What the formats count towards `maxColorAttachmentBytesPerSample`. */
function bytesPerSample(formats: readonly GPUTextureFormat[]): number {
  return formats.reduce((total, format) => {
    if (/^(rgb10|rg11)/.test(format)) return 4 * Math.ceil(total / 4) + 8;
    const [, channels = '', bits = '8'] = /^([rgba]+)(\d+)/.exec(format) ?? [];
    const unit = Number(bits) / 8;
    const bytes = /^[rgba]{4}8[us]norm/.test(format) ? 8 : channels.length * unit;
    return unit * Math.ceil(total / unit) + bytes;
  }, 0);
}

/** Whether the native pipeline can draw into all of these at once. */
export function fitsNativePass(
  host: Host,
  colorFormats: readonly (GPUTextureFormat | null | undefined)[],
  depthStencilFormat: GPUTextureFormat | undefined,
  count: number,
): boolean {
  const { maxColorAttachments, maxColorAttachmentBytesPerSample } = host.device.limits;
  const colors = colorFormats.filter((it) => it != null);
  const formats = depthStencilFormat ? [...colors, depthStencilFormat] : colors;
  return (
    formats.length > 0 &&
    formats.every((format) => hasNativeSamples(host, format, count)) &&
    colorFormats.length <= maxColorAttachments &&
    bytesPerSample(colors) <= maxColorAttachmentBytesPerSample
  );
}
