// With a compile time that doubled at each branch, none of these would ever draw on SwiftShader.
import { expectNativePicture } from './expectations.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { colorTexture } from './marked-textures.js';
import { compiledBy, QUAD_METHODS } from './quad-methods.js';
import { fragment } from './target.js';

const times = (write: (index: number) => string, separator: string) =>
  Array.from({ length: 40 }, (_, index) => write(index)).join(separator);

const BRANCHES = `var sum = 0u;
  ${times((i) => `if (cell + sum) % ${2 + (i % 5)} == 0 { sum += ${i}; } else { sum ^= y; }`, '\n')}`;

gpuTest('forty branches in a row, with no derivative', ({ device }) =>
  expectNativePicture(device, { code: fragment(`${BRANCHES} return vec4f(f32(sum));`) }),
);

for (const method of QUAD_METHODS) {
  gpuTest(`by ${method}, forty branches, and forty && round a sample`, ({ device }) => {
    const texel = 'textureSample(image, nearest, position.xy / 32).b > 0.1';
    const shader = `diagnostic(off, derivative_uniformity);
      @group(0) @binding(0) var<storage, read_write> words: array<u32>;
      @group(0) @binding(1) var nearest: sampler;
      @group(0) @binding(2) var image: texture_2d<f32>;
      ${fragment(`${BRANCHES}
        let is_lit = ${times((i) => (i === 20 ? texel : `y / 2 != ${i + 2}`), ' && ')};
        let is_clear = ${times((i) => `words[${i}] == 0`, ' && ')};
        return vec4f(dpdxFine(f32(sum)), f32(is_lit), f32(is_clear), 1);`)}`;
    const resources = () => [device.createSampler(), colorTexture(device, '2d')];
    return expectNativePicture(device, { code: compiledBy(method, shader), resources });
  });
}
