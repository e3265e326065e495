// Pictures of models, against values from the specifications of glTF, MTL and sRGB.
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openGpuPage, type GpuPage } from '../../tools/browser/gpu-page.js';
import { dataUri } from '../models/bracket.js';
import {
  blue,
  colored,
  corners,
  green,
  png,
  quarters,
  quartersPng,
  red,
  squareObj,
  squaresGltf,
  textured,
  upright,
  yellow,
  type Square,
} from '../models/squares.js';

const pageModule = fileURLToPath(new URL('../models/draw-page.ts', import.meta.url));
const side = 64;
const background = [16, 20, 28];
const [black, white] = [0, 255].map((level) => [level, level, level]);

let page: GpuPage;
beforeAll(async () => void (page = await openGpuPage()));
afterAll(() => page?.close());

async function draw(files: Record<string, string | Buffer>, { yaw = 0, ...sampling } = {}) {
  const { picture, warnings } = await page.call<{ picture; warnings: string[] }>(
    pageModule,
    'draw',
    Object.fromEntries(
      Object.entries(files).map(([name, it]) => [name, Buffer.from(it).toString('base64')]),
    ),
    side,
    { yaw, pitch: 0, zoom: 1 },
    { samples: 16, colorSamples: 4, reduction: 'merge', modulation: 'rgba', ...sampling },
  );
  const bytes = Buffer.from(picture.base64, 'base64');
  const pixel = (x: number, y: number) => [...bytes.subarray(4 * (y * side + x)).subarray(0, 3)];
  // The square's diagonal is 2 when fitted, and the view is 2 * 4 * 0.29 wide.
  const place = (along: number) => Math.floor((side / 2) * (1 + along / Math.SQRT2 / 1.16));
  const at = (x: number, y: number) => pixel(place(x), place(-y));
  const quarters = [at(-0.5, 0.5), at(0.5, 0.5), at(-0.5, -0.5), at(0.5, -0.5)];
  /** The pixels of the square that reaches so far from the centre. */
  const middle = (reach: number) =>
    Array.from({ length: 4 * reach * reach }, (_, it) =>
      pixel(side / 2 - reach + (it % (2 * reach)), side / 2 - reach + Math.floor(it / 2 / reach)),
    );
  return { warnings, at, quarters, middle };
}

const unlit = (material: object) => ({ extensions: { KHR_materials_unlit: {} }, ...material });

/** Without light, a pixel is the sRGB code of the base colour. */
function drawUnlit(squares: Square[], image?: Buffer, members?: object, options?: object) {
  const plain = squares.map((it) => ({ ...it, material: unlit(it.material!) }));
  return draw({ 'a.gltf': squaresGltf(plain, image, members) }, options);
}

function expectColors(actual: number[][], expected: number[][], tolerance = 1) {
  const near = actual.map((color, at) =>
    color.map((level, channel) => {
      const wanted = (expected[at] ?? expected[0])[channel];
      return Math.abs(level - wanted) <= tolerance ? wanted : level;
    }),
  );
  expect(near).toEqual(actual.map((_, at) => expected[at] ?? expected[0]));
}

const over = (front: number[], alpha: number, back: number[]) =>
  front.map((level, channel) => alpha * level + (1 - alpha) * back[channel]);

/** What scene.wgsl makes of a linear colour on a surface whose normal has this cosine to the light. */
const lit = (color: number[], cosine = 0.61) =>
  color.map((level) => 255 * Math.sqrt(level * (0.08 + 0.9 * cosine)));
const litBytes = (colors: number[][]) => colors.map((color) => lit(color.map((it) => it / 255)));
/** The highlight adds up to this much to a channel of 0. */
const highlight = 8;

