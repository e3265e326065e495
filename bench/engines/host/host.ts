import type { SideSettings, Steps } from '../side/steps.js';

/** Paths of bundled modules. */
export interface Scripts {
  /** Exports `createSteps`. */
  steps: string;
  /** Exports a `Program` as its default. */
  program: string;
}

/** A new browser or process for one side of one scene, so that it finds nothing compiled. */
export interface Host {
  /** The adapter and its host, for people to read. */
  description: string;
  run<Name extends keyof Steps>(step: Name): ReturnType<Steps[Name]>;
  /** Also ends a step that hangs. */
  close(): Promise<void>;
}

export type OpenHost = (scripts: Scripts, settings: SideSettings) => Promise<Host>;
