import { packSrgbList, type PackedColor } from '../color.js';
import type { Row } from './ply-body.js';
import { columnOf, type Element } from './ply-header.js';

/** The spherical harmonic of degree 0, by which a Gaussian splat's colour is stored. */
const constantHarmonic = 0.5 / Math.sqrt(Math.PI);

/** Collects the colours of an element's rows, since their scale shows only when all are read. */
export class ElementColors {
  private readonly levels: number[] = [];
  private readonly columns: number[];
  private readonly isSplat: boolean;
  private readonly isFloat: boolean;

  constructor(element: Element) {
    const named = ['red', 'green', 'blue'].map((name) =>
      columnOf(element, name, `diffuse_${name}`, name.charAt(0)),
    );
    this.isSplat = named.includes(-1);
    const columns = this.isSplat ? [0, 1, 2].map((at) => columnOf(element, `f_dc_${at}`)) : named;
    this.columns = columns.includes(-1) ? [] : columns;
    this.isFloat = element.properties[columns[0] ?? -1]?.type.getter.includes('Float') ?? false;
  }

  add(row: Row): void {
    for (const column of this.columns) {
      const value = Number(row[column]);
      this.levels.push(this.isSplat ? Math.min(0.5 + constantHarmonic * value, 1) : value);
    }
  }

  /** One for each row, or none. */
  pack(): PackedColor[] {
    return packSrgbList(this.levels, !this.isFloat && this.levels.every(Number.isInteger));
  }
}
