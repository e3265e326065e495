import { settings } from '../harness/settings.js';

/** Repeatable choices. One seed names a whole case, on any runtime. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d);
  }

  below(bound: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Calls one of the makers. `false` stands for one that does not apply. */
  oneOf<Item>(...makers: (false | (() => Item))[]): Item {
    return this.pick(makers.filter((maker) => maker !== false))();
  }
}

/**
 * The seeds of a fuzzer's cases, in batches that each make one test. FRAGOPS_TEST_RUNS multiplies
 * the batches, so no test nears its time limit.
 */
export function seedBatches(batches: number, size: number): number[][] {
  const first = settings.seed * 1_000_000;
  return Array.from({ length: Math.ceil(batches * settings.runs) }, (_, batch) =>
    Array.from({ length: size }, (_, index) => first + batch * size + index),
  );
}

/** Says which case failed, and with what input. */
export function caseFailure(seed: number, cause: unknown, input: string): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new Error(`Case ${seed}: ${reason}\n${input}`, { cause });
}

/** Ends a case that is within the limits, but would take too much memory or time. */
export class TooCostly extends Error {}
