import type { Vector3 } from 'three';

export const noVector = -1;

/** Three numbers that the corners of some triangles have, apart from their positions. */
export class CornerVectors {
  readonly #values: number[] = [];
  /** It ends at the last corner that has a vector, so a model without any pays nothing. */
  readonly #ofCorner: number[] = [];

  get count(): number {
    return this.#values.length / 3;
  }

  get isUsed(): boolean {
    return this.#ofCorner.length > 0;
  }

  /** Returns the index that `assign` takes. */
  add(x: number, y: number, z: number): number {
    return this.#values.push(x, y, z) / 3 - 1;
  }

  /** Corners come in rising order. */
  assign(corner: number, index: number): void {
    while (this.#ofCorner.length < corner) this.#ofCorner.push(noVector);
    this.#ofCorner.push(index);
  }

  /** Undefined if the corner has none, or one that is not finite. */
  read(corner: number, target: Vector3): Vector3 | undefined {
    const index = this.#ofCorner[corner] ?? noVector;
    if (index === noVector) return undefined;
    const { x, y, z } = target.fromArray(this.#values, 3 * index);
    return Number.isFinite(x + y + z) ? target : undefined;
  }
}
