/** A program that runs JavaScript with `navigator.gpu` and no page, on a driver that we choose. */
export interface Runtime {
  /**
   * Runs a module and returns its exit status. The module gets `file` as its argument, and may read
   * and write that.
   */
  run(script: string, options?: { file?: string; env?: NodeJS.ProcessEnv }): Promise<number>;
}
