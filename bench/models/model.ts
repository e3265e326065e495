export type ModelName = 'bunny' | 'dragon' | 'full-dragon';

/** Plain arrays, so that a model can travel to the page as JSON. */
export interface Model {
  positions: number[][];
  /** Three indices into `positions` for each triangle. */
  cells: number[][];
}
