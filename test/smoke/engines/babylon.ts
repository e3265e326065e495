import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { createScene, whenReady } from '../../../common/engines/babylon.js';
import type { Program } from '../../../common/engines/program.js';

export default (async (canvas) => {
  const scene = await createScene(canvas, true);
  const material = new StandardMaterial('white', scene);
  material.emissiveColor = Color3.White();
  CreateSphere('ball', { diameter: 6.5, segments: 12 }, scene).material = material;
  return whenReady(scene);
}) satisfies Program;
