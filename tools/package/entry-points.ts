/** What a program can import. The `exports` of package.json name the same files. */
export interface EntryPoint {
  /** As a program imports it. */
  specifier: string;
  /** Without the extension, under both `src` and `dist`. */
  path: string;
  /** Names its files under `docs`. */
  name: string;
}

export const core: EntryPoint = { specifier: 'fragops', path: 'index', name: 'core' };

export const dropIn: EntryPoint = {
  specifier: 'fragops/webgpu',
  path: 'webgpu/index',
  name: 'drop-in',
};

export const inspector: EntryPoint = {
  specifier: 'fragops/inspect',
  path: 'inspect/index',
  name: 'inspect',
};

/** Each may import those before it. */
export const entryPoints: readonly EntryPoint[] = [core, dropIn, inspector];
