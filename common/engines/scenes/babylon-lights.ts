// A normal-mapped material under eight lights, each with a uniform buffer of its own.
import { PointLight } from '@babylonjs/core/Lights/pointLight.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { bumps, tiles } from '../assets/textures.js';
import { createScene, createTexture, whenReady } from '../babylon.js';
import type { Program } from '../program.js';

const lightCount = 8;

function onCircle(radius: number, share: number, height: number): Vector3 {
  const angle = 2 * Math.PI * share;
  return new Vector3(radius * Math.cos(angle), height, radius * Math.sin(angle));
}

export default (async (canvas) => {
  const scene = await createScene(canvas, true);
  const material = new StandardMaterial('tiles', scene);
  material.diffuseTexture = createTexture(scene, tiles, 2);
  material.bumpTexture = createTexture(scene, bumps, 2);
  material.specularPower = 24;
  material.maxSimultaneousLights = lightCount;
  CreateGround('ground', { width: 12, height: 12 }, scene).material = material;

  for (let index = 0; index < lightCount; index++) {
    const share = index / lightCount;
    const light = new PointLight('light', onCircle(4, share, 2), scene);
    light.diffuse = light.specular = Color3.FromHSV(360 * share, 0.8, 0.8);
    light.range = 7;
    const ball = CreateSphere('ball', { diameter: 1.4, segments: 16 }, scene);
    ball.position = onCircle(2.4, share, 0.7);
    ball.material = material;
  }
  return whenReady(scene);
}) satisfies Program;
