// Places a batch's tabled uniforms in `geometry`, and copies them there.
import type { Dispatch } from '../gpu/recording.js';
import { gatherUniformsKernel } from '../kernels/geometry-kernels.js';
import { range } from '../math.js';
import { GATHERED_UNIFORMS } from '../templates/kernel-code.js';
import type { Stage } from '../wgsl/index.js';
import type { BatchDispatcher } from './batch-dispatcher.js';
import { sameLists, sameRange } from './merging.js';
import type { PlannedCall } from './planned-call.js';
import { VECTOR_BYTES, type TabledUniform, type UniformTable } from './uniform-tables.js';

interface PlacedUniform extends TabledUniform {
  readonly address: number;
}

function sameUniforms(a: UniformTable | undefined, b: UniformTable | undefined): boolean {
  const same = (x: TabledUniform, y: TabledUniform): boolean =>
    x.words === y.words && sameRange(x.range, y.range);
  return sameLists(a?.uniforms ?? [], b?.uniforms ?? [], same);
}

export class UniformGathers {
  readonly #byWords = new Map<number, PlacedUniform[]>();

  constructor(readonly allocate: (words: number) => number) {}

  /** Returns the address of each stage's uniforms. */
  add({ tables }: PlannedCall): Record<Stage, number> {
    const vertex = this.#place(tables.vertex);
    const isShared = sameUniforms(tables.vertex, tables.fragment);
    return { vertex, fragment: isShared ? vertex : this.#place(tables.fragment) };
  }

  dispatches(dispatcher: BatchDispatcher): Dispatch[] {
    return [...this.#byWords.values()].flatMap((uniforms) =>
      range(Math.ceil(uniforms.length / GATHERED_UNIFORMS)).map((index) =>
        gather(dispatcher, uniforms, index * GATHERED_UNIFORMS),
      ),
    );
  }

  #place(table: UniformTable | undefined): number {
    const addresses = table?.uniforms.map((uniform) => {
      const address = this.allocate(uniform.words);
      const list = this.#byWords.get(uniform.words) ?? [];
      this.#byWords.set(uniform.words, list);
      list.push({ ...uniform, address });
      return address;
    });
    return addresses?.[0] ?? 0;
  }
}

/** Spare bindings repeat the last uniform. */
function gather(dispatcher: BatchDispatcher, all: PlacedUniform[], first: number): Dispatch {
  const { kernels } = dispatcher.context;
  const at = (index: number): PlacedUniform => (all[first + index] ?? all.at(-1)) as PlacedUniform;
  const uniforms = range(GATHERED_UNIFORMS).map(at);
  const kernel = gatherUniformsKernel(kernels, at(0).range.size / VECTOR_BYTES);
  const group = kernels.device.createBindGroup({
    layout: kernel.userLayout as GPUBindGroupLayout,
    entries: uniforms.map(({ range: resource }, binding) => ({ binding, resource })),
  });
  const parameters = dispatcher.parameters('UniformGather', {
    destinations: uniforms.map(({ address }) => address),
    words: at(0).words,
  });
  return { ...dispatcher.of(kernel, 1, [], parameters), user: { group, dynamicOffsets: [] } };
}
