import { expect, test } from 'vitest';
import { viewControls } from '../../../demo/catalog/view.js';
import { catalog } from '../../../demo/catalog/index.js';
import { linkTo, readLink, writeLink } from '../../../demo/page/link.js';

// People have kept links like these. Add to this list, and never change a line of it.
const version1 = {
  'anti-aliasing':
    'samples=1,2,4,8,16 colorSamples=1,2,4,8,16 reduction=merge,truncate modulation=none,rgb,alpha,rgba',
  operations: `discardRectangles=0,1 scissor=0,1 exclusiveScissor=0,1 sampleMask=0,1 shading=0,1
    alphaToCoverage=0,1 depthBounds=0,1 stencil=0,1 depth=0,1 representative=0,1 counting=0,1
    coverageToColor=0,1 truncate=0,1 modulation=0,1`,
  'find-the-fault': 'fault=door,window,chimney,roof,none',
  'shading-rates': 'foveated=0,1 overlay=0,1 radius=0.05,0.33,0.5 periphery=2x2,4x2,4x4,none',
  'stencil-then-cover':
    'path=rosette,lettering,star fillRule=even-odd,non-zero samples=1,4,16 modulation=0,1',
  transparency: 'order=sorted,as-drawn layers=1,8 blend=over,absorb,difference opacity=0.1,0.35,1',
  'lines-and-points': `draw=wireframe,strip,points,faces width=0.25,16 conservative=off,over,under
    lineMode=smooth,rectangular,bresenham stipple=solid,dashes,dots,chain`,
  'occlusion-culling': 'culling=0,1 representative=0,1 show=hidden,tested,none',
  three: 'renderer=native,fragops samples=2,4,8,16 lineWidth=1,2,4',
  benchmark: 'size=auto,256,512,1024 samples=1,4,both frames=3,7,21',
};

// As "Copy link" wrote them. The same rule holds.
const copiedView = 'yaw=-120.5&pitch=33&zoom=1.75&x=0.25&y=0.8125&pixel=4&spin=1';
const copiedLinks = [
  `#v=1&example=operations&discardRectangles=0&scissor=1&exclusiveScissor=1&sampleMask=1&shading=1&alphaToCoverage=1&depthBounds=1&stencil=1&depth=0&representative=1&counting=0&coverageToColor=1&truncate=1&modulation=1&${copiedView}`,
  `#v=1&example=shading-rates&foveated=0&overlay=0&radius=0.33&periphery=4x2&${copiedView}`,
  `#v=1&example=stencil-then-cover&path=star&fillRule=non-zero&samples=4&modulation=0&${copiedView}`,
  `#v=1&example=transparency&order=as-drawn&layers=3&blend=absorb&opacity=0.35&${copiedView}`,
  `#v=1&example=lines-and-points&draw=strip&width=3.25&lineMode=bresenham&stipple=chain&conservative=over&${copiedView}`,
  `#v=1&example=occlusion-culling&culling=0&representative=0&show=tested&${copiedView}`,
  `#v=1&example=three&renderer=native&samples=16&lineWidth=4&${copiedView}`,
  '#v=1&example=benchmark&size=512&samples=4&frames=21',
];

const pairsOf = (link: string) => Object.fromEntries(new URLSearchParams(link.slice(1)));

test.for(copiedLinks)('a copied link keeps each of its values (%#)', (link) => {
  const written = pairsOf(writeLink(readLink(link)));
  expect(written).toMatchObject({ ...pairsOf(link), v: written.v });
});

test.for(catalog)('the list above has each key and choice of $id', ({ id, controls }) => {
  const listed = new URLSearchParams(version1[id].replace(/\s+/g, '&'));
  for (const [key, control] of Object.entries(controls)) {
    const choices = control.kind === 'choice' ? control.options.map(String) : [];
    expect(listed.get(key)?.split(','), key).toEqual(expect.arrayContaining(choices));
  }
});

test('a version 1 link gives its example, settings and view', () => {
  const { entry, settings, view } = readLink(
    '#v=1&example=anti-aliasing&samples=8&colorSamples=2&reduction=truncate&modulation=rgb' +
      '&yaw=-120.5&pitch=33&zoom=1.75&x=0.25&y=0.8125&pixel=4&spin=1',
  );
  expect(entry.title).toBe('Anti-aliasing');
  expect(settings).toMatchObject({
    samples: 8,
    colorSamples: 2,
    reduction: 'truncate',
    modulation: 'rgb',
  });
  expect(view).toMatchObject({
    yaw: -120.5,
    pitch: 33,
    zoom: 1.75,
    x: 0.25,
    y: 0.8125,
    pixel: 4,
    spin: true,
  });
});

test.for(Object.entries(version1))('every version 1 value of %s is read', ([id, keys]) => {
  for (const [key, values] of keys.split(/\s+/).map((it) => it.split('='))) {
    for (const value of values.split(',')) {
      const written = writeLink(readLink(`#v=1&example=${id}&${key}=${value}`));
      expect(pairsOf(written)).toMatchObject({ example: id, [key]: value });
    }
  }
});

test.for([
  'samples=3&reduction=&modulation=%3Cb%3E&spin=yes&pixel=-1',
  'yaw=NaN&pitch=Infinity&zoom=%20&x=1e999&y=%',
  'v=99&later=1&__proto__=1&constructor=2',
  'example=missing',
  '&&==&',
])('what is wrong or unknown in "%s" takes its initial value', (text) => {
  expect(readLink(`#${text}`)).toEqual(readLink(''));
});

test('values are brought within their bounds, beside the good ones', () => {
  const { settings, view } = readLink(
    '#v=2&samples=2&colorSamples=8&reduction=x&zoom=99&pitch=-400',
  );
  expect(settings).toMatchObject({ samples: 2, colorSamples: 2, reduction: 'merge' });
  expect(view).toMatchObject({ zoom: 4, pitch: -85 });
});

test.for(catalog)('a link to $id names every setting once', (entry) => {
  const place = readLink(linkTo(entry));
  const keys = [...new URLSearchParams(writeLink(place).slice(1)).keys()];
  const viewKeys = entry.picture ? Object.keys(viewControls) : [];
  expect(keys).toEqual(['v', 'example', ...Object.keys(entry.controls), ...viewKeys]);
  expect(readLink(writeLink(place))).toEqual(place);
});
