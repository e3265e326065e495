import { BaseLevelRewriter } from './base-level.js';
import { withBypasses } from './emit/bypasses.js';
import { writeDeclaration, writeDirective } from './emit/declarations.js';
import { writeEntryWrapper } from './emit/entry-wrapper.js';
import type { Emission } from './emit/expression-writer.js';
import { withHoistedUniforms } from './emit/hoisted-uniforms.js';
import { InvocationState } from './emit/invocation-state.js';
import { Names } from './emit/names.js';
import { spellOutAliases } from './emit/spelt-aliases.js';
import { writeKernelInterface, writeStageCode } from './emit/stage-code.js';
import { findTableable, writePrivateUniform, writeUniformLoader } from './emit/tabled-uniforms.js';
import { blaming, locateFaults } from './error.js';
import { DEFAULT_IMMEDIATE_OPTIONS, type ImmediateOptions } from './immediates.js';
import { parseModule, type WgslModule } from './module.js';
import { needsAnisotropy, writeAnisotropyProbe } from './quad/anisotropy-probe.js';
import { reflectEffects } from './reflect/effects.js';
import { reflectResources } from './reflect/resources.js';
import { findSamplerPair } from './reflect/sampler-pairs.js';
import { reflectSide } from './reflect/stage-variables.js';
import { analyzeProgram } from './semantics/program.js';
import type { ResourceUse, ScalarType, Stage, TranslatedStage } from './stage-interface.js';

export interface StageOptions {
  readonly stage: Stage;
  readonly entryPoint: string;
  /** Values for overrides, by `@id` or else by name. */
  readonly constants: Readonly<Record<string, number>>;
  /** By location, the scalar type of the vector that `colorAttachmentRead` returns. */
  readonly colorReadTypes?: readonly (ScalarType | undefined)[];
  /** Whether a kernel can bind one more texture beside these resources. Without it, none can. */
  readonly hasSpareTexture?: (resources: readonly ResourceUse[]) => boolean;
  readonly immediates?: ImmediateOptions;
  /** For SwiftShader, whose compile time would otherwise double with each branch. */
  readonly bypassesBranches?: boolean;
  /** For SwiftShader, in a stage whose threads each run the shader many times. */
  readonly hoistsUniforms?: boolean;
  /** Default true. Without them, every shader with a derivative runs in lockstep. */
  readonly allowsSlices?: boolean;
}

/** Turns one entry point into code that a compute kernel calls. Throws `WgslError`. */
export function translateStage(module: WgslModule, options: StageOptions): TranslatedStage {
  const { stage, entryPoint, constants, colorReadTypes = [], allowsSlices = true } = options;
  return locateFaults(module.code, () => {
    const program = analyzeProgram(module, stage, entryPoint, constants);
    const inputs = reflectSide(program, 'inputs');
    const outputs = reflectSide(program, 'outputs');
    const tableable = findTableable(program);
    const resources = reflectResources(
      program,
      tableable,
      options.immediates ?? DEFAULT_IMMEDIATE_OPTIONS,
    );
    const immediateSpace =
      [...resources.values()].find((it) => it.immediateSpace)?.immediateSpace ?? 'storage';
    const effects = reflectEffects(program, colorReadTypes);

    const state = new InvocationState(program);
    const shared = { names: new Names(), support: new Set<string>(), aliases: new Map() };
    const emission: Emission = { ...program, ...shared, state, immediateSpace };
    const spelt = state.hasQuads ? spellOutAliases(emission) : undefined;
    const bindings = [...resources.keys()].map(
      (it, index) => `@group(1) @binding(${index}) ${writeDeclaration(emission, it)}`,
    );
    const { text, quadMethod, loopIterations } = writeStageCode(emission, {
      declarations: program.declarations.filter((it) => !resources.has(it) && !spelt?.has(it)),
      bindings,
      wrapper: writeEntryWrapper(emission, inputs.groups, outputs.groups),
      kernelInterface: writeKernelInterface(effects, colorReadTypes),
      allowsSlices,
    });
    const isBiased = needsAnisotropy(program);
    const probesAnisotropy = isBiased && !!options.hasSpareTexture?.([...resources.values()]);
    const probe = isBiased
      ? [writeAnisotropyProbe(probesAnisotropy ? resources.size : undefined)]
      : [];
    const body = options.bypassesBranches
      ? blaming(program.entry.name, () => withBypasses(text))
      : text;
    const hoistsUniforms = !!options.hoistsUniforms;
    const join = (first: readonly string[]): string => {
      const whole = [...first, ...probe, body].join('\n') + '\n';
      return hoistsUniforms ? blaming(program.entry.name, () => withHoistedUniforms(whole)) : whole;
    };
    const withTabledUniforms = (indices: readonly number[]): string => {
      const [declarations, first] = [[...resources.keys()], [...bindings]];
      const uniforms = indices.map((index) => {
        const declaration = declarations[index];
        const type = declaration && tableable.get(declaration);
        if (!type) throw new Error(`Resource ${index} cannot be tabled`);
        first[index] = writePrivateUniform(emission, declaration);
        return [declaration, type] as const;
      });
      return join([...first, writeUniformLoader(emission, uniforms)]);
    };
    let made: BaseLevelRewriter | undefined;
    const rewriter = (): BaseLevelRewriter =>
      (made ??= new BaseLevelRewriter(module, program, [...resources.keys()]));
    return {
      entryPoint,
      inputs: inputs.variables,
      outputs: outputs.variables,
      resources: [...resources.values()],
      findSamplerPair: (isWanted) =>
        locateFaults(module.code, () => findSamplerPair(program, resources, isWanted)),
      levelledSamples: () => rewriter().samples,
      atBaseLevel: (chosen) => translateStage(parseModule(rewriter().rewrite(chosen)), options),
      effects: { ...effects, loopIterations },
      quadMethod,
      probesAnisotropy,
      hoistsUniforms,
      directives: module.unit.directives.map(writeDirective).filter(Boolean).join('\n'),
      code: join(bindings),
      withTabledUniforms,
    };
  });
}
