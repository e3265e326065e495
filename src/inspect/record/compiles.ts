import type { Command } from '../../commands/command.js';
import type { LazyPipeline } from '../../gpu/lazy-pipeline.js';
import type { CompileProgress } from '../record-types.js';

/** Counts the pipelines that commands need and that are not ready. */
export class Compiles {
  readonly #seen = new Set<LazyPipeline>();
  readonly #running: Promise<void>[] = [];
  #compiled = 0;

  /** `compile` settles when the pipeline is ready, or has failed. */
  constructor(
    readonly compile: (pipeline: LazyPipeline) => Promise<unknown>,
    readonly onProgress?: (progress: CompileProgress) => void,
  ) {}

  add(commands: readonly Command[]): void {
    const known = this.#seen.size;
    for (const command of commands) {
      if (command.kind === 'dispatch') this.#start(command.kernel);
      else if (command.kind === 'draw-into-texture')
        for (const pipeline of command.pipelines.pipelines) this.#start(pipeline);
    }
    if (this.#seen.size > known) this.#report();
  }

  async finished(): Promise<void> {
    await Promise.all(this.#running);
  }

  #start(pipeline: LazyPipeline): void {
    if (pipeline.isCompiled || this.#seen.has(pipeline)) return;
    this.#seen.add(pipeline);
    const count = (): void => {
      this.#compiled++;
      this.#report();
    };
    this.#running.push(this.compile(pipeline).then(count, count));
  }

  /** In a microtask, so that what the callback throws cannot spoil a pass. */
  #report(): void {
    const progress = { compiled: this.#compiled, total: this.#seen.size };
    queueMicrotask(() => this.onProgress?.(progress));
  }
}
