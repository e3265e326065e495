// A sampler and a texture view do not tell how they were made. Whoever makes one can note it here.

interface SamplerFacts {
  readonly hasOneFilter: boolean;
  readonly staysAtBaseLevel: boolean;
}

const isotropicSamplers = new WeakMap<object, SamplerFacts>();
const viewsOfOneLevel = new WeakSet<object>();

export function noteSampler(sampler: GPUSampler, descriptor: GPUSamplerDescriptor): void {
  const { magFilter = 'nearest', minFilter = 'nearest', lodMaxClamp, maxAnisotropy } = descriptor;
  if ((maxAnisotropy ?? 1) !== 1) return;
  isotropicSamplers.set(sampler, {
    hasOneFilter: magFilter === minFilter,
    staysAtBaseLevel: lodMaxClamp === 0,
  });
}

export function noteView(view: GPUTextureView, mipLevelCount: number): void {
  if (mipLevelCount === 1) viewsOfOneLevel.add(view);
}

/** Whether every level of detail is known to give the same sample. */
export function ignoresLevel(view: object, sampler: object): boolean {
  const facts = isotropicSamplers.get(sampler);
  return !!facts && (facts.staysAtBaseLevel || (facts.hasOneFilter && viewsOfOneLevel.has(view)));
}
