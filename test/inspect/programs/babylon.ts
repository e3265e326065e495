// A crate on the ground. Each draw is in a bundle.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { createScene, whenReady } from '../../../common/engines/babylon.js';
import { loop, variant } from './loop.js';

await loop(async (canvas) => {
  const scene = await createScene(canvas, true);
  const engine = scene.getEngine();
  engine.compatibilityMode = false;
  new HemisphericLight('sky', Vector3.Up(), scene).intensity = 0.6;
  const ground = CreateGround('ground', { width: 9, height: 9 }, scene);
  ground.material = new StandardMaterial('ground', scene);
  ground.position.y = -1.5;
  const crate = CreateBox('crate', { size: 3 }, scene);
  crate.material = new StandardMaterial('crate', scene);
  if (variant === 'depth') crate.material.depthFunction = Constants.GREATER;
  if (variant === 'scissor') {
    ground.onAfterRenderObservable.add(() => engine.enableScissor(0, 0, 160, 240));
    scene.onAfterRenderObservable.add(() => engine.disableScissor());
  }
  return whenReady(scene);
});
