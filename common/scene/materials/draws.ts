// Draws shapes part by part, each with the pipeline and the bind group of its material.
import { isPlain, type Material } from '../../models/material.js';
import { bindShape, type Shape, type ShapePass } from '../shape.js';

/** How the pipeline of one material differs from that of another. */
export interface Variant {
  /** Of scene.wgsl or material.wgsl. */
  entryPoint: string;
  cullMode: GPUCullMode;
  /** Whether alpha is a share of the pixel, for alpha to coverage. */
  isMasked: boolean;
}

interface Pass<Pipeline, Group> extends ShapePass {
  setPipeline(pipeline: Pipeline): void;
  setBindGroup(index: number, group: Group): void;
}

const entryPoints = { opaque: 'opaqueFragment', mask: 'maskedFragment', blend: 'blendedFragment' };

function variantOf(shape: Shape, material: Material): Variant {
  return {
    entryPoint: isPlain(material) ? 'litFragment' : entryPoints[material.alphaMode],
    cullMode: material.isSingleSided ? 'back' : shape.cullMode,
    isMasked: material.alphaMode === 'mask',
  };
}

const keyOf = ({ entryPoint, cullMode }: Variant): string => `${entryPoint} ${cullMode}`;

/** Resolves to a function that draws the opaque and masked parts, or else the blended ones. */
export async function prepareDraws<Pipeline, Group>(
  kind: 'solid' | 'blended',
  shapes: Shape[],
  groupOf: (material: Material) => Group,
  createPipeline: (variant: Variant) => Promise<Pipeline>,
): Promise<(pass: Pass<Pipeline, Group>) => void> {
  const partsOf = (shape: Shape): Shape['parts'] =>
    shape.parts.filter(({ material }) => (material.alphaMode === 'blend') === (kind === 'blended'));
  const variants = new Map<string, Variant>();
  for (const shape of shapes) {
    for (const { material } of partsOf(shape)) {
      const variant = variantOf(shape, material);
      variants.set(keyOf(variant), variant);
      groupOf(material);
    }
  }
  const pipelines = new Map(
    await Promise.all(
      [...variants].map(async ([key, variant]) => [key, await createPipeline(variant)] as const),
    ),
  );
  return (pass) => {
    for (const shape of shapes) {
      bindShape(pass, shape);
      for (const { material, firstIndex, indexCount } of partsOf(shape)) {
        pass.setPipeline(pipelines.get(keyOf(variantOf(shape, material))) as Pipeline);
        pass.setBindGroup(0, groupOf(material));
        pass.drawIndexed(indexCount, 1, firstIndex);
      }
    }
  };
}

/**
 * A sample mask that leaves one coverage sample to each merged colour sample. Otherwise the triangles
 * on both sides of an edge would blend into the same colour sample, and show as a seam.
 */
export function oneForEachColorSample(samples: number, colorSamples: number): number {
  const merged = samples / colorSamples;
  let mask = 0;
  // Of the standard locations, those in the middle of each group spread best over the pixel.
  for (let sample = merged >> 1; sample < samples; sample += merged) mask |= 1 << sample;
  return mask;
}
