// A town of 400 meshes, recorded once in a render bundle and replayed in every frame.
import * as THREE from 'three/webgpu';
import { seededRandom } from '../assets/random.js';
import type { Program } from '../program.js';
import { createCamera, createRenderer } from '../three.js';

const side = 20;

export default (async (canvas) => {
  const renderer = await createRenderer(canvas, true);
  const random = seededRandom();
  const shapes = [
    new THREE.BoxGeometry(0.4, 1, 0.4),
    new THREE.CylinderGeometry(0.2, 0.2, 1, 16),
    new THREE.ConeGeometry(0.25, 1, 12),
  ];
  const materials = [0xd08060, 0xe0d0a0, 0x6090b0, 0x80a070].map(
    (color) => new THREE.MeshPhongMaterial({ color }),
  );
  const town = new THREE.BundleGroup();
  for (let index = 0; index < side * side; index++) {
    const material = materials[Math.floor(materials.length * random())];
    const house = new THREE.Mesh(shapes[index % shapes.length], material);
    const [column, row] = [index % side, Math.floor(index / side)];
    house.scale.y = 0.3 + 1.2 * random();
    house.position.set(0.6 * (column - side / 2), house.scale.y / 2, 0.6 * (row - side / 2));
    town.add(house);
  }

  const sun = new THREE.DirectionalLight(0xffffff, 2.5);
  sun.position.set(-2, 3, 2);
  const scene = new THREE.Scene().add(town, sun, new THREE.HemisphereLight(0xa0c0ff, 0x403020));
  scene.background = new THREE.Color(0x283038);
  const camera = createCamera(canvas, [7, 9, 10]);
  return () => renderer.render(scene, camera);
}) satisfies Program;
