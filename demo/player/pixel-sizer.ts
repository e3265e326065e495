/**
 * Chooses how many CSS pixels a side of a picture's pixel takes, so that frames fit a time budget.
 * Sizes are whole numbers, because scaling by a fraction would blur the edges that are on show.
 */
export class PixelSizer {
  #smallest = 1;
  /** One slow frame may be a kernel that compiled, so it takes two to count. */
  #lastSlowMs: number | undefined;

  constructor(
    public size: number,
    readonly budgetMs: number,
  ) {}

  /** The work of a frame has changed, so a size that was too slow may not be any more. */
  forget(): void {
    this.#smallest = 1;
    this.#lastSlowMs = undefined;
  }

  /** Takes the time of a frame at the present size, and says whether that size is settled. */
  record(frameMs: number, largest: number): boolean {
    const before = this.size;
    const lastSlowMs = this.#lastSlowMs;
    const isSlow = frameMs > this.budgetMs && before < largest;
    this.#lastSlowMs = isSlow && lastSlowMs === undefined ? frameMs : undefined;
    const sizeFor = (ms: number): number => Math.ceil(before * Math.sqrt(ms / this.budgetMs));

    if (!isSlow) {
      // The margin and the floor keep it from going back and forth.
      this.size = Math.min(Math.max(sizeFor(1.25 * frameMs), this.#smallest), before, largest);
    } else if (lastSlowMs !== undefined) {
      this.size = Math.min(sizeFor(Math.min(frameMs, lastSlowMs)), largest);
      this.#smallest = before + 1;
    }
    return !isSlow && this.size === before;
  }
}
