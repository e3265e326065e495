// The values for the colour outputs of the fine kernel, from the shader to the attachment.
import { COMPONENTS, type Channel } from '../formats/color-formats.js';
import { lowBits } from '../math.js';
import { usesSecondSource } from '../state/color-targets.js';
import { canHoldCoverage } from '../state/operation-rules.js';
import {
  colorTargets,
  mayHave,
  type ColorTarget,
  type PipelineState,
} from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import type { LocationVariable } from '../wgsl/index.js';
import { colorFormatValues, identifier } from './color-format-values.js';
import type { FineFeatures } from './fine-features.js';
import { locationMember } from './user-kernel.js';

function outputAt({ fragment }: PipelineState, location: number): LocationVariable | undefined {
  return fragment?.shader.outputs.locations.find((output) => output.location === location);
}

function mayTakeCoverage(pipeline: PipelineState, { format, location }: ColorTarget): boolean {
  return (
    canHoldCoverage(format) &&
    mayHave(pipeline, 'coverageToColorEnable') &&
    mayHave(pipeline, 'coverageToColorLocation', (chosen) => chosen === location)
  );
}

export function maskFlag({ name }: Channel): number {
  return 1 << COMPONENTS.indexOf(name);
}

export function writtenTargets(pipeline: PipelineState): ColorTarget[] {
  return colorTargets(pipeline).filter(
    (target) =>
      (pipeline.dynamic.has('colorWriteMask') ||
        target.format.channels.some((it) => target.writeMask & maskFlag(it))) &&
      (outputAt(pipeline, target.location) || mayTakeCoverage(pipeline, target)),
  );
}

/** Those that take the shader's output as it is, unless the draw's state masks it. */
export function unblendedTargets(pipeline: PipelineState): ColorTarget[] {
  return writtenTargets(pipeline).filter(
    ({ location, blend, advancedBlend }) =>
      outputAt(pipeline, location) && !(blend ?? advancedBlend),
  );
}

export function readTargets(pipeline: PipelineState): ColorTarget[] {
  const reads = pipeline.fragment?.shader.effects.colorReads ?? [];
  return colorTargets(pipeline).filter(({ location }) => reads.includes(location));
}

/** The output with the components that it lacks: 0, 0 and 1. */
function widened(output: LocationVariable): string {
  const given = `output.${locationMember(output.location, output.blendSource)}`;
  const padding = ['0', '0', '1'].slice(output.components - 1);
  return `vec4<${output.scalar}>(${[given, ...padding].join(', ')})`;
}

function colorOutputs(pipeline: PipelineState): TemplateValues[] {
  const declared = pipeline.fragment?.shader.outputs.locations ?? [];
  const coverageOnly = writtenTargets(pipeline).filter((it) => !outputAt(pipeline, it.location));
  return [
    ...declared.map((output) => ({
      ...output,
      name: locationMember(output.location, output.blendSource).replace('location', 'color'),
      value: widened(output),
    })),
    ...coverageOnly.map(({ location, format: { scalar } }) => ({
      name: `color_${location}`,
      scalar,
      value: `vec4<${scalar}>()`,
    })),
  ];
}

function blendEquations({ blend, format }: ColorTarget): TemplateValues[] | null {
  if (!blend) return null;
  // Only snorm operands can give a factor outside their own range.
  const limit = format.type === 'snorm' ? 'limit_snorm' : 'limit_float';
  return Object.entries(blend).map(([name, { operation, srcFactor, dstFactor }]) => ({
    name,
    limit,
    operation: identifier(operation),
    srcFactor: identifier(srcFactor),
    dstFactor: identifier(dstFactor),
  }));
}

function blendValues(target: ColorTarget): TemplateValues {
  const { blend, advancedBlend: advanced } = target;
  return {
    blends: Boolean(blend ?? advanced),
    equations: blendEquations(target),
    secondSource: usesSecondSource(target),
    advanced: advanced && {
      operation: identifier(advanced.operation),
      overlap: advanced.overlap,
      premultiplied: `vec2(${advanced.srcPremultiplied}, ${advanced.dstPremultiplied})`,
    },
  };
}

function bitwiseValues(
  pipeline: PipelineState,
  { format, location, writeMask }: ColorTarget,
): TemplateValues {
  const { dynamic } = pipeline;
  const isDynamic = dynamic.has('colorWriteMask') || dynamic.has('colorWriteEnable');
  return {
    logicOp: mayHave(pipeline, 'logicOpEnable') && !format.srgb && !format.type.endsWith('float'),
    isMasked: isDynamic || format.channels.some((channel) => !(writeMask & maskFlag(channel))),
    channels: format.channels.map((channel) => ({
      word: 'xyzw'[channel.word],
      bits: lowBits(channel.bits) * 2 ** channel.shift,
      flag: maskFlag(channel) * 16 ** location,
    })),
  };
}

export function colorsVaryBySample(features: FineFeatures): boolean {
  const { invocations, coverageModulation, smoothAlpha, coarse } = features;
  return invocations > 1 || coverageModulation || (smoothAlpha && coarse);
}

export function colorOutputValues(pipeline: PipelineState, features: FineFeatures): TemplateValues {
  const written = writtenTargets(pipeline);
  const read = readTargets(pipeline);
  const basics = ({ location, format }: ColorTarget): TemplateValues => ({
    location,
    format: identifier(format.name),
    scalar: format.scalar,
    type: format.type,
    bits: format.channels[0]?.bits,
  });
  return {
    colorFormats: colorFormatValues([...written, ...read].map(({ format }) => format)),
    colorOutputs: colorOutputs(pipeline),
    advancedBlending: written.some(({ advancedBlend }) => advancedBlend),
    colorReads: read.map(basics),
    coverageTargets: written.filter((target) => mayTakeCoverage(pipeline, target)).map(basics),
    colorsVaryBySample: colorsVaryBySample(features),
    colorWrites: written.map((target) => ({
      ...basics(target),
      ...blendValues(target),
      ...bitwiseValues(pipeline, target),
      // The stored words hold a slot, of which no bit may stay.
      ...(features.shadesVisible && { logicOp: false, isMasked: false }),
      isModulated: features.coverageModulation && target.format.scalar === 'f32',
      holdsOnlyCoverage: !outputAt(pipeline, target.location),
    })),
  };
}
