import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import {
  drawNatively,
  drawWithFragops,
  isCovered,
  STORAGE_WORDS,
  type Picture,
  type Scene,
} from './scene.js';
import { CLEAR, SIZE } from './target.js';

function expectPicture(actual: Picture, expected: Picture, tolerance: number) {
  expected.pixels.forEach((value, index) => {
    const pixel = index >> 2;
    const place = `pixel (${pixel % SIZE}, ${Math.floor(pixel / SIZE)}), component ${index % 4}`;
    expect(actual.pixels[index], place).to.be.closeTo(value, tolerance);
  });
  expected.storage.forEach((value, index) => {
    expect(actual.storage[index], `storage word ${index}`).to.equal(value);
  });
}

export async function expectNativePicture(device: GPUDevice, scene: Scene, tolerance = 0) {
  const native = await drawNatively(device, { ...scene, code: scene.nativeCode ?? scene.code });
  const isBlank = native.pixels.every((it) => it === CLEAR[0]) && !native.storage.some(Boolean);
  expect(isBlank, 'the native pipeline left no trace').to.equal(false);
  expectPicture(await drawWithFragops(device, scene), native, tolerance);
}

export function matchesNative(name: string, scene: Scene | string, tolerance = 0) {
  gpuTest(name, ({ device }) =>
    expectNativePicture(device, typeof scene === 'string' ? { code: scene } : scene, tolerance),
  );
}

/** What one covered pixel leaves: its colour unless it is discarded, and word `cell` of storage. */
type Outcome = (x: number, y: number) => { color?: number[]; stored?: number };

export async function expectOutcome(
  device: GPUDevice,
  scene: Scene,
  outcome: Outcome,
  tolerance = 0,
) {
  const pixels = new Float32Array(SIZE * SIZE * 4);
  const storage = new Uint32Array(STORAGE_WORDS);
  for (let cell = 0; cell < SIZE * SIZE; cell++) {
    const [x, y] = [cell % SIZE, Math.floor(cell / SIZE)];
    const { color = CLEAR, stored = 0 } = isCovered(x, y) ? outcome(x, y) : {};
    pixels.set(color, cell * 4);
    storage[cell] = stored;
  }
  expectPicture(await drawWithFragops(device, scene), { pixels, storage }, tolerance);
}

/** For extensions, and for what native drivers disagree on. */
export function gives(name: string, code: string, outcome: Outcome) {
  gpuTest(name, ({ device }) => expectOutcome(device, { code }, outcome));
}
