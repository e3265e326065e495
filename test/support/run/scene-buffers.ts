import { drawsOf, instancesOf } from '../scene-defaults.js';
import type { Draw, Scene } from '../scene.js';
import { readBuffer } from './read-buffer.js';

const UNIFORM_SLOT_BYTES = 256;

export const BIND_GROUP_LAYOUT: GPUBindGroupLayoutDescriptor = {
  entries: [
    { binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: { hasDynamicOffset: true } },
    { binding: 1, visibility: GPUShaderStage.FRAGMENT, buffer: { type: 'storage' } },
  ],
};

/** Where one draw's data lies. */
export interface DrawPlacement {
  /** Those of `draw` or `drawIndexed`, in their order. */
  drawArguments: [number, ...number[]];
  indirectOffset: number;
  instanceOffset: number;
  uniformOffset: number;
}

/** Equal blocks share a place, so that draws which differ in nothing else have equal bindings. */
function blockPlacer(words: number[]): (block: number[]) => number {
  const offsets = new Map<string, number>();
  return (block) => {
    const key = block.join();
    if (!offsets.has(key)) offsets.set(key, 4 * (words.push(...block) - block.length));
    return offsets.get(key)!;
  };
}

/** All draws share these buffers, as in a real program, so most start in the middle of them. */
export class SceneBuffers {
  readonly vertices: GPUBuffer;
  readonly indices: Record<GPUIndexFormat, GPUBuffer>;
  readonly instances: GPUBuffer;
  readonly indirect: GPUBuffer;
  readonly bindGroupEntries: GPUBindGroupEntry[];
  readonly placements = new Map<Draw, DrawPlacement>();
  private readonly storage: GPUBuffer;
  private readonly created: GPUBuffer[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
  ) {
    const vertices: number[] = [];
    const indices: number[] = [];
    const instances: number[] = [];
    const uniforms: number[] = [];
    const indirect: number[] = [];
    const [placeInstances, placeUniforms] = [blockPlacer(instances), blockPlacer(uniforms)];
    for (const draw of drawsOf(scene)) {
      const [firstVertex, firstInstance] = [vertices.length / 8, draw.firstInstance ?? 0];
      const instanceCount = instancesOf(draw).length;
      const drawArguments: DrawPlacement['drawArguments'] = draw.indices
        ? [draw.indices.length, instanceCount, indices.length, firstVertex, firstInstance]
        : [draw.vertices.length, instanceCount, firstVertex, firstInstance];
      const skippedInstances = new Array<number>(4 * firstInstance).fill(0);
      this.placements.set(draw, {
        drawArguments,
        indirectOffset: 4 * indirect.length,
        instanceOffset: placeInstances([...skippedInstances, ...instancesOf(draw).flat()]),
        uniformOffset: placeUniforms(
          Array.from({ length: UNIFORM_SLOT_BYTES / 4 }, (_, word) => draw.uniforms?.[word] ?? 0),
        ),
      });
      indirect.push(...drawArguments);
      for (const { position, color } of draw.vertices) vertices.push(...position, ...color);
      for (const index of draw.indices ?? []) indices.push(index);
    }
    this.vertices = this.upload(new Float32Array(vertices));
    this.indices = {
      uint16: this.upload(new Uint16Array(indices)),
      uint32: this.upload(new Uint32Array(indices)),
    };
    this.instances = this.upload(new Float32Array(instances));
    this.indirect = this.upload(new Uint32Array(indirect));
    this.storage = this.upload(new Uint32Array(scene.storageWords ?? 0));
    const uniformBuffer = this.upload(new Uint32Array(uniforms));
    this.bindGroupEntries = [
      { binding: 0, resource: { buffer: uniformBuffer, size: UNIFORM_SLOT_BYTES } },
      { binding: 1, resource: { buffer: this.storage } },
    ];
  }

  async readStorage(): Promise<Uint32Array> {
    const words = new Uint32Array(await readBuffer(this.device, this.storage));
    return words.slice(0, this.scene.storageWords ?? 0);
  }

  destroy(): void {
    for (const buffer of this.created) buffer.destroy();
  }

  private upload(data: ArrayBufferView): GPUBuffer {
    const { VERTEX, INDEX, INDIRECT, UNIFORM, STORAGE, COPY_SRC } = GPUBufferUsage;
    const buffer = this.device.createBuffer({
      size: Math.max(4 * Math.ceil(data.byteLength / 4), UNIFORM_SLOT_BYTES),
      usage: VERTEX | INDEX | INDIRECT | UNIFORM | STORAGE | COPY_SRC,
      mappedAtCreation: true,
    });
    new Uint8Array(buffer.getMappedRange()).set(new Uint8Array(data.buffer));
    buffer.unmap();
    this.created.push(buffer);
    return buffer;
  }
}
