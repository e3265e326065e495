import type { Owner } from '../resources/owner.js';
import { checkBoolean, checkMembers, checkOneOf, orNull } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import type { LocationVariable, ScalarType, TranslatedStage } from '../wgsl/index.js';
import { checkColorOutputs, checkColorTargets } from './color-targets.js';
import { LOGIC_OPS } from './enums.js';
import type { Checked, ColorTarget, FragmentStage, PipelineState } from './pipeline-state.js';
import { checkShaderStage, STAGE_MEMBERS, wgslType } from './shader-stage.js';

const SWITCHES = [
  'earlyFragmentTests',
  'earlyAndLateFragmentTests',
  'postDepthCoverage',
  'overrideCoverage',
  'positionAtCenter',
] as const;

const SHADER_MEMBERS = [
  ...STAGE_MEMBERS,
  ...SWITCHES,
  'depthLayout',
  'stencilRefLayout',
  'interlock',
] as const;

const INTERLOCK_MODES = [
  'pixel-ordered',
  'pixel-unordered',
  'sample-ordered',
  'sample-unordered',
  'shading-rate-ordered',
  'shading-rate-unordered',
] as const;

const checkLayout = orNull((path, value) =>
  checkOneOf(path, value, ['unchanged', 'less', 'greater']),
);
const checkInterlock = orNull((path, value) => checkOneOf(path, value, INTERLOCK_MODES));

function describeVarying(varying: LocationVariable): string {
  const sampling = varying.interpolation === 'flat' ? '' : `, ${varying.sampling}`;
  return `@interpolate(${varying.interpolation}${sampling}) ${wgslType(varying)}`;
}

function checkVaryings(
  { limits }: Owner,
  vertex: TranslatedStage,
  fragment: TranslatedStage,
): void {
  const limit = limits.maxInterStageShaderVariables;
  for (const input of fragment.inputs.locations) {
    const reads = `The fragment shader reads @location(${input.location})`;
    if (input.location >= limit) {
      fail(`${reads}, but limits.maxInterStageShaderVariables is ${limit}`);
    }
    const output = vertex.outputs.locations.find(({ location }) => location === input.location);
    if (!output) fail(`${reads}, which the vertex shader does not write`);
    const [read, written] = [describeVarying(input), describeVarying(output)];
    if (read !== written) fail(`${reads} as ${read}, but the vertex shader writes ${written}`);
  }
}

/** Whether the shader's modes put the tests and sample counting before it. */
export function hasEarlyTests(fragment: FragmentStage): boolean {
  const { builtins } = fragment.shader.outputs;
  const replaces = builtins.has('frag_depth') || builtins.has('stencil_ref');
  return fragment.earlyFragmentTests || (fragment.earlyAndLateFragmentTests && !replaces);
}

function checkFragmentShader(
  owner: Owner,
  given: { readonly [Name in (typeof SHADER_MEMBERS)[number]]?: unknown },
  targets: readonly ColorTarget[],
  vertexShader: TranslatedStage,
): FragmentStage | null {
  if (given.module === undefined) {
    const stray = SHADER_MEMBERS.find((name) => given[name] !== undefined);
    if (stray) fail(`fragment.${stray} needs a shader, but fragment.module is undefined`);
    return null;
  }
  const readTypes: ScalarType[] = [];
  for (const { location, format } of targets) readTypes[location] = format.scalar;
  const stage = checkShaderStage(owner, 'fragment', given, readTypes);
  checkVaryings(owner, vertexShader, stage.shader);

  const isOn = (name: (typeof SWITCHES)[number]): boolean =>
    checkBoolean(`fragment.${name}`, given[name] ?? false);
  const path = 'fragment.stencilRefLayout';
  const { front, back } = checkMembers(path, given.stencilRefLayout ?? {}, ['front', 'back']);
  const fragment: FragmentStage = {
    ...stage,
    earlyFragmentTests: isOn('earlyFragmentTests'),
    earlyAndLateFragmentTests: isOn('earlyAndLateFragmentTests'),
    postDepthCoverage: isOn('postDepthCoverage'),
    overrideCoverage: isOn('overrideCoverage'),
    positionAtCenter: isOn('positionAtCenter'),
    depthLayout: checkLayout('fragment.depthLayout', given.depthLayout),
    stencilRefLayout: [checkLayout(`${path}.front`, front), checkLayout(`${path}.back`, back)],
    interlock: checkInterlock('fragment.interlock', given.interlock),
  };
  if (fragment.postDepthCoverage && !hasEarlyTests(fragment)) {
    fail('fragment.postDepthCoverage is true, which needs fragment.earlyFragmentTests');
  }
  if (stage.shader.effects.usesInterlock && !fragment.interlock) {
    fail(
      'The fragment shader has an interlocked section, so fragment.interlock must give its mode',
    );
  }
  return fragment;
}

export function checkFragmentState(
  owner: Owner,
  value: unknown,
  vertexShader: TranslatedStage,
): Checked<Pick<PipelineState, 'fragment' | 'targets'>> {
  const given = checkMembers('fragment', value, [...SHADER_MEMBERS, 'targets', 'logicOp']);
  const targets = checkColorTargets(owner.limits, given.targets);
  const fragment = checkFragmentShader(owner, given, targets, vertexShader);
  checkColorOutputs(targets, fragment?.shader.outputs.locations ?? []);
  const colorWriteMask: number[] = [];
  for (const { location, writeMask } of targets) colorWriteMask[location] = writeMask;
  const logicOp = checkOneOf('fragment.logicOp', given.logicOp ?? 'copy', LOGIC_OPS);
  return {
    fixed: { fragment, targets },
    state: { colorWriteMask, logicOp, logicOpEnable: given.logicOp != null },
  };
}
