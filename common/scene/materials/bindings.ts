// Bind group 0 of scene.wgsl and material.wgsl, for fragops and for the plain device alike.
import type { Material, ModelImage, TextureMap } from '../../models/material.js';
import { uploadBuffer } from '../mesh.js';
import { TextureMaker } from './textures.js';

/** What `GPUDevice` and `Rasterizer` have in common. */
interface Api<Layout, Group> {
  createBindGroupLayout(descriptor: { entries: GPUBindGroupLayoutEntry[] }): Layout;
  createBindGroup(descriptor: { layout: NoInfer<Layout>; entries: GPUBindGroupEntry[] }): Group;
}

export interface MaterialGroups<Layout, Group> {
  layout: Layout;
  groupOf: (material: Material) => Group;
}

const alphaModes: Material['alphaMode'][] = ['opaque', 'mask', 'blend'];

function remember<Key, Value>(known: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!known.has(key)) known.set(key, create());
  return known.get(key) as Value;
}

/** In a compute kernel, lavapipe takes an anisotropic footprint from unrelated threads. */
export function samplerFor(
  { adapterInfo }: GPUDevice,
  { sampler }: TextureMap,
): GPUSamplerDescriptor {
  // Firefox does not name its driver.
  const mayBeLavapipe = adapterInfo.isFallbackAdapter && adapterInfo.architecture !== 'swiftshader';
  return mayBeLavapipe ? { ...sampler, maxAnisotropy: 1 } : sampler;
}

function uniformsOf(material: Material): Float32Array<ArrayBuffer> {
  const { colorMap, alphaMap, opacity, alphaCutoff, alphaMode, isUnlit } = material;
  const columns = [colorMap, alphaMap].flatMap((map) => {
    const transform = map?.transform ?? [0, 0, 0, 0, 0, 0];
    return [...transform.slice(0, 3), 0, ...transform.slice(3), 0];
  });
  return Float32Array.of(...columns, opacity, alphaCutoff, alphaModes.indexOf(alphaMode), +isUnlit);
}

/** Uploads each material, and each image, when it is first bound. */
export class MaterialBindings {
  readonly #maker: TextureMaker;
  readonly #white: GPUTexture;
  readonly #buffers = new Map<Material, GPUBuffer>();
  readonly #textures = new Map<ModelImage, Map<string, GPUTexture>>();

  constructor(
    readonly device: GPUDevice,
    readonly sceneBuffer: GPUBuffer,
  ) {
    this.#maker = new TextureMaker(device);
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    this.#white = device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage });
    device.queue.writeTexture({ texture: this.#white }, Int32Array.of(-1), {}, [1, 1]);
  }

  groupsFor<Layout, Group>(api: Api<Layout, Group>): MaterialGroups<Layout, Group> {
    const { VERTEX, FRAGMENT } = GPUShaderStage;
    const map = [{ texture: {} }, { sampler: {} }];
    const layout = api.createBindGroupLayout({
      entries: [{ buffer: {} }, { buffer: {} }, ...map, ...map].map((entry, binding) => ({
        binding,
        visibility: binding === 0 ? VERTEX | FRAGMENT : FRAGMENT,
        ...entry,
      })),
    });
    const groups = new Map<Material, Group>();
    const createGroup = (material: Material): Group => {
      const entries = this.#resources(material).map((resource, binding) => ({ binding, resource }));
      return api.createBindGroup({ layout, entries });
    };
    return { layout, groupOf: (it) => remember(groups, it, () => createGroup(it)) };
  }

  destroy(): void {
    const textures = [...this.#textures.values()].flatMap((uses) => [...uses.values()]);
    for (const resource of [this.#white, ...textures, ...this.#buffers.values()])
      resource.destroy();
  }

  #resources(material: Material): GPUBindingResource[] {
    const { colorMap, alphaMap, alphaCutoff, opacity } = material;
    const buffer = remember(this.#buffers, material, () =>
      uploadBuffer(this.device, uniformsOf(material), GPUBufferUsage.UNIFORM),
    );
    const cutoff = material.alphaMode === 'mask' ? Math.min(alphaCutoff / opacity, 2) : 0;
    return [
      { buffer: this.sceneBuffer },
      { buffer },
      ...this.#bindMap(colorMap, 'color', ({ image }) => this.#maker.colorTexture(image)),
      ...this.#bindMap(alphaMap, `alpha ${alphaMap?.channelWeights.join()} ${cutoff}`, (map) =>
        this.#maker.alphaTexture(map, cutoff),
      ),
    ];
  }

  #bindMap<Kind extends TextureMap>(
    map: Kind | undefined,
    use: string,
    create: (map: Kind) => GPUTexture,
  ): GPUBindingResource[] {
    if (!map) return [this.#white.createView(), this.device.createSampler()];
    const uses = remember(this.#textures, map.image, () => new Map<string, GPUTexture>());
    const texture = remember(uses, use, () => create(map));
    return [texture.createView(), this.device.createSampler(samplerFor(this.device, map))];
  }
}
