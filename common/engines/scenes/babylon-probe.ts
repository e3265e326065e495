// PBR materials under image-based light and a sun that casts a shadow, round a mirror ball whose
// reflection probe is drawn anew in every frame.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { BackgroundMaterial } from '@babylonjs/core/Materials/Background/backgroundMaterial.js';
import { ImageProcessingConfiguration } from '@babylonjs/core/Materials/imageProcessingConfiguration.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { RawCubeTexture } from '@babylonjs/core/Materials/Textures/rawCubeTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { CreateTorus } from '@babylonjs/core/Meshes/Builders/torusBuilder.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { CubeMapToSphericalPolynomialTools } from '@babylonjs/core/Misc/HighDynamicRange/cubemapToSphericalPolynomial.js';
import { ReflectionProbe } from '@babylonjs/core/Probes/reflectionProbe.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { bumps, skyFaces, tiles } from '../assets/textures.js';
import { createScene, createTexture, whenReady } from '../babylon.js';
import type { Program } from '../program.js';

function createMaterial(scene: Scene, members: Partial<PBRMaterial>): PBRMaterial {
  return Object.assign(new PBRMaterial('material', scene), { metallic: 0, ...members });
}

function createSky(scene: Scene): RawCubeTexture {
  const { TEXTUREFORMAT_RGBA: format, TEXTURETYPE_UNSIGNED_BYTE: type } = Constants;
  const size = skyFaces[0]?.width ?? 0;
  const faces = skyFaces.map(({ pixels }) => pixels);
  const sky = new RawCubeTexture(scene, faces, size, format, type, true);
  const [right = null, left = null, up = null, down = null, front = null, back = null] = faces;
  const cube = { right, left, up, down, front, back, size, format, type, gammaSpace: true };
  sky.sphericalPolynomial =
    CubeMapToSphericalPolynomialTools.ConvertCubeMapToSphericalPolynomial(cube);
  return sky;
}

function createSkybox(scene: Scene): Mesh {
  const material = new BackgroundMaterial('sky', scene);
  material.backFaceCulling = false;
  material.reflectionTexture = createSky(scene);
  material.reflectionTexture.coordinatesMode = Constants.TEXTURE_SKYBOX_MODE;
  return Object.assign(CreateBox('sky', { size: 60 }, scene), { material });
}

function createRing(scene: Scene, count: number): Mesh[] {
  return Array.from({ length: count }, (_, index) => {
    const mesh =
      index % 2 === 0
        ? CreateSphere('ball', { diameter: 1, segments: 12 }, scene)
        : CreateTorus('torus', { diameter: 0.8, thickness: 0.35, tessellation: 20 }, scene);
    const angle = (2 * Math.PI * index) / count;
    mesh.position.set(3.2 * Math.cos(angle), 0.6, 3.2 * Math.sin(angle));
    mesh.rotation.set(1, index, 0);
    mesh.material = createMaterial(scene, {
      albedoColor: Color3.FromHSV((360 * index) / count, 0.8, 0.9),
      metallic: index % 3 === 0 ? 1 : 0,
      roughness: 0.3 + 0.1 * (index % 4),
    });
    return mesh;
  });
}

export default (async (canvas) => {
  const scene = await createScene(canvas, true);
  scene.environmentTexture = createSky(scene);
  scene.imageProcessingConfiguration.toneMappingEnabled = true;
  scene.imageProcessingConfiguration.toneMappingType =
    ImageProcessingConfiguration.TONEMAPPING_ACES;

  const ground = CreateGround('ground', { width: 12, height: 12 }, scene);
  ground.receiveShadows = true;
  ground.material = createMaterial(scene, {
    albedoTexture: createTexture(scene, tiles, 3),
    bumpTexture: createTexture(scene, bumps, 3),
    roughness: 0.7,
  });
  const ring = createRing(scene, 12);
  const mirror = CreateSphere('mirror', { diameter: 3, segments: 24 }, scene);
  mirror.position.y = 1.5;

  const probe = new ReflectionProbe('probe', 128, scene);
  probe.attachToMesh(mirror);
  probe.renderList = [ground, ...ring, createSkybox(scene)];
  const reflectionTexture = probe.cubeTexture;
  mirror.material = createMaterial(scene, { metallic: 1, roughness: 0.1, reflectionTexture });

  const sun = new DirectionalLight('sun', new Vector3(1, -2, 0.6), scene);
  sun.position.set(-5, 10, -3);
  sun.intensity = 3;
  const shadows = new ShadowGenerator(1024, sun);
  shadows.usePercentageCloserFiltering = true;
  for (const mesh of [mirror, ...ring]) shadows.addShadowCaster(mesh);
  return whenReady(scene);
}) satisfies Program;
