/**
 * Where a CPU driver's own pipeline breaks the specification, the scenes step round the fault on
 * that driver alone.
 */
export function faultsOf({ architecture, description }: GPUAdapterInfo) {
  const isSwiftShader = architecture === 'swiftshader';
  const isLavapipe = description.includes('llvmpipe');
  return {
    /** A sample gets the depth of its mirror image, left for right, in the pixel. */
    mirrorsSampleDepth: isSwiftShader,
    /** `position.z` is 0 if the sample mask lacks sample 0. */
    losesPositionDepth: isSwiftShader,
    /** A perspective `sample` varying is divided by the w of the pixel's centre. */
    dividesSamplesByCenterW: isSwiftShader || isLavapipe,
    /** When multisampled, it draws some samples of the pixels just outside the scissor. */
    leaksPastScissor: isLavapipe,
    ignoresMaskOfOneSample: isLavapipe,
    /** `frag_depth` is not clamped to the viewport's depth range. */
    leavesReplacedDepthUnclamped: isLavapipe,
    /** It reads a 24-bit depth as the code times a rounded reciprocal, which may be a code too high. */
    misreadsDepth24: isLavapipe,
    /** An anisotropic sampler takes its footprint from the neighbouring threads, whatever the gradients. */
    ignoresAnisotropicGradients: isLavapipe,
    /** It maps a page or more for each dispatch of a submission, and crashes at Linux's 65,530 mappings. */
    crashesOnLongSubmissions: isLavapipe && /Mesa 26/.test(description),
    /** Deno's compiler forgets a member's `@align` when it places the structure inside another. */
    ignoresNestedAlign: 'Deno' in globalThis,
    /** Deno gives a bundle's draws no stencil reference. */
    losesStencilReferenceInBundles: 'Deno' in globalThis,
    /** Deno refuses a bind group of a destroyed buffer, and takes a submission with a destroyed query set. */
    mistimesDestruction: 'Deno' in globalThis,
    /** Deno loses track of which textures hold zeros, across command buffers and refused submissions. */
    mistracksZeros: 'Deno' in globalThis,
    /** Deno refuses the `end` of a pass that began while another was open. */
    refusesEndOfSecondPass: 'Deno' in globalThis,
    /** Deno checks neither a bundle's formats nor its debug groups. */
    checksBundlesLoosely: 'Deno' in globalThis,
    /** Debian's Mesa, on which Deno runs, needs minutes for a kernel that indexes an array of 1 KiB. */
    stallsOnLargeArrays: 'Deno' in globalThis,
    /** Dawn's binding for Node throws where WebIDL converts a text to a number. */
    refusesTextForNumber: navigator.userAgent.startsWith('Node.js'),
    /** It also takes numbers that are not finite and lists of a wrong length, and aborts on a missing dictionary. */
    convertsLoosely: navigator.userAgent.startsWith('Node.js'),
  };
}

export type DriverFaults = ReturnType<typeof faultsOf>;