describe('a glTF texture', () => {
  const transformed = (transform: object) =>
    textured({ extensions: { KHR_texture_transform: transform } });
  const mirrored = upright.map((value, at) => (at % 2 ? value : 1 - value));

  test.each<[string, object, number[][]]>([
    ['has its origin at the top left', textured(), quarters],
    ['takes the second set', textured({ texCoord: 1 }), [green, red, yellow, blue]],
    ["takes its transform's set", transformed({ texCoord: 1 }), [green, red, yellow, blue]],
    ['is moved', transformed({ offset: [0, 0.5] }), [blue, yellow, red, green]],
    [
      'is scaled, then moved',
      transformed({ offset: [0.5, 0], scale: [0.5, 1] }),
      [green, green, yellow, yellow],
    ],
    // (u, v) becomes (v, 1 - u), which shows the image turned clockwise.
    [
      'is turned',
      transformed({ offset: [0, 1], rotation: Math.PI / 2 }),
      [blue, red, yellow, green],
    ],
    // (u, v) becomes (v, 1 - u / 2).
    [
      'is scaled, then turned',
      transformed({ offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 1] }),
      [blue, blue, yellow, yellow],
    ],
  ])('%s', async (_, material, expected) => {
    const picture = await drawUnlit(
      [{ material, attributes: { TEXCOORD_1: mirrored } }],
      quartersPng,
    );
    expect(picture.warnings).toEqual([]);
    expectColors(picture.quarters, expected);
  });

  test.each([
    [{}, quarters],
    [{ wrapS: 33071 }, [green, green, yellow, yellow]],
    [{ wrapS: 33648, wrapT: 10497 }, [green, red, yellow, blue]],
    [{ wrapT: 33648 }, [blue, yellow, red, green]],
  ])('wraps by the sampler %j', async (sampler, expected) => {
    const material = transformed({ offset: [1, 1] });
    expectColors(
      (await drawUnlit([{ material }], quartersPng, { samplers: [sampler] })).quarters,
      expected,
    );
  });

  test('multiplies the factor and the vertex colours, in linear light', async () => {
    const attributes = { COLOR_0: Array(4).fill([1, 1, 0.5]).flat() };
    const material = textured({}, [1, 0.5, 0.5, 1]);
    // The code 188 is 0.503. A half of that has the code 137, and a quarter 99.
    const picture = await drawUnlit(
      [{ material, attributes }],
      png(1, 1, () => [188, 188, 188]),
    );
    expectColors(picture.quarters, [[188, 137, 99]]);
  });

  test.each([256, 250])(
    'of %i squares a side has the mean of their light from afar',
    async (size) => {
      const board = png(size, size, (x, y) => ((x + y) % 2 ? white : black));
      expectColors(
        (await drawUnlit([{ material: textured() }], board)).middle(12),
        [[188, 188, 188]],
        3,
      );
    },
  );

  test.each([
    ['from near', 2, { magFilter: 9728 }],
    ['from afar', 256, { minFilter: 9728 }],
  ])('shows single texels %s under a nearest filter', async (_, size, sampler) => {
    const board = png(size, size, (x, y) => ((x + y) % 2 ? white : black));
    const picture = await drawUnlit([{ material: textured() }], board, { samplers: [sampler] });
    // On the diagonal, the two triangles' shares are each rounded.
    const levels = picture.middle(12).map(([level]) => Math.min(level, 254));
    expect(new Set(levels)).toEqual(new Set([0, 254]));
  });

  const convert = async (type: string, quality: number) =>
    Buffer.from(
      await page.call<number[]>(
        pageModule,
        'convert',
        quartersPng.toString('base64'),
        type,
        quality,
      ),
    );

  test.each([
    ['image/jpeg', 1],
    ['image/webp', 1],
    ['image/webp', 0.95],
  ])('may be %s of quality %d, and is named if cut short', async (type, quality) => {
    const image = await convert(type, quality);
    const webp = {
      textures: [{ extensions: { EXT_texture_webp: { source: 0 } } }],
      extensionsRequired: ['EXT_texture_webp'],
    };
    const members = type === 'image/webp' ? webp : {};
    const picture = await drawUnlit([{ material: textured() }], image, members);
    expect(picture.warnings).toEqual([]);
    expectColors(picture.quarters, quarters, 6);
    const cut = await drawUnlit([{ material: textured() }], image.subarray(0, -20), members);
    expect(cut.warnings).toEqual([expect.stringContaining('"a.gltf" is damaged or truncated')]);
  });

  test('may lie in a buffer view', async () => {
    const json = JSON.parse(squaresGltf([{ material: unlit(textured()) }]));
    const { length: byteLength } = quartersPng;
    const buffer = json.buffers.push({ uri: dataUri(quartersPng), byteLength }) - 1;
    json.images = [{ bufferView: json.bufferViews.push({ buffer, byteLength }) - 1 }];
    expectColors((await draw({ 'a.gltf': JSON.stringify(json) })).quarters, quarters);
  });

  test('that is cut short leaves the factor, and a warning', async () => {
    const picture = await draw({
      'a.gltf': squaresGltf([{ material: unlit(textured({}, [0, 0, 1, 1])) }], 'cut.png'),
      'cut.png': quartersPng.subarray(0, -40),
    });
    expect(picture.warnings).toEqual([
      expect.stringContaining('"cut.png" is damaged or truncated'),
    ]);
    expectColors(picture.quarters, [blue]);
  });
});

