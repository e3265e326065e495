// A red card that casts a shadow on a floor.
import * as THREE from 'three/webgpu';
import { createCamera, createFloor, createRenderer } from '../../../common/engines/three.js';
import { loop, variant } from './loop.js';

await loop(async (canvas) => {
  const renderer = await createRenderer(canvas, true);
  const geometry = new THREE.PlaneGeometry(2, 1.6);
  if (variant === 'winding') geometry.index!.array.reverse();
  if (variant === 'normal') geometry.attributes.normal.array.fill(NaN, 6, 9);
  const material = new THREE.MeshLambertMaterial({ name: 'card', color: 'crimson' });
  material.shadowSide = THREE.DoubleSide;
  const card = new THREE.Mesh(geometry, material);
  const floor = createFloor(new THREE.MeshLambertMaterial({ name: 'floor', color: 'slategray' }));
  const sun = new THREE.DirectionalLight('white', 3);
  sun.position.set(-2, 3, 4);
  Object.assign(sun.shadow.camera, { left: -2, right: 2, top: 2, bottom: -2, far: 12 });
  sun.castShadow = card.castShadow = true;
  const scene = new THREE.Scene().add(card, floor.translateY(-0.8), sun);
  scene.background = new THREE.Color(0x182030);
  const camera = createCamera(canvas, [1, 1.5, 4]);
  return () => renderer.render(scene, camera);
});
