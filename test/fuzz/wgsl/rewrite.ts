import { multisampledAsLayers, nativeCheckSource, parseModule } from '../../../src/wgsl/index.js';
import { summarizeEntry, translateStage, WgslError } from '../../../src/wgsl/index.js';

function rewrite(code: string): string[] {
  const module = parseModule(code);
  const texts = [nativeCheckSource(module).code, multisampledAsLayers(module)];
  const entry = module.entryPoints.at(-1);
  const options = {
    stage: entry?.stage === 'vertex' ? 'vertex' : 'fragment',
    entryPoint: entry?.name ?? '',
    constants: {},
    colorReadTypes: ['f32'],
  } as const;
  summarizeEntry(module, options.stage, options.entryPoint);
  const stage = translateStage(module, options);
  texts.push(
    translateStage(module, {
      ...options,
      allowsSlices: false,
      bypassesBranches: true,
      hoistsUniforms: true,
    }).code,
    stage.atBaseLevel(stage.levelledSamples().map(() => true)).code,
  );
  // With no sampler wanted, the search goes through the whole shader.
  stage.findSamplerPair(({ layout }) => !layout.sampler);
  const tabled = stage.resources.flatMap(({ canBeTabled }, index) => (canBeTabled ? [index] : []));
  return [...texts, stage.withTabledUniforms(tabled)];
}

/** Each text that the library makes of a shader, or undefined if it refuses the shader clearly. */
export function rewriteInEveryWay(code: string): string[] | undefined {
  try {
    return rewrite(code);
  } catch (error) {
    if (!(error instanceof WgslError)) throw error;
    const { message, offset, length } = error;
    const isPlaced = offset >= 0 && length >= 0 && offset + length <= code.length;
    if (isPlaced && !/undefined|NaN|\[object/.test(message)) return undefined;
    throw new Error(`unclear error at ${offset}: ${message}`, { cause: error });
  }
}