describe('alpha in glTF', () => {
  const alphas = [0, 102, 153, 255];
  const steps = png(32, 32, (x, y) => [...green, alphas[(x >> 4) + 2 * (y >> 4)]]);

  test.each<[object, number[]]>([
    [{}, [1, 1, 1, 1]],
    [{ alphaMode: 'MASK' }, [0, 0, 1, 1]],
    [{ alphaMode: 'MASK', alphaCutoff: 0 }, [1, 1, 1, 1]],
    [{ alphaMode: 'MASK', alphaCutoff: 0.4 }, [0, 1, 1, 1]],
    [{ alphaMode: 'MASK', alphaCutoff: 1 }, [0, 0, 0, 1]],
    [{ alphaMode: 'MASK', ...textured({}, [1, 1, 1, 0.7]) }, [0, 0, 0, 1]],
    [{ alphaMode: 'BLEND' }, [0, 0.4, 0.6, 1]],
    [{ alphaMode: 'BLEND', ...textured({}, [1, 1, 1, 0.5]) }, [0, 0.2, 0.3, 0.5]],
  ])('%j shows %j of a square before another', async (material, shares) => {
    const picture = await drawUnlit(
      [
        { material: { ...textured(), ...material } },
        { material: colored(1, 0, 0, 0.5), attributes: { POSITION: corners(-0.01) } },
      ],
      steps,
    );
    expectColors(
      picture.quarters,
      shares.map((share) => over(green, share, red)),
      2,
    );
  });

  test('of the vertices counts too', async () => {
    const material = { alphaMode: 'BLEND', ...colored(0, 1, 0, 0.5) };
    const attributes = { COLOR_0: Array(4).fill([1, 1, 1, 0.5]).flat() };
    expectColors((await drawUnlit([{ material, attributes }])).quarters, [
      over(green, 0.25, background),
    ]);
  });

  const masked = { alphaMode: 'MASK', ...textured() };

  test.each([1, 4, 16])(
    "gives a mask's outline a level for each of %i samples",
    async (samples) => {
      const disc = png(16, 16, (x, y) => [
        ...white,
        Math.max(0, 255 - 28 * Math.hypot(x - 7.3, y - 7.6)),
      ]);
      const sampling = { samples, colorSamples: Math.min(samples, 4) };
      const picture = await drawUnlit([{ material: masked }], disc, {}, sampling);
      const covered = picture.middle(16).map(([level]) => (samples * (level - 16)) / (255 - 16));
      expect(Math.max(...covered.map((it) => Math.abs(it - Math.round(it))))).toBeLessThan(0.15);
      expect(new Set(covered.map(Math.round)).size).toBeGreaterThanOrEqual(
        Math.min(samples + 1, 12),
      );
    },
  );

  test('keeps the area of thin masked blades from afar', async () => {
    const blades = png(256, 256, (x) => [...green, x % 4 ? 0 : 255]);
    const picture = await drawUnlit([{ material: masked }], blades);
    expectColors(picture.middle(12), [over(green, 0.25, background)], 2);
  });

  const glass = (color: number[], POSITION: number[]) => ({
    material: {
      alphaMode: 'BLEND',
      doubleSided: true,
      ...colored(...color.map((it) => it / 255), 0.6),
    },
    attributes: { POSITION },
  });
  const through = (front: number[], back: number[]) =>
    over(front, 0.6, over(back, 0.6, background));

  test.each([
    [40, {}, through(red, blue)],
    [140, {}, through(blue, red)],
    [40, { reduction: 'truncate' }, through(red, blue)],
  ])(
    'blends near layers in order and with no seam, from %i degrees with %j',
    async (yaw, sampling, expected) => {
      const squares = [glass(red, corners(0.02)), glass(blue, corners(-0.02))];
      expectColors(
        (await drawUnlit(squares, undefined, {}, { yaw, ...sampling })).middle(11),
        [expected],
        2,
      );
    },
  );

  test('blends layers that cross', async () => {
    const sloped = (slope: number) =>
      corners().map((value, at, all) => (at % 3 === 2 ? slope * all[at - 2] : value));
    const picture = await drawUnlit([glass(red, sloped(0.2)), glass(blue, sloped(-0.2))]);
    const [left, right] = [through(blue, red), through(red, blue)];
    expectColors(picture.quarters, [left, right, left, right], 2);
  });
});

