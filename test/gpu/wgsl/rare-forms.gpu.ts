import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { compilesIfValid } from '../../fuzz/wgsl/compiles.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { gives } from './expectations.js';
import { fragment } from './target.js';

const ladder = (condition: string) =>
  Array.from({ length: 60 }, (_, i) => `if ${condition} == ${i} { _ = dpdx(1.0); }`).join(' else ');

const BODIES = {
  'a comparison that could open a template list': '_ = vec2(dpdx(position.x) < 2, position.x > 1);',
  'a comparison in each lane': 'if x >> y < cell { _ = slope(1); }',
  'a keyword against an operand': 'return(position)+slope(1);',
  'a long, uniform else if': ladder('LEVEL'),
  'a long, divergent else if': ladder('x'),
  'a switch on an abstract constant':
    'if x > 1 { switch 1 { case 1u, default { _ = slope(1); } } }',
};

gpuTest('rare forms give valid kernels', async ({ requestDevice }) => {
  const device = await requestDevice();
  onlyValidate(device);
  const raster = createRasterizer(device);
  for (const [name, body] of Object.entries(BODIES)) {
    const code = `diagnostic(off, derivative_uniformity);
      const LEVEL = 3;
      fn slope(a: f32) -> f32 { return dpdx(a); }
      ${fragment(body.startsWith('return') ? body : `${body} return position;`)}`;
    expect(await compilesIfValid(raster, code), name).to.equal(true);
  }
});

gives(
  'a helper does not wait for ever on its own stores',
  `@group(0) @binding(0) var<storage, read_write> words: array<u32>;
  ${fragment(`
    while words[cell] < 3 { words[cell]++; }
    return vec4f(dpdx(position.x));`)}`,
  () => ({ color: [1, 1, 1, 1], stored: 3 }),
);
