// What the Babylon.js scenes share. On WebGPU its own materials are WGSL, and need no GLSL compiler.
import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import '@babylonjs/core/Engines/WebGPU/Extensions/index.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Picture } from '../picture.js';
import type { DrawFrame } from './program.js';

export async function createScene(canvas: HTMLCanvasElement, antialias: boolean): Promise<Scene> {
  Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;
  const engine = new WebGPUEngine(canvas, { antialias });
  await engine.initAsync();
  const scene = new Scene(engine);
  scene.clearColor = new Color4(0.05, 0.06, 0.09, 1);
  scene.useConstantAnimationDeltaTime = true;
  const camera = new ArcRotateCamera('camera', -1.3, 1.05, 10, Vector3.Zero(), scene);
  camera.maxZ = 100;
  return scene;
}

export function createTexture(
  scene: Scene,
  { pixels, width, height }: Picture,
  repeats = 1,
): RawTexture {
  const texture = RawTexture.CreateRGBATexture(pixels, width, height, scene);
  texture.wrapU = texture.wrapV = RawTexture.WRAP_ADDRESSMODE;
  texture.uScale = texture.vScale = repeats;
  return texture;
}

/** Babylon.js leaves out whatever is not ready, so a complete frame has to wait. */
export async function whenReady(scene: Scene): Promise<DrawFrame> {
  await scene.whenReadyAsync(true);
  const engine = scene.getEngine();
  return () => {
    engine.beginFrame();
    scene.render();
    engine.endFrame();
  };
}
