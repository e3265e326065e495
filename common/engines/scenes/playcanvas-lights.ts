// 36 meshes under an environment atlas, a sun and clustered lights. Three lights cast shadows.
import * as pc from 'playcanvas';
import type { Picture } from '../../picture.js';
import { bumps, skyFaces, tiles } from '../assets/textures.js';
import type { Program } from '../program.js';

function createTexture(
  device: pc.GraphicsDevice,
  { width, height, pixels }: Picture,
  format: number,
): pc.Texture {
  return new pc.Texture(device, { width, height, format, levels: [pixels] });
}

function createSky(device: pc.GraphicsDevice): pc.Texture {
  const { width, height } = skyFaces[0] as Picture;
  const levels = [skyFaces.map(({ pixels }) => pixels)];
  const format = pc.PIXELFORMAT_RGBA8;
  return new pc.Texture(device, { width, height, format, cubemap: true, levels });
}

function createMaterial(members: Partial<pc.StandardMaterial>): pc.StandardMaterial {
  const material = Object.assign(new pc.StandardMaterial(), { useMetalness: true, ...members });
  material.update();
  return material;
}

function add(
  { root }: pc.Application,
  component: 'camera' | 'light' | 'render',
  options: object,
  [x, y, z]: [number, number, number],
): pc.Entity {
  const entity = new pc.Entity();
  entity.addComponent(component, options);
  entity.setPosition(x, y, z);
  root.addChild(entity);
  return entity;
}

function addMeshes(app: pc.Application): void {
  const paving = createMaterial({
    diffuseMap: createTexture(app.graphicsDevice, tiles, pc.PIXELFORMAT_SRGBA8),
    normalMap: createTexture(app.graphicsDevice, bumps, pc.PIXELFORMAT_RGBA8),
    diffuseMapTiling: new pc.Vec2(3, 3),
    normalMapTiling: new pc.Vec2(3, 3),
    metalness: 0,
    gloss: 0.4,
  });
  add(app, 'render', { type: 'plane', material: paving }, [0, 0, 0]).setLocalScale(14, 1, 14);

  const materials = [
    { diffuse: new pc.Color(1, 0.8, 0.4), metalness: 1, gloss: 0.65 },
    { diffuse: new pc.Color(0.8, 0.2, 0.2), metalness: 0, gloss: 0.6 },
    { diffuse: new pc.Color(0.9, 0.9, 0.9), metalness: 0, gloss: 0.3 },
  ].map(createMaterial);
  const types = ['sphere', 'box', 'cone', 'torus', 'cylinder'];
  for (let index = 0; index < 35; index++) {
    const [type, material] = [types[index % types.length], materials[index % materials.length]];
    const [x, z] = [1.5 * ((index % 7) - 3), 1.6 * (Math.floor(index / 7) - 2)];
    add(app, 'render', { type, material }, [x, 0.5, z]).setEulerAngles(0, 25 * index, 0);
  }
}

function addLights(app: pc.Application): void {
  const shadow = { castShadows: true, shadowBias: 0.2, normalOffsetBias: 0.05 };
  const sun = { type: 'directional', intensity: 0.6, shadowDistance: 22, ...shadow };
  add(app, 'light', sun, [0, 0, 0]).setEulerAngles(45, -50, 0);
  app.scene.lighting.shadowAtlasResolution = 1024;
  for (const x of [-3, 3]) {
    const color = new pc.Color(0.7 - 0.1 * x, 0.7, 0.7 + 0.1 * x);
    const spot = { type: 'spot', color, intensity: 3, range: 14, outerConeAngle: 45, ...shadow };
    add(app, 'light', spot, [x, 5, 3]).setEulerAngles(30, 0, 0);
  }
  for (const x of [-4.5, -1.5, 1.5, 4.5]) {
    const lamp = { type: 'omni', color: new pc.Color(0.3, 1, 0.4), intensity: 2, range: 3 };
    add(app, 'light', lamp, [x, 1.3, -2.4]);
  }
}

export default (async (canvas) => {
  const { width, height } = canvas;
  const graphicsDevice = (await pc.createGraphicsDevice(canvas, {
    deviceTypes: [pc.DEVICETYPE_WEBGPU],
    antialias: true,
  })) as pc.GraphicsDevice;
  const app = new pc.Application(canvas, { graphicsDevice });
  app.setCanvasResolution(pc.RESOLUTION_FIXED, width, height);

  const sky = createSky(graphicsDevice);
  const samples = { size: 256, numReflectionSamples: 32, numAmbientSamples: 64 };
  app.scene.envAtlas = pc.EnvLighting.generateAtlas(sky, samples);
  app.scene.skyboxIntensity = 0.5;
  addMeshes(app);
  addLights(app);
  add(app, 'camera', { toneMapping: pc.TONEMAP_ACES }, [2, 6, 10]).lookAt(pc.Vec3.ZERO);

  app.autoRender = false;
  app.start();
  return () => app.render();
}) satisfies Program;
