// An engine survives most faults and only logs them, so the benchmark looks out for them itself.

export class Faults {
  #report: (error: Error) => void = () => undefined;
  readonly #first = new Promise<never>((_, reject) => (this.#report = reject));

  constructor() {
    // A fault between two steps is no unhandled rejection: the next step gets it.
    this.#first.catch(() => undefined);
    console.error = (...parts: unknown[]) => this.#fail(`The engine logged: ${parts.join(' ')}`);
  }

  watch(device: GPUDevice): void {
    device.addEventListener('uncapturederror', ({ error }) => {
      this.#fail(`WebGPU error: ${error.message}`);
    });
    void device.lost.then(({ message }) => this.#fail(`The device was lost: ${message}`));
  }

  /** Rejects with the first fault, even if that came before `work`. */
  guard<Result>(work: () => Promise<Result>): Promise<Result> {
    return Promise.race([this.#first, work()]);
  }

  #fail(message: string): void {
    this.#report(new Error(message));
  }
}
