// A glTF model that is made here, so that it needs no download and no licence.
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import * as THREE from 'three/webgpu';

const textureSize = 64;

/** `paint` takes two angles, each of which goes once round the texture. */
function paintTexture(paint: (u: number, v: number) => number[]): THREE.Texture {
  const image = new ImageData(textureSize, textureSize);
  const angle = (index: number): number => (2 * Math.PI * index) / textureSize;
  for (let pixel = 0; pixel < textureSize ** 2; pixel++) {
    const color = paint(angle(pixel % textureSize), angle(Math.floor(pixel / textureSize)));
    image.data.set([...color.map((channel) => 255 * channel), 255], 4 * pixel);
  }
  const canvas = document.createElement('canvas');
  canvas.width = canvas.height = textureSize;
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return new THREE.CanvasTexture(canvas);
}

function createVase(): THREE.Mesh {
  const outline = Array.from({ length: 25 }, (_, step) => {
    const height = step / 24;
    return new THREE.Vector2(0.5 + 0.25 * Math.sin(5.5 * height), 1.8 * height);
  });
  const wave = (angle: number): number => 0.5 + 0.5 * Math.sin(angle);
  const material = new THREE.MeshPhysicalMaterial({
    map: paintTexture((u, v) => [wave(4 * u), 0.3 + 0.4 * wave(2 * v), 1 - 0.8 * wave(4 * u)]),
    normalMap: paintTexture((u, v) => [0.45 + 0.1 * wave(3 * u), 0.45 + 0.1 * wave(3 * v), 1]),
    metalness: 0.4,
    roughness: 0.45,
    clearcoat: 0.6,
    clearcoatRoughness: 0.35,
    side: THREE.DoubleSide,
  });
  return new THREE.Mesh(new THREE.LatheGeometry(outline, 48), material);
}

/** Writes the vase as a GLB file with PNG textures, and loads that as any other model. */
export async function loadVase(): Promise<THREE.Object3D> {
  const file = await new GLTFExporter().parseAsync(createVase(), { binary: true });
  const { scene } = await new GLTFLoader().parseAsync(file as ArrayBuffer, '');
  return scene;
}
