// Which image a material gets, and what is said of one that fails. test/smoke/materials has the pictures.
import { beforeEach, expect, test, vi } from 'vitest';
import { readImageHeader } from '../../../common/models/images/header.js';
import { load, type Contents } from '../../models/measure.js';
import { png, quartersPng, red, squareObj, squaresGltf, textured } from '../../models/squares.js';

// Node decodes no images, so a bitmap here is the size that a PNG states.
const decode = vi.fn(async (blob: Blob) => {
  const bytes = Buffer.from(await blob.arrayBuffer());
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
});
vi.stubGlobal('createImageBitmap', decode);
beforeEach(() => void decode.mockClear());

function pngClaiming(width: number, height: number): Buffer {
  const bytes = Buffer.from(quartersPng);
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

const withMap = (argument: string, files: Record<string, Contents>, library = 'a.mtl') =>
  load({ 'a.obj': squareObj(library), [library]: `newmtl paint\nmap_Kd ${argument}\n`, ...files });

test.each([
  ['my  wood.png', 'my  wood.png'],
  ['"my wood.png"', 'my wood.png'],
  ['wood #2.png # the second', 'wood #2.png'],
  ['-s 1 1 1 2 by 4.png', '2 by 4.png'],
  ['-bm 1 2', '2'],
  ['-dash first.png', '-dash first.png'],
  ['a - b.png', 'a - b.png'],
  [
    '-blendu off\t-blendv on -cc off -boost 1 -mm 0 1 -t 0 0 0 -texres 512 -imfchan l b.png',
    'b.png',
  ],
  ['b.png -bm 0,5 -clamp off', 'b.png'],
  ['.\\\\Maps\\\\B.PNG', 'maps/b.png'],
  ['C:\\Users\\Zoë\\My Documents\\b.png', 'b.png'],
  ['/home/me/b.png', 'textures/b.png'],
  ['https://example.invalid/b.png?raw=true', 'b.png'],
])('map_Kd %s reads %s', async (argument, name) => {
  const { parts, warnings } = await withMap(argument, { [name]: quartersPng });
  expect(warnings).toEqual([]);
  expect(parts[0].material.colorMap!.image.subject).toContain(`"${name}"`);
});

test.each(['-s 2 3 -o 0.25 0.5 b.png', 'b.png -O 0,25 .5 0 -S 2 3'])(
  '%s scales, then moves',
  async (argument) => {
    const { parts } = await withMap(argument, { 'b.png': quartersPng });
    expect(parts[0].material.colorMap!.transform).toEqual([2, 0, 0.25, 0, -3, 0.5]);
  },
);

test.each([
  ['b.png', 'paints/b.png'],
  ['../maps/b.png', 'maps/b.png'],
  ['D:\\old\\b.png', 'paints/b.png'],
])("%s is looked for from its library's folder", async (argument, name) => {
  const files = { 'b.png': pngClaiming(1, 1), [name]: pngClaiming(2, 2) };
  const { parts } = await withMap(argument, files, 'paints/a.mtl');
  expect(parts[0].material.colorMap!.image.bitmap.width).toBe(2);
});

test("one library's image does not stand in for another's", async () => {
  const { warnings } = await load({
    'a.obj': squareObj('x/a.mtl') + squareObj('y/a.mtl'),
    ...Object.fromEntries(['x', 'y'].map((it) => [`${it}/a.mtl`, 'newmtl paint\nmap_Kd b.png\n'])),
    'x/b.png': quartersPng,
  });
  expect(warnings).toContainEqual(expect.stringContaining('"b.png" is missing'));
});

test.each<[Contents | undefined, string]>([
  [undefined, 'is missing'],
  ['', 'is empty'],
  ['<svg xmlns="http://www.w3.org/2000/svg"/>', 'is damaged, or is no PNG, JPEG'],
  [quartersPng.subarray(0, 20), 'is damaged or truncated'],
  [pngClaiming(8193, 1), 'is too large: 8193x1 pixels'],
  [pngClaiming(2e9, 2e9), 'is too large'],
])('an image that fails is named, and never decoded (%#)', async (contents, fault) => {
  const files = contents === undefined ? {} : { 'b c.png': contents };
  const gltf = squaresGltf([{ material: textured() }], 'b%20c.png');
  for (const model of [await withMap('b c.png', files), await load({ 'a.gltf': gltf, ...files })]) {
    expect(model.warnings).toEqual([expect.stringContaining(`"b c.png" ${fault}`)]);
    expect(model.parts).toMatchObject([{ indexCount: 6 }]);
    expect(model.parts[0].material.colorMap).toBeUndefined();
  }
  expect(decode).not.toHaveBeenCalled();
});

test.each([
  [{ images: [{ uri: 'data:image/png;base64,#', name: 'bark' }] }, 'Image "bark" inside "a.gltf"'],
  [{ images: [{ bufferView: 99 }] }, 'Image 0 inside "a.gltf" is damaged'],
  [{ images: [{ uri: 7 }] }, 'Image 0 inside "a.gltf" is damaged'],
  [{ images: [null] }, 'Texture 0 of "a.gltf" has no image'],
  [{ textures: [] }, 'Texture 0 of "a.gltf" has no image'],
  [
    {
      images: [{ uri: 'b.ktx2' }],
      textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
    },
    '"b.ktx2" is damaged, or is no PNG',
  ],
])('a glTF with %j is drawn, with a warning', async (members, warning) => {
  const gltf = squaresGltf([{ material: textured() }], undefined, members);
  const { warnings } = await load({ 'a.gltf': gltf, 'b.ktx2': '«KTX 20»' });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test('the images of a model have a limit together', async () => {
  const sources = [0, 1, 2, 3, 4];
  const gltf = squaresGltf(
    sources.map((index) => ({ material: textured({ index }) })),
    undefined,
    {
      textures: sources.map((source) => ({ source })),
      images: sources.map((it) => ({ uri: `${it}.png` })),
    },
  );
  const images = Object.fromEntries(sources.map((it) => [`${it}.png`, pngClaiming(8192, 8192)]));
  const { warnings } = await load({ 'a.gltf': gltf, ...images });
  expect(warnings).toEqual([expect.stringMatching(/"4.png" is too large.* all images together/)]);
});

test('an image is decoded once, and not at all if nothing shows it', async () => {
  const material = { ...textured(), normalTexture: { index: 1 } };
  const gltf = squaresGltf([{ material }, { material }], undefined, {
    textures: [{ source: 0 }, { source: 1 }],
    images: [{ uri: 'b.png' }, { uri: 'normals.png' }],
  });
  expect((await load({ 'a.gltf': gltf, 'b.png': quartersPng })).warnings).toEqual([]);
  expect(decode).toHaveBeenCalledOnce();
});

test('faces without texture coordinates are drawn without the texture, which is named', async () => {
  const files = { 'a.mtl': 'newmtl paint\nmap_Kd b.png\n', 'b.png': quartersPng };
  const mixed = await load({ 'a.obj': `${squareObj()}f 1 2 3\nf 1/9 2/9 4/9\n`, ...files });
  expect(mixed.warnings).toEqual([expect.stringContaining('"b.png" is left off faces')]);
  expect(mixed.parts.map((it) => [it.indexCount, !!it.material.colorMap])).toEqual([
    [6, true],
    [6, false],
  ]);
  const gltf = squaresGltf([{ material: textured({ texCoord: 1 }) }], 'b.png');
  expect((await load({ 'a.gltf': gltf, ...files })).warnings).toEqual([
    expect.stringMatching(/"b.png" is left off .* TEXCOORD_1/),
  ]);
});

const bytes = (...parts: (string | number[])[]) =>
  Buffer.concat(parts.map((it) => Buffer.from(it as string, 'latin1')));
const zeros = (count: number) => Array(count).fill(0);

// Each states 772 (0x304) by 258 (0x102).
test.each([
  ['png', png(772, 258, () => red)],
  // A thumbnail's frame lies inside the first segment, and a Huffman table's marker is no frame's.
  [
    'jpeg',
    bytes([
      255, 0xd8, 255, 0xe1, 0, 4, 255, 0xc0, 255, 0xc4, 0, 2, 255, 255, 0xc2, 0, 8, 8, 1, 2, 3, 4,
    ]),
  ],
  ['webp', bytes('RIFF....WEBPVP8X', zeros(8), [3, 3, 0, 1, 1, 0])],
  ['webp', bytes('RIFF....WEBPVP8L', zeros(4), [0x2f, 3, 0x43, 0x40, 0])],
  ['webp', bytes('RIFF....WEBPVP8 ', zeros(10), [4, 3, 2, 1])],
  ['avif', bytes('....ftypavif....ispe', zeros(4), [0, 0, 3, 4, 0, 0, 1, 2])],
  ['gif', bytes('GIF89a', [4, 3, 2, 1])],
  ['bmp', bytes('BM', zeros(16), [4, 3, 0, 0, 0xfe, 0xfe, 255, 255])],
  ['tga', bytes([0, 0, 2], zeros(9), [4, 3, 2, 1])],
])('the size of a %s is read from its header (%#)', (format, header) => {
  expect(readImageHeader(header)).toEqual({ format, width: 772, height: 258 });
});
