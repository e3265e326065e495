/** Each rule makes one call twice, with a value that it allows and with one that it refuses. */
import { expect } from 'chai';
import { createRasterizer, RasterValidationError, type Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { memoize } from '../../support/memoize.js';

/**
 * The device compiles and checks each kernel's WGSL, but makes no pipeline of it, which would take
 * most of a second for each control. So a pass with draws must not be ended.
 */
const withoutPipelines = memoize(
  (device: GPUDevice) =>
    new Proxy(device, {
      get(target, name) {
        if (name === 'createComputePipeline') return () => ({ getBindGroupLayout() {} });
        const member: unknown = Reflect.get(target, name);
        return typeof member === 'function' ? member.bind(target) : member;
      },
    }),
);

const rasterizerOf = memoize((device: GPUDevice) => createRasterizer(withoutPipelines(device)));

/** Values are deliberately of the wrong type at times, so the call takes whatever it needs. */
export type Call = (value: never, raster: Rasterizer) => unknown;

/** `message` is a part of the error's message, which names the member at fault. */
export type Rule = [message: string, allowed: unknown, refused: unknown, call: Call, vuid?: string];

async function attempt(call: Call, value: unknown, raster: Rasterizer): Promise<unknown> {
  try {
    await call(value as never, raster);
    return null;
  } catch (error) {
    return error;
  }
}

export function testRules(subject: string, rules: Rule[]): void {
  for (const [message, allowed, refused, call, vuid] of rules) {
    gpuTest(`${subject}: ${message}${vuid ? ` (${vuid})` : ''}`, async ({ device }) => {
      const raster = rasterizerOf(device);
      expect(await attempt(call, allowed, raster), 'the control').to.equal(null);
      const error = await attempt(call, refused, raster);
      expect(error).to.be.instanceOf(RasterValidationError);
      expect((error as Error).message).to.contain(message);
      if (vuid) expect((error as RasterValidationError).vuid).to.equal(`VUID-${vuid}`);
    });
  }
}

/** The rules of a rectangle, with the identifiers for a negative corner and for each overflow. */
export function rectangleRules(path: string, call: Call, vuids: [string, string, string]): Rule[] {
  const most = 2 ** 31 - 1;
  const square = { x: 1, y: 1, width: 1, height: 1 };
  const rule = (member: string, allowed: number, refused: number, vuid?: string): Rule => [
    `${path}.${member} is ${refused}`,
    { ...square, [member]: allowed },
    { ...square, [member]: refused },
    call,
    vuid,
  ];
  return [
    rule('x', 0, -1, vuids[0]),
    rule('y', 0, -1, vuids[0]),
    rule('width', most - 1, most, vuids[1]),
    rule('height', most - 1, most, vuids[2]),
    rule('width', 0, 0.5),
  ];
}

export const repeated = <Item>(count: number, item: Item): Item[] =>
  new Array<Item>(count).fill(item);
