// A fountain of particles among 900 thin instances and panes of glass, through the default
// rendering pipeline's bloom, tone mapping and FXAA.
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { ParticleSystem } from '@babylonjs/core/Particles/particleSystem.js';
import '@babylonjs/core/Particles/particleSystemComponent.js';
import { DefaultRenderingPipeline } from '@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { seededRandom } from '../assets/random.js';
import { glow } from '../assets/textures.js';
import { createScene, createTexture, whenReady } from '../babylon.js';
import type { Program } from '../program.js';

function addPaving(scene: Scene, side: number): void {
  const random = seededRandom();
  const [matrices, colors] = [new Float32Array(16 * side ** 2), new Float32Array(4 * side ** 2)];
  for (let index = 0; index < side ** 2; index++) {
    const [x, z] = [(index % side) - side / 2, Math.floor(index / side) - side / 2];
    Matrix.Translation(0.45 * x, 0.3 * random() - 1.5, 0.45 * z).copyToArray(matrices, 16 * index);
    colors.set([...Color3.FromHSV(190 + 60 * random(), 0.5, 0.6).asArray(), 1], 4 * index);
  }
  const stone = CreateBox('stone', { size: 0.4 }, scene);
  stone.material = new StandardMaterial('stone', scene);
  stone.thinInstanceSetBuffer('matrix', matrices, 16);
  stone.thinInstanceSetBuffer('color', colors, 4);
}

function addPanes(scene: Scene, count: number): void {
  const glass = new StandardMaterial('glass', scene);
  glass.diffuseColor.set(0.5, 1, 0.7);
  glass.alpha = 0.35;
  for (let index = 0; index < count; index++) {
    const pane = CreateBox('pane', { width: 2, height: 2, depth: 0.05 }, scene);
    pane.rotation.y = (2 * Math.PI * index) / count;
    pane.position.set(3 * Math.sin(pane.rotation.y), 0, 3 * Math.cos(pane.rotation.y));
    pane.material = glass;
  }
}

function createFountain(scene: Scene): ParticleSystem {
  return Object.assign(new ParticleSystem('fountain', 3000, scene), {
    particleTexture: createTexture(scene, glow),
    emitter: new Vector3(0, -1, 0),
    direction1: new Vector3(-1.5, 5, -1.5),
    direction2: new Vector3(1.5, 6.5, 1.5),
    gravity: new Vector3(0, -5, 0),
    color1: new Color4(1, 0.6, 0.2, 1),
    color2: new Color4(1, 0.3, 0.1, 1),
    minSize: 0.1,
    maxSize: 0.3,
    minLifeTime: 2,
    maxLifeTime: 3,
    emitRate: 1500,
    blendMode: ParticleSystem.BLENDMODE_ADD,
    preWarmCycles: 40,
    preWarmStepOffset: 5,
  } satisfies Partial<ParticleSystem>);
}

export default (async (canvas) => {
  const scene = await createScene(canvas, false);
  new HemisphericLight('sky', new Vector3(0.4, 1, -0.3), scene).specular.set(0.1, 0.1, 0.1);
  addPaving(scene, 30);
  addPanes(scene, 6);
  const fountain = createFountain(scene);

  const pipeline = new DefaultRenderingPipeline('pipeline', true, scene, scene.cameras);
  pipeline.bloomEnabled = pipeline.fxaaEnabled = true;
  pipeline.bloomKernel = 32;
  pipeline.bloomWeight = 0.4;
  pipeline.imageProcessing.toneMappingEnabled = true;

  // Particles take their chances from Math.random. Starting runs the first two seconds at once.
  Math.random = seededRandom();
  fountain.start();
  fountain.updateSpeed = 0;
  return whenReady(scene);
}) satisfies Program;
