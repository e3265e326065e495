/** The words that the CPU writes into `geometry` for a batch, from `start` on. */
export class Tables {
  readonly #blocks: ArrayLike<number>[] = [];
  #end: number;

  constructor(readonly start: number) {
    this.#end = start;
  }

  /** The address of the next table. */
  get end(): number {
    return this.#end;
  }

  /** Adds the blocks one after another, and returns the address of the first. */
  add(blocks: readonly ArrayLike<number>[]): number {
    const address = this.#end;
    for (const block of blocks) {
      this.#blocks.push(block);
      this.#end += block.length;
    }
    return address;
  }

  words(): Uint32Array {
    const words = new Uint32Array(this.#end - this.start);
    let offset = 0;
    for (const block of this.#blocks) {
      words.set(block, offset);
      offset += block.length;
    }
    return words;
  }
}
