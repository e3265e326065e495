import { guarded } from '../emit/sequencer.js';
import { StatementWriter } from '../emit/statement-writer.js';
import type { Statement } from '../syntax/ast.js';
import type { QuadCode } from './quad-code.js';

export function isLaneDeclaration({ kind }: Statement): boolean {
  return kind === 'let' || kind === 'var';
}

/**
 * Writes statements that take no derivative and do not jump out. Each lane runs them all before
 * the next starts, which keeps few values alive, and their own control flow needs no masks.
 */
export function writeLaneByLane(
  code: QuadCode,
  statements: readonly Statement[],
  isMasked: boolean,
): void {
  const isShared = ({ kind }: Statement): boolean => kind === 'const' || kind === 'const-assert';
  for (const statement of statements.filter(isShared)) code.add(`${code.leader.write(statement)};`);

  for (const writer of code.writers) {
    const { write } = new StatementWriter(writer);
    let pending: string[] = [];
    const flush = (): void => {
      if (pending.length > 0)
        code.add(guarded(code.guards(writer.lane, isMasked), pending.join('\n')));
      pending = [];
    };
    for (const statement of statements) {
      if (isLaneDeclaration(statement)) {
        flush();
        code.add(`${write(statement)};`);
      } else if (!isShared(statement)) {
        pending.push(`${write(statement)};`);
      }
    }
    flush();
  }
}
