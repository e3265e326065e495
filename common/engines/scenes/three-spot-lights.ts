// MeshStandardMaterial under two spot lights that cast shadows: a long shader with many branches.
import * as THREE from 'three/webgpu';
import type { Program } from '../program.js';
import { createCamera, createFloor, createRenderer } from '../three.js';

function createSpotLight(color: number, x: number): THREE.Light {
  const light = new THREE.SpotLight(color, 150, 20, 0.6, 0.4);
  light.position.set(x, 6, 3);
  light.castShadow = true;
  light.shadow.normalBias = 0.04;
  return light;
}

export default (async (canvas) => {
  const renderer = await createRenderer(canvas, false);
  const material = new THREE.MeshStandardMaterial({ color: 0xd0d0d0, roughness: 0.5 });
  const scene = new THREE.Scene().add(
    createFloor(material),
    createSpotLight(0xff9050, -4),
    createSpotLight(0x60a0ff, 4),
    new THREE.AmbientLight(0xffffff, 0.15),
  );
  scene.background = new THREE.Color(0x101018);

  const knot = new THREE.TorusKnotGeometry(0.5, 0.18, 96, 12);
  for (let index = 0; index < 6; index++) {
    const mesh = new THREE.Mesh(knot, material);
    mesh.position.setFromCylindricalCoords(2.2, (index * Math.PI) / 3, 1);
    mesh.rotation.y = index;
    mesh.castShadow = mesh.receiveShadow = true;
    scene.add(mesh);
  }
  const camera = createCamera(canvas, [1, 6, 8]);
  return () => renderer.render(scene, camera);
}) satisfies Program;
