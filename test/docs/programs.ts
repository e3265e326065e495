// Puts the manual's complete programs together as it tells a reader to. test/package runs them.
import { allSamples, sampleAt, type Sample } from './pages.js';

const triangle = sampleAt('README.md#draw-a-triangle-at-16-samples');
const three = sampleAt('docs/drop-in.md#drop-in');
const headless = sampleAt('docs/headless.md#write-a-picture-to-a-file');
const nodeDevice = sampleAt('docs/headless.md#node');
const denoDevice = sampleAt('docs/headless.md#deno');
const guideSetUp = sampleAt('docs/guide.md#set-up-the-samples');
const guideTasks = allSamples.filter(
  (sample) => sample.place.startsWith('docs/guide.md') && sample !== guideSetUp,
);

const seam = '// The triangle';

export const programs = {
  triangle: triangle.code,
  three: three.code,
  inspect: sampleAt('docs/inspect.md#pixel-history').code,
  nodeDevice: nodeDevice.code,
  denoDevice: denoDevice.code,
  headless: headless.code.replace(seam, () => triangle.code.slice(triangle.code.indexOf(seam))),
  guide: [
    "import { device } from './device.js';",
    guideSetUp.code,
    ...guideTasks.map(({ code }) => `{\n${code}\n}`),
    'device.destroy();',
  ].join('\n'),
};

/** A page that runs one of them. */
export const pageOf = (script: string) => `<!doctype html>
<link rel="icon" href="data:," />
<body><script type="module" src="${script}"></script></body>`;

/** What the comments in the guide say that it prints. */
export const guideOutput: string[] = guideTasks.flatMap(({ code }) =>
  [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, line]) => line),
);

const inPrograms = [triangle, three, headless, nodeDevice, denoDevice, guideSetUp, ...guideTasks];

/** The samples that are part of no complete program. */
export const fragments: Sample[] = allSamples.filter((sample) => !inPrograms.includes(sample));
