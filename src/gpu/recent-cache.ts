/** Keeps the values that were used last, so that changing keys cannot make it grow without end. */
export class RecentCache<Value> {
  readonly #values = new Map<string, Value>();

  constructor(readonly capacity: number) {}

  get(key: string, create: () => Value): Value {
    const value = this.#values.get(key) ?? create();
    // A map iterates in the order of insertion.
    this.#values.delete(key);
    this.#values.set(key, value);
    for (const oldest of this.#values.keys()) {
      if (this.#values.size <= this.capacity) break;
      this.#values.delete(oldest);
    }
    return value;
  }
}
