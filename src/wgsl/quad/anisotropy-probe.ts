// A biased sample must know its sampler's anisotropy, which a kernel measures on a texture of its own.
import measure from '../../../shaders/shader-support/anisotropy-probe.wgsl?raw';
import { textureTypeOf } from '../reflect/sampling.js';
import type { Program } from '../semantics/program.js';
import { calledBuiltin } from '../syntax/tree.js';
import { takesGradients } from './texture-samples.js';

export function needsAnisotropy(program: Program): boolean {
  return program.nodes.some((node) => {
    const [texture] =
      node.kind === 'call' && calledBuiltin(node) === 'textureSampleBias' ? node.arguments : [];
    const type = texture && textureTypeOf(program, texture);
    return type && takesGradients(type);
  });
}

/** With no binding to spare, every sampler counts as isotropic. */
export function writeAnisotropyProbe(binding: number | undefined): string {
  if (binding === undefined)
    return 'fn user_anisotropy_of(filtering: sampler) -> f32 { return 1.0; }';
  return `@group(1) @binding(${binding}) var user_anisotropy_probe: texture_2d<f32>;\n${measure}`;
}
