import { ExpressionWriter, type Emission } from '../emit/expression-writer.js';
import { QUAD_LANES, type Lane } from '../emit/names.js';
import type { Expression } from '../syntax/ast.js';

export const ALL_LANES = 'vec4(true)';
export const NO_LANES = 'vec4(false)';

/** The body of one lockstep function, as it is written. */
export class QuadCode {
  readonly lines: string[] = [];
  readonly writers: readonly ExpressionWriter[];
  /** Lane 0's, which also writes what all lanes agree on. */
  readonly leader: ExpressionWriter;
  /** A `vec4<bool>` variable of the lanes that are on. In uniform flow all are, and none looks. */
  readonly active: string;

  constructor(readonly emission: Emission) {
    this.leader = new ExpressionWriter(emission, 0);
    const others = QUAD_LANES.slice(1).map((lane) => new ExpressionWriter(emission, lane));
    this.writers = [this.leader, ...others];
    this.active = emission.names.temporary('active');
  }

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  addForEachLane(line: (writer: ExpressionWriter) => string): void {
    this.add(...this.writers.map(line));
  }

  /** Declares a value and returns its name. */
  declare(keyword: 'let' | 'var', purpose: string, value: string): string {
    const name = this.emission.names.temporary(purpose);
    this.add(`${keyword} ${name} = ${value};`);
    return name;
  }

  mask(condition: (writer: ExpressionWriter) => string): string {
    return `vec4(${this.writers.map(condition).join(', ')})`;
  }

  lanesWhere(condition: Expression): string {
    return this.mask(({ write }) => write(condition));
  }

  guards(lane: Lane, isMasked: boolean): string[] {
    return isMasked ? [`${this.active}.${'xyzw'.charAt(lane ?? 0)}`] : [];
  }
}
