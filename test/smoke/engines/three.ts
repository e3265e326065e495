import * as THREE from 'three/webgpu';
import type { Program } from '../../../common/engines/program.js';

export default (async (canvas) => {
  const renderer = await new THREE.WebGPURenderer({ canvas, antialias: true }).init();
  const camera = new THREE.PerspectiveCamera().translateZ(2.6);
  const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.CircleGeometry()));
  scene.background = new THREE.Color('black');
  return () => renderer.render(scene, camera);
}) satisfies Program;
