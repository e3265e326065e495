import { isPlain } from '../models/material.js';
import type { Model } from '../models/model.js';
import { withBlendOrder } from './materials/blend-order.js';
import { floatsPerVertex } from './mesh.js';
import type { Geometry } from './shape.js';

const clay = [0.8, 0.45, 0.22];

/** No channel is darker, so that a pure colour shows its shading. */
const darkestChannel = 0.04;

/** The mean level at which black is drawn. Below it, a face in shade is lost in the background. */
const black = 0.2;

/** From this mean level up, which pure red, green and blue have, a colour is drawn as it is. */
const bright = 1 / 3;

/** More would turn the noise in a scan's shadows into strong colours. */
const maxGain = 2.5;

/** Brightens a dark colour in place. Dark colours keep their order, and most keep their hue. */
function liftDark(color: Float32Array): void {
  const mean = color.reduce((sum, level) => sum + level) / 3;
  const wanted = Math.max(mean, black + (mean * (bright - black)) / bright);
  const gain = Math.min(wanted / mean, maxGain);
  color.forEach((level, channel) => {
    color[channel] = Math.max(gain * (level - mean) + wanted, darkestChannel);
  });
}

export function modelGeometry(model: Model): Geometry {
  const { positions, normals, colors, indices, parts } = model;
  const vertexCount = positions.length / 3;
  const vertices = new Float32Array(floatsPerVertex * vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    vertices.set(positions.subarray(3 * vertex, 3 * vertex + 3), floatsPerVertex * vertex);
    vertices.set(normals.subarray(3 * vertex, 3 * vertex + 3), floatsPerVertex * vertex + 3);
  }
  const levels = colors?.slice() ?? positions.map((_, at) => clay[at % 3] ?? 0);
  // Beside a texture or an unlit colour, which are drawn as they are, a lifted colour would be wrong.
  const isExact = parts.some(({ material }) => material.colorMap ?? material.isUnlit);
  for (let at = 0; colors && !isExact && at < levels.length; at += 3) {
    liftDark(levels.subarray(at, at + 3));
  }
  const geometry = { vertices, indices, colors: levels, parts };
  if (parts.every(({ material }) => isPlain(material))) return geometry;
  const coordinates = model.coordinates ?? positions.map((_, at) => (at % 3 === 2 ? 1 : 0));
  const hasBlending = parts.at(-1)?.material.alphaMode === 'blend';
  return hasBlending ? withBlendOrder({ ...geometry, coordinates }) : { ...geometry, coordinates };
}
