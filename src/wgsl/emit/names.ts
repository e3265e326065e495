import type { Declaration } from '../syntax/ast.js';

/** A name may be written more often than the user wrote it, so its length is bounded. */
const NAME_START = /^.{0,40}/u;

/**
 * Every declaration gets a name of its own, `user_NAME_N`, so nothing shadows anything and code
 * can move between scopes. No generated name ends in an underscore and a number, so none can clash.
 */
export class Names {
  private readonly given = new Map<Declaration, string>();
  private readonly counts = new Map<string, number>();
  private temporaries = 0;

  of(declaration: Declaration): string {
    let name = this.given.get(declaration);
    if (!name) {
      const original = NAME_START.exec(declaration.name.name)?.[0] ?? '';
      const count = this.counts.get(original) ?? 0;
      this.counts.set(original, count + 1);
      name = `user_${original}_${count}`;
      this.given.set(declaration, name);
    }
    return name;
  }

  /** For a declaration that is left out. */
  replace(declaration: Declaration, text: string): void {
    this.given.set(declaration, text);
  }

  temporary(purpose: string): string {
    return `user_${purpose}${this.temporaries++}`;
  }
}
