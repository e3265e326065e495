/** Comparisons of whole results, which say where they differ. */
import { expect } from 'chai';
import type { PixelContents, PixelTrace, SampleArray, TracedFragment } from 'fragops';
import { Image, type ImageShape } from '../reference/framebuffer/image.js';
import { expectShaderValues } from './compare-shader-values.js';
import type { Expectation, ExpectedFragment, ExpectedPixel } from './run/expectation.js';
import { shapeOf } from './scene-defaults.js';
import { ASPECTS, type ByAspect, type Scene, type SceneResult } from './scene.js';

const LISTED_DIFFERENCES = 4;

function placeOf(index: number, { width, height, sampleCount, components }: ImageShape): string {
  const sample = Math.floor(index / components);
  const pixel = Math.floor(sample / sampleCount);
  const row = Math.floor(pixel / width);
  const place = `layer ${Math.floor(row / height)} pixel (${pixel % width}, ${row % height})`;
  return `${place} sample ${sample % sampleCount} component ${index % components}`;
}

function differences(
  label: string,
  actual: ArrayLike<number> | null | undefined,
  { low, high }: { low: ArrayLike<number>; high: ArrayLike<number> },
  place: (index: number) => string,
): string[] {
  if (actual?.length !== low.length)
    return [`${label}: ${actual?.length} values, not ${low.length}`];
  const wrong = [];
  for (let i = 0; i < actual.length; i++) {
    const isInRange = actual[i]! >= low[i]! && actual[i]! <= high[i]!;
    // A NaN lies in no range, but two runs that overflow alike both have it.
    if (!isInRange && !Object.is(actual[i], low[i])) wrong.push(i);
  }
  if (wrong.length === 0) return [];
  const listed = wrong.slice(0, LISTED_DIFFERENCES).map((i) => {
    const wanted = low[i] === high[i] ? low[i] : `${low[i]} to ${high[i]}`;
    return `  ${place(i)} is ${actual[i]}, expected ${wanted}`;
  });
  return [`${label}: ${wrong.length} of ${actual.length} values differ`, ...listed];
}

const imageDifferences = (label: string, actual: SampleArray | null | undefined, expected: Image) =>
  differences(label, actual, expected, (index) => placeOf(index, expected.shape));

const listDifferences = (label: string, actual: ArrayLike<number>, expected: ArrayLike<number>) =>
  differences(label, actual, { low: expected, high: expected }, (index) => `entry ${index}`);

function failOn(lines: string[]): void {
  if (lines.length > 0) throw new Error(lines.join('\n'));
}

type ExpectedResult = Pick<Expectation, 'attachments' | 'counts' | 'storage'>;

function resultDifferences(actual: SceneResult, expected: ExpectedResult): string[] {
  const images = Object.entries(expected.attachments).flatMap(([name, aspects]) =>
    ASPECTS.flatMap((aspect) => {
      const [samples, image] = [actual.attachments[name]?.[aspect], aspects[aspect]];
      return image ? imageDifferences(`${aspect} of '${name}'`, samples, image) : [];
    }),
  );
  return [
    ...images,
    ...listDifferences('query counts', actual.counts, expected.counts),
    ...listDifferences('storage', actual.storage, expected.storage),
  ];
}

function expectPixel(label: string, actual: PixelContents, expected: ExpectedPixel): void {
  const compare = (part: string, samples: SampleArray | null | undefined, image?: Image) => {
    if (image) failOn(imageDifferences(`${label}, ${part}`, samples, image));
    else expect(samples, `${label}, ${part}`).to.equal(null);
  };
  expect(actual.colors, `${label}, colours`).to.have.length(expected.colors.length);
  expected.colors.forEach((image, i) => compare(`colour ${i}`, actual.colors[i], image));
  compare('depth', actual.depth, expected.depth);
  compare('stencil', actual.stencil, expected.stencil);
}

export function expectTrace(
  label: string,
  actual: PixelTrace | undefined,
  expected: ExpectedFragment[],
) {
  const summarize = (fragment: ExpectedFragment | TracedFragment) =>
    [
      `draw ${fragment.draw} instance ${fragment.instance} primitive ${fragment.primitive}`,
      `front ${fragment.frontFacing} size ${fragment.fragmentSize.join('x')} coverage ${fragment.coverage}`,
      ...fragment.operations.map(({ operation, coverage }) => `${operation} ${coverage}`),
      `removed by ${fragment.removedBy}`,
    ].join(', ');
  expect(actual?.truncated, `${label}, truncated`).to.equal(false);
  expected.forEach((wanted, index) => {
    const [fragment, place] = [actual!.fragments[index], `${label}, fragment ${index}`];
    const [found, wantedSummary] = [fragment && summarize(fragment), summarize(wanted)];
    if (found !== wantedSummary) failOn([`${place} is`, `  ${found}, not`, `  ${wantedSummary}`]);
    expectShaderValues(place, fragment!, wanted);
    expectPixel(`${place} before`, fragment!.before, wanted.before);
    expectPixel(`${place} after`, fragment!.after, wanted.after);
  });
  expect(actual!.fragments.length, `${label}, fragments`).to.equal(expected.length);
}

/** Every sample, count, storage word and trace entry has to be one that the reference accepts. */
export function expectToMatchReference(actual: SceneResult, expected: Expectation): void {
  failOn(expected.closeCalls.map(({ reason }) => `The scene has no single answer: ${reason}`));
  failOn(resultDifferences(actual, expected));
  expected.traces.forEach((trace, pass) => {
    if (trace) expectTrace(`trace of pass ${pass}`, actual.traces[pass], trace);
  });
}

/** Two runs of a scene have to agree exactly in their samples, counts and storage. */
export function expectSameResult(scene: Scene, actual: SceneResult, expected: SceneResult): void {
  const attachments: Record<string, ByAspect<Image>> = {};
  for (const [name, aspects] of Object.entries(expected.attachments)) {
    const shape = shapeOf(scene.size, scene.attachments[name]!);
    const images = Object.entries(aspects).map(([aspect, data]) => [
      aspect,
      new Image(shape, data),
    ]);
    attachments[name] = Object.fromEntries(images);
  }
  failOn(resultDifferences(actual, { ...expected, attachments }));
}

/** For an answer worked out by hand: `expected` gives the components of each sample. */
export function expectSamples(
  scene: Scene,
  result: SceneResult,
  { attachment, aspect = 'color' }: { attachment: string; aspect?: keyof ByAspect<unknown> },
  expected: (x: number, y: number, sample: number) => number | readonly number[],
  tolerance = 0,
): void {
  const shape = shapeOf(scene.size, scene.attachments[attachment]!);
  const { width, height, sampleCount } = shape;
  const values = Array.from({ length: width * height * sampleCount }, (_, index) => {
    const pixel = Math.floor(index / sampleCount);
    return expected(pixel % width, Math.floor(pixel / width), index % sampleCount);
  }).flat();
  const range = { low: values.map((v) => v - tolerance), high: values.map((v) => v + tolerance) };
  const actual = result.attachments[attachment]?.[aspect];
  failOn(differences(`${aspect} of '${attachment}'`, actual, range, (i) => placeOf(i, shape)));
}
