/** The names that a shader may use without declaring them, sorted by what the translation does. */

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

export const DERIVATIVES = words(`
  dpdx dpdxCoarse dpdxFine dpdy dpdyCoarse dpdyFine fwidth fwidthCoarse fwidthFine`);

/** `textureSampleCompare` is not here: a kernel can compare only at level 0. */
export const IMPLICIT_LEVEL_SAMPLES = words('textureSample textureSampleBias');

export const QUAD_MOVES = words('quadBroadcast quadSwapDiagonal quadSwapX quadSwapY');

/** Whether a bool holds in all four lanes. Only generated code can name it. */
export const QUAD_ALL = 'user_quad_all';

/** Whether the built-in function needs an operand from the other lanes of a quad. */
export function looksAcrossQuad(builtin: string): boolean {
  return (
    DERIVATIVES.has(builtin) ||
    IMPLICIT_LEVEL_SAMPLES.has(builtin) ||
    QUAD_MOVES.has(builtin) ||
    builtin === QUAD_ALL
  );
}

export const SAMPLER_FUNCTIONS = words(`
  textureGather textureGatherCompare textureSample textureSampleBaseClampToEdge textureSampleBias
  textureSampleCompare textureSampleCompareLevel textureSampleGrad textureSampleLevel`);

export const ATOMIC_UPDATES = words(`
  atomicAdd atomicAnd atomicCompareExchangeWeak atomicExchange atomicMax atomicMin atomicOr
  atomicSub atomicXor`);

export const STORES = words('atomicStore atomicStoreMax atomicStoreMin textureStore');

/** They return a pointer into the buffer that they are given. */
export const BUFFER_VIEWS = words('bufferArrayView bufferView');

/** Ours, each with its number of arguments. */
export const EXTENSION_FUNCTIONS: ReadonlyMap<string, number> = new Map([
  ['colorAttachmentRead', 2],
  ['depthAttachmentRead', 1],
  ['stencilAttachmentRead', 1],
  ['beginInvocationInterlock', 0],
  ['endInvocationInterlock', 0],
  ['terminateInvocation', 0],
]);

/** The kernels do what these enable or require, so the device need not have them. */
const PROVIDED_EXTENSIONS = new Map([
  ['enable', words('clip_distances dual_source_blending primitive_index subgroups')],
  ['requires', words('fragment_depth immediate_address_space')],
]);

export function isProvided(directiveKeyword: string, extension: string): boolean {
  return PROVIDED_EXTENSIONS.get(directiveKeyword)?.has(extension) ?? false;
}

export const COMPUTE_ONLY_FUNCTIONS = words(`
  storageBarrier textureBarrier workgroupBarrier workgroupUniformLoad`);

export const SUBGROUP_FUNCTIONS = words(`
  subgroupAdd subgroupAll subgroupAnd subgroupAny
  subgroupBallot subgroupBroadcast subgroupBroadcastFirst subgroupElect subgroupExclusiveAdd
  subgroupExclusiveMul subgroupInclusiveAdd subgroupInclusiveMul subgroupMax subgroupMin subgroupMul
  subgroupOr subgroupShuffle subgroupShuffleDown subgroupShuffleUp subgroupShuffleXor subgroupXor`);

export const PLAIN_FUNCTIONS = words(`
  abs acos acosh all any arrayLength asin asinh atan atan2 atanh atomicLoad bitcast bufferLength
  ceil clamp cos cosh countLeadingZeros countOneBits countTrailingZeros cross degrees determinant
  distance dot dot4I8Packed dot4U8Packed exp exp2 extractBits faceForward firstLeadingBit
  firstTrailingBit floor fma fract frexp insertBits inverseSqrt ldexp length log log2 max min mix
  modf normalize pack2x16float pack2x16snorm pack2x16unorm pack4x8snorm pack4x8unorm pack4xI8
  pack4xI8Clamp pack4xU8 pack4xU8Clamp pow quantizeToF16 radians reflect refract reverseBits round
  saturate select sign sin sinh smoothstep sqrt step tan tanh textureDimensions textureLoad
  textureNumLayers textureNumLevels textureNumSamples transpose trunc unpack2x16float
  unpack2x16snorm unpack2x16unorm unpack4x8snorm unpack4x8unorm unpack4xI8 unpack4xU8`);

/** Those of them that take many steps. */
export const TRANSCENDENTALS = words(`
  acos acosh asin asinh atan atan2 atanh cos cosh distance exp exp2 inverseSqrt length log log2
  normalize pow refract sin sinh sqrt tan tanh`);

export const TEXTURE_TYPES = words(`
  texture_1d texture_2d texture_2d_array texture_3d texture_cube texture_cube_array
  texture_multisampled_2d texture_depth_multisampled_2d texture_external texture_depth_2d
  texture_depth_2d_array texture_depth_cube texture_depth_cube_array texture_storage_1d
  texture_storage_2d texture_storage_2d_array texture_storage_3d`);

export const VECTOR_TYPE = /^vec([234])([iufh]?)$/;
export const MATRIX_TYPE = /^mat([234])x([234])([fh]?)$/;

const OTHER_TYPES = words(
  'array atomic bool buffer f16 f32 i32 ptr sampler sampler_comparison u32',
);

const ENUMERANTS = words(`
  read write read_write function private workgroup uniform storage immediate
  rgba8unorm rgba8snorm rgba8uint rgba8sint rgba16unorm rgba16snorm rgba16uint rgba16sint rgba16float
  rg8unorm rg8snorm rg8uint rg8sint rg16unorm rg16snorm rg16uint rg16sint rg16float r32uint r32sint
  r32float rg32uint rg32sint rg32float rgba32uint rgba32sint rgba32float bgra8unorm r8unorm r8snorm
  r8uint r8sint r16unorm r16snorm r16uint r16sint r16float rgb10a2unorm rgb10a2uint rg11b10ufloat`);

const ALL_NAMES = [
  DERIVATIVES,
  QUAD_MOVES,
  SAMPLER_FUNCTIONS,
  ATOMIC_UPDATES,
  STORES,
  BUFFER_VIEWS,
  EXTENSION_FUNCTIONS,
  COMPUTE_ONLY_FUNCTIONS,
  SUBGROUP_FUNCTIONS,
  PLAIN_FUNCTIONS,
  TEXTURE_TYPES,
  OTHER_TYPES,
  ENUMERANTS,
];

export function isPredeclared(name: string): boolean {
  return (
    ALL_NAMES.some((names) => names.has(name)) || VECTOR_TYPE.test(name) || MATRIX_TYPE.test(name)
  );
}
