import { mat4, utils, type Mat4 } from 'wgpu-matrix';

/** The angles are in degrees. */
export interface Orbit {
  yaw: number;
  pitch: number;
  zoom: number;
}

export interface Camera {
  worldFromView: Mat4;
  viewFromWorld: Mat4;
  clipFromWorld: Mat4;
  /** In radians. */
  fieldOfView: number;
  near: number;
  far: number;
}

const distance = 4;
const [near, far] = [1, 16];

/** At a zoom of 1 the unit sphere fits. Zooming narrows the view, so the eye enters nothing. */
export function orbitCamera({ yaw, pitch, zoom }: Orbit, aspect: number): Camera {
  const fieldOfView = 2 * Math.atan(0.29 / zoom / Math.min(aspect, 1));
  const tilted = mat4.rotateX(mat4.translation([0, 0, -distance]), utils.degToRad(pitch));
  const viewFromWorld = mat4.rotateY(tilted, utils.degToRad(yaw));
  return {
    worldFromView: mat4.inverse(viewFromWorld),
    viewFromWorld,
    clipFromWorld: mat4.multiply(mat4.perspective(fieldOfView, aspect, near, far), viewFromWorld),
    fieldOfView,
    near,
    far,
  };
}

/** The `Scene` of scene.wgsl, with options of zero. */
export function sceneUniforms({ clipFromWorld, viewFromWorld }: Camera): Float32Array<ArrayBuffer> {
  return new Float32Array([...clipFromWorld, ...viewFromWorld, 0, 0, 0, 0]);
}
