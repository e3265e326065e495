import { mat4, vec3, type Mat4, type Vec3, type Vec3Arg } from 'wgpu-matrix';
import { uploadMesh } from '../common/scene/mesh.js';
import { litDraw, litShader, type Material } from './lit.js';
import { smoothMesh } from './models/smooth-mesh.js';
import type { Frame, SceneInputs } from './scene.js';

/** The share of the picture that the model spans, along the axis where it fits tighter. */
const span = 0.96;

function bounds(points: Vec3Arg[]): { centre: Vec3; extent: Vec3 } {
  const low = vec3.create(Infinity, Infinity, Infinity);
  const high = vec3.negate(low);
  for (const point of points) {
    vec3.min(low, point, low);
    vec3.max(high, point, high);
  }
  return { centre: vec3.midpoint(low, high), extent: vec3.subtract(high, low) };
}

/** A perspective view, zoomed and shifted until the projected model fills the picture. */
function camera(
  positions: number[][],
  aspect: number,
  turn: number,
): { clipFromModel: Mat4; viewFromModel: Mat4 } {
  const { centre, extent } = bounds(positions);
  const size = vec3.length(extent);
  const turned = mat4.rotateY(mat4.translation([0, 0, -2 * size]), turn);
  const viewFromModel = mat4.translate(turned, vec3.negate(centre));
  const unfitted = mat4.multiply(mat4.perspective(1, aspect, size, 3 * size), viewFromModel);

  const projected = bounds(positions.map((position) => vec3.transformMat4(position, unfitted)));
  const zoom = (2 * span) / Math.max(...projected.extent.subarray(0, 2));
  const shift = vec3.multiply(projected.centre, [-1, -1, 0]);
  const fit = mat4.translate(mat4.scaling([zoom, zoom, 1]), shift);
  return { clipFromModel: mat4.multiply(fit, unfitted), viewFromModel };
}

/** A lit, opaque model, turned about its upright axis by `turn` radians. Each copy hides the last. */
function modelFrame(
  { device, size, model }: SceneInputs,
  turn: number,
  color: Material['color'],
  copies = 1,
): Frame {
  if (!model) throw new Error('The scene has no model.');
  const mesh = uploadMesh(device, smoothMesh(model));
  const view = camera(model.positions, size.width / size.height, turn);
  const draws = Array.from({ length: copies }, (_, copy) => {
    const clipFromModel: Mat4 = mat4.multiply(
      mat4.scaling([1, 1, 0.9 ** copy]),
      view.clipFromModel,
    );
    return litDraw(device, mesh, { ...view, clipFromModel, color });
  });
  return { code: litShader, cullMode: 'back', draws };
}

export function bunnyFrame(inputs: SceneInputs): Frame {
  return modelFrame(inputs, 0, [0.95, 0.8, 0.62, 1]);
}

export function dragonFrame(inputs: SceneInputs, copies = 1): Frame {
  return modelFrame(inputs, 0.7, [0.45, 0.85, 0.6, 1], copies);
}
