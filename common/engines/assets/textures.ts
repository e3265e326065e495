// The scenes' images, as bytes that every engine can upload. They are painted as the module loads,
// which is before the clock starts.
import type { Picture } from '../../picture.js';

const turn = 2 * Math.PI;

/** `color` takes coordinates from 0 to 1, and returns RGB or RGBA from 0 to 1. */
function paint(width: number, height: number, color: (u: number, v: number) => number[]): Picture {
  const levels = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let texel = 0; texel < width * height; texel++) {
    const [x, y] = [texel % width, Math.floor(texel / width)];
    const channels = color((x + 0.5) / width, (y + 0.5) / height).map((it) => 255 * it);
    levels.set(channels, 4 * texel);
  }
  return { width, height, pixels: new Uint8Array(levels.buffer) };
}

export const tiles: Picture = paint(256, 256, (u, v) => {
  const grain = 0.04 * Math.sin(turn * (9 * u + Math.sin(turn * 2 * v)));
  const isLight = (Math.floor(4 * u) + Math.floor(4 * v)) % 2 === 0;
  return (isLight ? [0.8, 0.74, 0.62] : [0.42, 0.46, 0.52]).map((it) => it + grain);
});

/** A normal map of round bumps. */
export const bumps: Picture = paint(256, 256, (u, v) => {
  const x = 0.3 * Math.cos(turn * 4 * u) * Math.sin(turn * 4 * v);
  const y = 0.3 * Math.sin(turn * 4 * u) * Math.cos(turn * 4 * v);
  return [x, y, Math.sqrt(1 - x * x - y * y)].map((it) => 0.5 + 0.5 * it);
});

/** White, and fading from the centre. */
export const glow: Picture = paint(64, 64, (u, v) => {
  const reach = Math.max(0, 1 - 2 * Math.hypot(u - 0.5, v - 0.5));
  return [1, 1, 1, reach * reach];
});

/** Shaded white stars of 3 to 10 points, on nothing. */
export const stars: Picture[] = [3, 4, 5, 6, 7, 8, 9, 10].map((points) =>
  paint(32, 32, (u, v) => {
    const radius = 2 * Math.hypot(u - 0.5, v - 0.5);
    const outline = 0.7 + 0.2 * Math.cos(points * Math.atan2(v - 0.5, u - 0.5));
    const shade = 1 - 0.6 * radius;
    return [shade, shade, shade, 10 * (outline - radius)];
  }),
);

/** Blue above, brown below, and a band of bright clouds, as seen along a direction. */
function skyColor(x: number, y: number, z: number): number[] {
  const up = y / Math.hypot(x, y, z);
  const cloud = Math.exp(-20 * (up - 0.45) ** 2) * Math.max(0, Math.sin(3 * Math.atan2(z, x)));
  const horizon = Math.exp(-12 * up * up);
  const skyShare = 0.5 + 0.5 * Math.tanh(8 * up);
  const [ground, zenith] = [
    [0.3, 0.24, 0.2],
    [0.2, 0.38, 0.7],
  ] as const;
  return ([0, 1, 2] as const).map(
    (at) => ground[at] + skyShare * (zenith[at] - ground[at]) + 0.25 * horizon + 0.6 * cloud,
  );
}

/** Equirectangular, with the ground in the first rows. */
export const skyPanorama: Picture = paint(256, 128, (u, v) => {
  const ring = Math.sin(Math.PI * v);
  return skyColor(ring * Math.cos(turn * u), -Math.cos(Math.PI * v), ring * Math.sin(turn * u));
});

/** The same sky, as the faces +X, -X, +Y, -Y, +Z and -Z of a cube. */
export const skyFaces: Picture[] = [
  (s: number, t: number) => skyColor(1, -t, -s),
  (s: number, t: number) => skyColor(-1, -t, s),
  (s: number, t: number) => skyColor(s, 1, t),
  (s: number, t: number) => skyColor(s, -1, -t),
  (s: number, t: number) => skyColor(s, -t, 1),
  (s: number, t: number) => skyColor(-s, -t, -1),
].map((face) => paint(64, 64, (u, v) => face(2 * u - 1, 2 * v - 1)));
