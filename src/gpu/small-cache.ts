import { sameLists } from '../math.js';

/**
 * Keeps the values that were used last. It is for what each draw looks up, where making a string of
 * the key would cost more than comparing it with the few entries.
 */
export class SmallCache<Value> {
  readonly #entries: { readonly key: readonly number[]; readonly value: Value }[] = [];

  constructor(readonly capacity: number) {}

  get(key: readonly number[], create: () => Value): Value {
    const entries = this.#entries;
    let index = 0;
    while (index < entries.length && !sameLists(entries[index]?.key ?? [], key)) index++;
    const entry = entries[index] ?? { key, value: create() };
    for (let at = Math.min(index, this.capacity - 1); at > 0; at--)
      entries[at] = entries[at - 1] as typeof entry;
    entries[0] = entry;
    return entry.value;
  }
}
