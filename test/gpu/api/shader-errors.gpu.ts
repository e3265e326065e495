import { expect } from 'chai';
import { RasterValidationError } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';

/** The statement goes on line 6, after a line that uses an extension of the language. */
const shaderWith = (statement: string) => `@vertex fn place() -> @builtin(position) vec4f {
  return vec4f();
}
@fragment fn paint(@builtin(helper_invocation) is_helper: bool) {
  if is_helper { terminateInvocation(); }
  ${statement}
}`;

const FAULTS = {
  'a syntax error': 'let sum = 1 +;',
  'an unknown name': 'let sum = missing;',
  "a type error, which only the device's compiler finds": 'let sum: u32 = vec2f(1);',
};

for (const [name, statement] of Object.entries(FAULTS)) {
  gpuTest(`${name} is reported at the user's line`, async ({ device }) => {
    const raster = sharedRasterizer(device);
    const module = raster.createShaderModule({ label: 'faulty', code: shaderWith(statement) });
    const error = await raster
      .createRenderPipelineAsync({
        layout: 'auto',
        vertex: { module },
        fragment: { module, targets: [] },
      })
      .catch((reason: unknown) => reason);
    expect(error).to.be.instanceOf(RasterValidationError);
    expect((error as Error).message)
      .to.contain("'faulty'")
      .and.contain('line 6:');

    const { messages } = await module.getCompilationInfo();
    expect(messages.find(({ type }) => type === 'error')?.lineNum).to.equal(6);
  });
}

gpuTest('a sound shader has no error, though it uses extensions', async ({ device }) => {
  const module = sharedRasterizer(device).createShaderModule({ code: shaderWith('let sum = 1;') });
  const { messages } = await module.getCompilationInfo();
  expect(messages.filter(({ type }) => type === 'error')).to.eql([]);
});
