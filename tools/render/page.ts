// The half of the render command that runs in the browser.
import { createRasterizer } from 'fragops';
import type { Orbit } from '../../common/scene/camera.js';
import type { Geometry } from '../../common/scene/shape.js';
import { knot } from '../../common/scene/geometry.js';
import { errorMessage } from '../../common/error-message.js';
import {
  createOutputTexture,
  readPicture,
  throwOnGpuErrors,
  withDevice,
} from '../page/offscreen.js';
import { timeFrame } from '../page/time-frame.js';
import { encodePicture, type EncodedPicture, type Size } from '../../common/picture.js';
import type { FileOffers } from './offer-files.js';
import { createRenderer } from './renderer.js';
import type { Sampling } from './sampling.js';

/** What the picture shows, and from where. */
interface Subject {
  geometry: Geometry;
  triangles: number;
  orbit: Orbit;
  warnings: string[];
}

export interface Rendering {
  picture: EncodedPicture;
  frameMs: number;
  triangles: number;
  warnings: string[];
}

const blankWarning =
  'The picture has one colour. Try a larger --size or more --samples. A material that is clear, or single-sided and seen from behind, shows nothing.';

async function findFiles(path: string): Promise<File[]> {
  const id = await (window as unknown as FileOffers).offerFile(path);
  return id ? [...((document.getElementById(id) as HTMLInputElement).files ?? [])] : [];
}

async function loadSubject(name: string): Promise<Subject> {
  const [{ readModel }, { modelGeometry }] = await Promise.all([
    import('../../common/models/load-model.js'),
    import('../../common/scene/model-geometry.js'),
  ]);
  const [file] = await findFiles(name);
  if (!file) throw new Error(`Cannot open "${name}".`);
  const model = await readModel(file, findFiles);
  // Its front turns to the light, and no plane of the axes is seen edge-on.
  const orbit = { yaw: -29, pitch: 23, zoom: 1.07 };
  const triangles = model.indices.length / 3;
  return { geometry: modelGeometry(model), triangles, orbit, warnings: model.warnings };
}

function knotSubject(): Subject {
  const geometry = knot(192, 24);
  return {
    geometry,
    triangles: geometry.indices.length / 3,
    orbit: { yaw: -8, pitch: 10, zoom: 1 },
    warnings: [],
  };
}

function draw(subject: Subject, size: Size, sampling: Sampling): Promise<Rendering> {
  return withDevice(async (device) => {
    const raster = createRasterizer(device);
    const target = createOutputTexture(device, size);
    const encode = await createRenderer(raster, target, sampling, subject.geometry, subject.orbit);
    // The first frame also compiles and allocates, so it is the second that counts.
    await timeFrame(device, encode);
    const frameMs = await timeFrame(device, encode);
    await throwOnGpuErrors(raster);
    const picture = await readPicture(device, target);
    const isBlank = picture.pixels.every((level, at) => level === picture.pixels[at % 4]);
    const warnings = isBlank ? [...subject.warnings, blankWarning] : subject.warnings;
    return {
      picture: encodePicture(picture),
      frameMs,
      triangles: subject.triangles,
      warnings,
    };
  });
}

/**
 * `name` is that of a model in the folder that `offerFiles` opened, or null for the knot. A fault of
 * the file is returned, because Puppeteer would add a stack trace to a thrown error's message.
 */
export async function render(
  size: Size,
  sampling: Sampling,
  name: string | null,
): Promise<Rendering | string> {
  const subject = name === null ? knotSubject() : await loadSubject(name).catch(errorMessage);
  return typeof subject === 'string' ? subject : draw(subject, size, sampling);
}
