import { pass, screenUV, vec2, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { ThreeProgram } from '../../../bench/three/canvas-renderer.js';

function stage(...objects: THREE.Object3D[]) {
  const light = new THREE.DirectionalLight(0xffffff, 2.5);
  light.position.set(1, 2, 3);
  const scene = new THREE.Scene().add(light, new THREE.AmbientLight(0xffffff, 0.5), ...objects);
  scene.background = new THREE.Color(0x283038);
  const camera = new THREE.PerspectiveCamera(40, 1, 2, 10);
  camera.position.z = 5;
  return { scene, camera };
}

function show(create: () => THREE.Object3D[]): ThreeProgram {
  return (renderer) => {
    const { scene, camera } = stage(...create());
    return () => renderer.render(scene, camera);
  };
}

function tiltedBox() {
  const box = new THREE.Mesh(new THREE.BoxGeometry(1.6, 1.6, 1.6), new THREE.MeshNormalMaterial());
  box.rotation.set(0.5, 0.7, 0.1);
  return box;
}

export const transparency = show(() => [
  tiltedBox(),
  ...[0xff4040, 0x40ff40, 0x4040ff].map((color, index) => {
    const material = new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.4 });
    const pane = new THREE.Mesh(new THREE.PlaneGeometry(1.5, 1.5), material);
    pane.position.set(0.6 * index - 0.6, 0.3 * index - 0.3, 0.4 * index + 0.3);
    pane.rotation.z = 0.2 * index;
    return pane;
  }),
]);

export const instancing = show(() => {
  const boxes = new THREE.InstancedMesh(new THREE.BoxGeometry(), new THREE.MeshPhongMaterial(), 4);
  for (let index = 0; index < boxes.count; index++) {
    const turn = new THREE.Matrix4().makeRotationFromEuler(new THREE.Euler(index, 0.4 * index, 0));
    boxes.setMatrixAt(index, turn.setPosition(1.5 * (index % 2) - 0.75, index < 2 ? 0.7 : -0.7, 0));
    boxes.setColorAt(index, new THREE.Color().setHSL(index / 4, 0.7, 0.5));
  }
  return [boxes];
});

export const skinning = show(() => {
  const geometry = new THREE.CylinderGeometry(0.5, 0.5, 2.6, 24, 12);
  const positions = geometry.getAttribute('position');
  const shares = Array.from({ length: positions.count }, (_, i) => positions.getY(i) / 2.6 + 0.5);
  const joints = shares.flatMap(() => [0, 1, 0, 0]);
  const weights = shares.flatMap((share) => [1 - share, share, 0, 0]);
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(joints, 4));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));
  const arm = new THREE.SkinnedMesh(geometry, new THREE.MeshLambertMaterial({ color: 0xe09050 }));
  const [root, elbow] = [new THREE.Bone(), new THREE.Bone()];
  arm.add(root.add(elbow));
  arm.bind(new THREE.Skeleton([root, elbow]));
  elbow.rotation.z = 1.1;
  return [arm];
});

export const linesAndPoints = show(() => {
  const spiral = (count: number, radius: number, step: number) =>
    new THREE.BufferGeometry().setFromPoints(
      Array.from({ length: count }, (_, index) =>
        new THREE.Vector3(radius * (0.3 + index / count), 0, 0).applyAxisAngle(
          new THREE.Vector3(0, 0, 1),
          step * index,
        ),
      ),
    );
  return [
    new THREE.Line(spiral(14, 1.2, 0.9), new THREE.LineBasicMaterial({ color: 0xffe080 })),
    new THREE.Points(spiral(400, 1.3, 2.4), new THREE.PointsMaterial({ color: 0x80e0ff })),
  ];
});

/** Reads the scene's colour and its depth, which is a multisampled texture with antialiasing. */
export const postProcessing: ThreeProgram = (renderer) => {
  const { scene, camera } = stage(tiltedBox());
  const scenePass = pass(scene, camera);
  const shifted = scenePass.getTextureNode().sample(screenUV.add(vec2(0.04, 0)));
  const nearness = scenePass.getLinearDepthNode().oneMinus();
  const color = vec4(shifted.r, scenePass.getTextureNode().g, nearness, 1);
  const pipeline = new THREE.RenderPipeline(renderer, color);
  return () => pipeline.render();
};

/** White on black in linear output, so that a pixel's level is its coverage. */
export const spokes: ThreeProgram = (renderer) => {
  const corners = Array.from({ length: 11 }, (_, spoke) => (2 * Math.PI * spoke) / 11).flatMap(
    (angle) =>
      [0, 1, 2].map((i) =>
        new THREE.Vector3().setFromCylindricalCoords(i && 1.7, angle + 0.25 * i, 0),
      ),
  );
  const geometry = new THREE.BufferGeometry().setFromPoints(corners).rotateX(Math.PI / 2);
  const { scene, camera } = stage(new THREE.Mesh(geometry, new THREE.MeshBasicMaterial()));
  scene.background = new THREE.Color(0);
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  return () => renderer.render(scene, camera);
};
