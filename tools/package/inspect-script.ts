import { build, type Rolldown } from 'vite';
import viteConfig from '../../vite.config.js';
import { projectRoot } from '../project-root.js';

/** The code of a classic script that calls `inspect()`, and needs no other file. */
export async function inspectScript(): Promise<string> {
  const [{ output }] = (await build({
    root: projectRoot,
    configFile: false,
    logLevel: 'warn',
    resolve: viteConfig.resolve,
    build: {
      // Vite asks for a name, but a script with no export declares none.
      lib: { entry: 'src/inspect/script.ts', formats: ['iife'], name: 'fragops' },
      target: 'es2022',
      write: false,
    },
  })) as [Rolldown.RolldownOutput];
  // A classic script is decoded as its page is, which need not be as UTF-8.
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return output[0].code.replace(/[\u0080-\uffff]/g, escape);
}
