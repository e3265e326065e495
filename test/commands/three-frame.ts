import { wrapContext } from 'fragops/webgpu';
import * as THREE from 'three/webgpu';
import { skyPanorama } from '../../common/engines/assets/textures.js';
import { createSurface } from '../../bench/engines/side/surface.js';
import { createCamera, createFloor, createTexture } from '../../common/engines/three.js';
import type { Size } from '../../common/picture.js';

/** A shadow pass of 25 meshes, a pass of those with a floor and a sky, and one that maps tones. */
export async function threeFrame(device: GPUDevice, size: Size): Promise<() => void> {
  const { canvas } = createSurface(size);
  wrapContext(canvas.getContext('webgpu')!);
  const renderer = await new THREE.WebGPURenderer({ canvas, device, antialias: true }).init();
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  renderer.shadowMap.enabled = true;

  const sun = new THREE.DirectionalLight();
  sun.position.set(-5, 8, 3);
  sun.castShadow = true;
  sun.shadow.mapSize.set(1024, 1024);
  const scene = new THREE.Scene().add(sun, createFloor(new THREE.MeshStandardMaterial()));
  const shapes = [
    new THREE.SphereGeometry(0.5, 48, 24),
    new THREE.TorusKnotGeometry(0.3, 0.1, 96, 12),
    new THREE.BoxGeometry(0.8, 0.8, 0.8),
  ];
  for (let index = 0; index < 25; index++) {
    const material = new THREE.MeshPhysicalMaterial({ roughness: index / 25 });
    const mesh = new THREE.Mesh(shapes[index % shapes.length], material);
    mesh.position.set(1.3 * ((index % 5) - 2), 0.6, 1.3 * (Math.floor(index / 5) - 2));
    mesh.castShadow = mesh.receiveShadow = true;
    scene.add(mesh);
  }
  const sky = createTexture(skyPanorama, THREE.SRGBColorSpace);
  sky.mapping = THREE.EquirectangularReflectionMapping;
  scene.environment = scene.background = sky;

  const camera = createCamera(canvas, [1.5, 5.5, 9]);
  return () => renderer.render(scene, camera);
}
