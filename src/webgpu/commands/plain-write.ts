import { toOrigin, type Triple } from '../dictionary.js';
import { TEXTURE_USAGE } from '../flags.js';

export interface TexelData {
  readonly data: GPUAllowSharedBufferSource;
  readonly layout: GPUTexelCopyBufferLayout;
}

/** The name of a colour format spells its channels and their bits. Any other gives 0. */
function texelBytes(format: GPUTextureFormat): number {
  const groups = /^(r|bgra)/.test(format) ? [...format.matchAll(/([rgba]+)(\d+)/g)] : [];
  return (
    groups.reduce((sum, [, channels = '', bits]) => sum + channels.length * Number(bits), 0) / 8
  );
}

/** Whether a write fills the first image of a colour texture, in a way that no device refuses. */
export function isPlainWrite(
  { texture, mipLevel, origin, aspect }: GPUTexelCopyTextureInfo,
  { data, layout: { offset = 0, bytesPerRow = 0, rowsPerImage } }: TexelData,
  size: Triple,
): boolean {
  const { width, height, format, usage } = texture;
  const rowBytes = width * texelBytes(format);
  const copy = [mipLevel, ...toOrigin(origin), ...size, aspect, rowsPerImage ?? height];
  return (
    copy.join() === [0, 0, 0, 0, width, height, 1, 'all', height].join() &&
    (usage & TEXTURE_USAGE.COPY_DST) !== 0 &&
    rowBytes > 0 &&
    bytesPerRow >= rowBytes &&
    data.byteLength >= offset + bytesPerRow * (height - 1) + rowBytes
  );
}
