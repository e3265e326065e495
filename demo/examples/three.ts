// Only `deviceFor` and `wrapContext` know of fragops. The rest is an ordinary three.js program.
import { wrapContext, wrapDevice, type WrappedDevice } from 'fragops/webgpu';
import * as THREE from 'three/webgpu';
import type { Settings } from '../catalog/three.js';
import { card, facts } from '../panels/figures.js';
import type { Draw, Stage } from '../player/stage.js';
import { knot } from '../../common/scene/geometry.js';
import { createSubject } from '../scene/three-subject.js';

/** A wrapped device holds its compiled kernels, so keeping the last makes a switch back quick. */
let kept: { plain: GPUDevice; key: string; wrapped: WrappedDevice } | undefined;

function deviceFor(plain: GPUDevice, { renderer, samples, lineWidth }: Settings): GPUDevice {
  if (renderer === 'native') return plain;
  const key = `${samples} ${lineWidth}`;
  if (kept?.plain === plain && kept.key === key) return kept.wrapped;

  kept?.wrapped.rasterizer.destroy();
  const wrapped = wrapDevice(plain, {
    sampleCount: samples,
    pipelineDefaults: ({ primitive }) =>
      primitive?.topology === 'line-list' ? { primitive: { lineWidth } } : undefined,
  });
  kept = { plain, key, wrapped };
  return wrapped;
}

function createScene(subject: THREE.Mesh): THREE.Scene {
  const floor = new THREE.Mesh(
    new THREE.CircleGeometry(1.8, 64).rotateX(-Math.PI / 2).translate(0, -1, 0),
    new THREE.MeshLambertMaterial({ color: 0x3a4560 }),
  );
  const grid = new THREE.PolarGridHelper(1.8, 24, 6, 64, 0x8fa0c4, 0x8fa0c4).translateY(-0.99);
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(-1.5, 4, 2);
  Object.assign(sun.shadow.camera, { left: -1.2, right: 1.2, top: 1.2, bottom: -1.2, far: 9 });
  sun.shadow.mapSize.set(256, 256);
  sun.castShadow = subject.castShadow = floor.receiveShadow = true;
  const sky = new THREE.HemisphereLight(0xbfd4ff, 0x303040, 1.2);
  return new THREE.Scene().add(subject, floor, grid, sun, sky);
}

export async function setUp(stage: Stage, settings: Settings): Promise<Draw<Settings>> {
  const device = deviceFor(stage.device, settings);
  const context = wrapContext(stage.context);
  const canvas = context.canvas as HTMLCanvasElement;
  const renderer = await new THREE.WebGPURenderer({
    canvas,
    device,
    context,
    antialias: true,
  }).init();
  const subject = stage.own(createSubject(stage.device, stage.model ?? knot()));
  stage.own({ destroy: () => void renderer.dispose() });
  renderer.shadowMap.enabled = true;

  const scene = createScene(subject.mesh);
  const camera = new THREE.PerspectiveCamera();

  return ({ size: { width, height }, camera: { worldFromView, fieldOfView, near, far } }) => {
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    const fov = THREE.MathUtils.radToDeg(fieldOfView);
    Object.assign(camera, { fov, aspect: width / height, near, far }).updateProjectionMatrix();
    camera.matrix
      .fromArray(worldFromView)
      .decompose(camera.position, camera.quaternion, camera.scale);
    subject.faceEye(camera.position);
    renderer.render(scene, camera);

    const { drawCalls, triangles } = renderer.info.render;
    const samples = settings.renderer === 'native' ? 4 : settings.samples;
    const figures = { Samples: samples, 'Draw calls': drawCalls, Triangles: triangles };
    return () => [
      card(
        `This frame, drawn by ${settings.renderer === 'native' ? 'the native pipeline' : 'fragops'}`,
        facts(figures),
      ),
    ];
  };
}
