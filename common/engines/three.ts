// What the three.js scenes share.
import * as THREE from 'three/webgpu';
import type { Picture } from '../picture.js';

export async function createRenderer(
  canvas: HTMLCanvasElement,
  antialias: boolean,
): Promise<THREE.WebGPURenderer> {
  const renderer = new THREE.WebGPURenderer({ canvas, antialias });
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  renderer.shadowMap.enabled = true;
  return renderer.init();
}

export function createCamera(
  { width, height }: HTMLCanvasElement,
  position: THREE.Vector3Tuple,
): THREE.Camera {
  const camera = new THREE.PerspectiveCamera(40, width / height, 0.5, 60);
  camera.position.set(...position);
  camera.lookAt(0, 0, 0);
  return camera;
}

export function createTexture(
  { pixels, width, height }: Picture,
  colorSpace: THREE.ColorSpace,
  repeats = 1,
): THREE.Texture {
  const texture = new THREE.DataTexture(pixels, width, height);
  texture.colorSpace = colorSpace;
  texture.wrapS = texture.wrapT = THREE.RepeatWrapping;
  texture.repeat.setScalar(repeats);
  texture.magFilter = THREE.LinearFilter;
  texture.minFilter = THREE.LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  texture.needsUpdate = true;
  return texture;
}

export function createFloor(material: THREE.Material): THREE.Mesh {
  const floor = new THREE.Mesh(new THREE.CircleGeometry(8, 64).rotateX(-Math.PI / 2), material);
  floor.receiveShadow = true;
  return floor;
}
