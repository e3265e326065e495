// 25 meshes of five physical materials, under image-based light and a sun that casts a shadow.
import * as THREE from 'three/webgpu';
import { bumps, skyPanorama, tiles } from '../assets/textures.js';
import type { Program } from '../program.js';
import { createCamera, createFloor, createRenderer, createTexture } from '../three.js';

function createSun(): THREE.Light {
  const sun = new THREE.DirectionalLight(0xfff2e0, 3);
  sun.position.set(-5, 8, 3);
  sun.castShadow = true;
  Object.assign(sun.shadow.camera, { left: -6, right: 6, top: 6, bottom: -6, far: 20 });
  sun.shadow.mapSize.set(1024, 1024);
  sun.shadow.normalBias = 0.03;
  return sun;
}

export default (async (canvas) => {
  const renderer = await createRenderer(canvas, true);
  const map = createTexture(tiles, THREE.SRGBColorSpace, 2);
  const normalMap = createTexture(bumps, THREE.NoColorSpace, 2);
  const materials = [
    { color: 0xffc860, metalness: 1, roughness: 0.3 },
    { color: 0x2060c0, roughness: 0.4 },
    { map, normalMap, roughness: 0.6 },
    { color: 0xb01818, roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.2 },
    { color: 0x205030, roughness: 0.9, sheen: 1, sheenColor: 0x90e0a0, sheenRoughness: 0.5 },
  ].map((parameters) => new THREE.MeshPhysicalMaterial(parameters));
  const shapes = [
    new THREE.SphereGeometry(0.55, 32, 16),
    new THREE.TorusKnotGeometry(0.33, 0.12, 64, 10),
    new THREE.BoxGeometry(0.8, 0.8, 0.8),
    new THREE.TorusGeometry(0.4, 0.17, 12, 32),
  ];

  const scene = new THREE.Scene().add(createSun(), createFloor(materials[2] as THREE.Material));
  for (let index = 0; index < 24; index++) {
    const mesh = new THREE.Mesh(shapes[index % shapes.length], materials[index % materials.length]);
    mesh.position.set(1.4 * ((index % 6) - 2.5), 0.6, 1.5 * (Math.floor(index / 6) - 1.5));
    mesh.rotation.y = index;
    mesh.castShadow = mesh.receiveShadow = true;
    scene.add(mesh);
  }
  const sky = createTexture(skyPanorama, THREE.SRGBColorSpace);
  sky.mapping = THREE.EquirectangularReflectionMapping;
  scene.environment = sky;
  scene.background = new THREE.Color(0x303844);

  const camera = createCamera(canvas, [1.5, 5.5, 9]);
  return () => renderer.render(scene, camera);
}) satisfies Program;
