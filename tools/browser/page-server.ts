import { join, resolve } from 'node:path';
import { createServer, normalizePath, type Plugin } from 'vite';
import manifest from '../../package.json' with { type: 'json' };
import { projectRoot } from '../project-root.js';

export interface PageServer {
  /** The address of a file, given by its absolute path or its path from the working directory. */
  urlOf(path: string): string;
  close(): Promise<void>;
}

/** Serves the project through Vite on a free loopback port. It never watches or reloads. */
export async function startPageServer(
  extraFiles: string[] = [],
  plugins: Plugin[] = [],
): Promise<PageServer> {
  const server = await createServer({
    root: projectRoot,
    configFile: join(projectRoot, 'vite.config.ts'),
    plugins,
    logLevel: 'error',
    // Lets a file outside the project import the project's packages.
    resolve: { dedupe: Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }) },
    server: {
      host: '127.0.0.1',
      port: 0,
      hmr: false,
      ws: false,
      watch: null,
      fs: { allow: [projectRoot, ...extraFiles.map((path) => resolve(path))] },
    },
  });
  await server.listen();
  const origin = server.resolvedUrls?.local[0];
  if (origin === undefined) throw new Error('Vite is not listening on 127.0.0.1.');

  const root = normalizePath(projectRoot).replace(/\/?$/, '/');
  return {
    urlOf(path) {
      const file = normalizePath(resolve(path));
      // A file of the project must have the address that imports give it, or it would load twice.
      const served = file.startsWith(root) ? file.slice(root.length) : join('@fs', file);
      return origin + encodeURI(normalizePath(served));
    },
    close: () => server.close(),
  };
}
