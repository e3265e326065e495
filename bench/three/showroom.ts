// A glTF model with a physical material, under an environment map and a light that casts shadows.
import * as THREE from 'three/webgpu';
import { loadVase } from './vase.js';

function createSky(): THREE.Texture {
  const [width, height] = [64, 32];
  const texels = new Uint8Array(4 * width * height);
  for (let texel = 0; texel < width * height; texel++) {
    const up = Math.floor(texel / width) / height;
    const warmth = 0.5 + 0.5 * Math.sin((4 * Math.PI * (texel % width)) / width);
    texels.set([40 + 160 * warmth * up, 40 + 130 * up, 50 + 200 * up, 255], 4 * texel);
  }
  const sky = new THREE.DataTexture(texels, width, height);
  sky.mapping = THREE.EquirectangularReflectionMapping;
  sky.magFilter = sky.minFilter = THREE.LinearFilter;
  sky.needsUpdate = true;
  return sky;
}

export async function showroom(renderer: THREE.WebGPURenderer): Promise<() => void> {
  const vase = await loadVase();
  vase.traverse((part) => (part.castShadow = true));
  const floor = new THREE.Mesh(
    new THREE.CircleGeometry(2.5, 48).rotateX(-Math.PI / 2),
    new THREE.MeshLambertMaterial({ color: 0x998877 }),
  );
  floor.receiveShadow = true;
  const sun = new THREE.DirectionalLight(0xffffff, 2);
  sun.position.set(-3, 4, 2);
  sun.castShadow = true;

  const scene = new THREE.Scene().add(vase, floor, sun);
  scene.environment = scene.background = createSky();
  const { width, height } = renderer.domElement;
  const camera = new THREE.PerspectiveCamera(40, width / height, 0.5, 20);
  camera.position.set(0.5, 2.4, 4.2);
  camera.lookAt(0.2, 0.7, 0);
  renderer.shadowMap.enabled = true;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  return () => renderer.render(scene, camera);
}