test.each([
  [{}, background],
  [{ doubleSided: true }, green],
])('the back of the glTF material %j is %j', async (sides, expected) => {
  const squares = [{ material: { ...colored(0, 1, 0, 1), ...sides } }];
  expectColors((await drawUnlit(squares, undefined, {}, { yaw: 180 })).quarters, [expected]);
});

test("the file's normals are lit", async () => {
  const attributes = { NORMAL: Array(4).fill([0.6, 0, 0.8]).flat() };
  const picture = await draw({
    'a.gltf': squaresGltf([{ material: colored(1, 0.5, 0.5, 1), attributes }]),
  });
  expectColors(picture.quarters, [lit([1, 0.5, 0.5], -0.45 * 0.6 + 0.61 * 0.8)], 2);
});

describe('an MTL', () => {
  const drawObj = (statements: string, images: Record<string, Buffer> = {}) =>
    draw({
      'a.obj': squareObj(),
      'a.mtl': `newmtl paint\n${statements}\n`,
      'a.png': quartersPng,
      ...images,
    });

  test.each([
    ['map_Kd a.png', quarters],
    ['Kd 0 0 0\nmap_Kd a.png', quarters],
    ['Kd 0 1 1\nmap_Kd a.png', [black, green, blue, green]],
    // v runs up, so the half from 0 to 0.5 is the lower one.
    ['map_Kd -s 1 0.5 1 a.png', [blue, yellow, blue, yellow]],
    ['map_Kd -o 0.5 0.5 -s 0.5 0.5 a.png', [green, green, green, green]],
    ['map_Kd -o 1 a.png', quarters],
    ['map_Kd -clamp on -o 1 a.png', [green, green, yellow, yellow]],
  ])('with %j', async (statements, expected) => {
    const picture = await drawObj(statements);
    expect(picture.warnings).toEqual([]);
    expectColors(picture.quarters, litBytes(expected), highlight);
  });

  test('may name a TGA, whose rows run up and whose texels are BGR', async () => {
    const header = Buffer.of(0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 8, 0, 24, 0);
    const runs = Array.from({ length: 16 }, (_, at) => [
      0x83,
      ...quarters[(at < 8 ? 2 : 0) + (at % 2)].toReversed(),
    ]);
    const tga = Buffer.concat([header, Buffer.from(runs.flat())]);
    expectColors(
      (await drawObj('map_Kd a.tga', { 'a.tga': tga })).quarters,
      litBytes(quarters),
      highlight,
    );
    const { warnings } = await drawObj('map_Kd a.tga', { 'a.tga': tga.subarray(0, -1) });
    expect(warnings).toEqual([expect.stringContaining('"a.tga" is damaged or truncated')]);
  });

  const byQuarter = (texels: number[][]) => png(32, 32, (x, y) => texels[(x >> 4) + 2 * (y >> 4)]);
  const images = {
    'grey.png': byQuarter([0, 102, 153, 255].map((level) => [level, level, level])),
    'leaf.png': byQuarter([0, 255, 255, 0].map((alpha) => [...blue, alpha])),
  };

  test.each([
    ['d 0.25', [0.25, 0.25, 0.25, 0.25]],
    ['Tr 0.25', [0.75, 0.75, 0.75, 0.75]],
    ['d 1\nTr 0.5', [1, 1, 1, 1]],
    ['map_d grey.png', [0, 0.4, 0.6, 1]],
    ['d 0.5\nmap_d -o 0.5 grey.png', [0.2, 0, 0.5, 0.3]],
    ['map_d leaf.png', [0, 1, 1, 0]],
    ['map_d -imfchan g a.png', [0, 1, 0, 1]],
  ])('with %j has the opacities %j', async (statements, shares) => {
    const picture = await drawObj(`Kd 1 1 1\n${statements}`, images);
    expectColors(
      picture.quarters,
      shares.map((share) => over(lit([1, 1, 1]), share, background)),
      2,
    );
  });
});
