import { join } from 'node:path';
import type { ConsoleMessage, Page } from 'puppeteer-core';
import type { Plugin } from 'vite';
import { errorMessage } from '../../common/error-message.js';
import { projectRoot } from '../project-root.js';
import { launchGpuBrowser } from './launch.js';
import { startPageServer } from './page-server.js';

/** An empty page with WebGPU, in which Node calls the functions of the project's modules. */
export interface GpuPage {
  readonly page: Page;
  /** The adapter and the browser, for people to read. */
  readonly description: string;
  /** Imports a module in the page, and lists its exports. */
  load(path: string): Promise<string[]>;
  /** Calls an export of a module in the page. Arguments and result travel as JSON. */
  call<Result>(path: string, name: string, ...callArguments: unknown[]): Promise<Result>;
  close(): Promise<void>;
}

export interface GpuPageOptions {
  /** Files outside the project that the page may load. */
  extraFiles?: string[];
  /** Added to those of the project's Vite configuration. */
  plugins?: Plugin[];
}

function forwardConsole(message: ConsoleMessage): void {
  if (message.location().url?.endsWith('/favicon.ico')) return;
  if (['error', 'warn'].includes(message.type())) console.error(message.text());
  else console.log(message.text());
}

/** Puppeteer would wait for ever on a call to a page that has crashed. */
function unlessCrashed<Result>(page: Page, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    page.once('error', reject);
    void work.then(resolve, reject).finally(() => page.off('error', reject));
  });
}

export async function openGpuPage({ extraFiles, plugins }: GpuPageOptions = {}): Promise<GpuPage> {
  const server = await startPageServer(extraFiles, plugins);
  const blankUrl = server.urlOf(join(projectRoot, 'tools/browser/blank.txt'));
  const { browser, description } = await launchGpuBrowser(blankUrl).catch(
    async (error: unknown) => {
      await server.close();
      throw error;
    },
  );
  const page = await browser.newPage();
  page.on('console', forwardConsole);
  page.on('pageerror', (error) => {
    console.error(errorMessage(error));
  });
  await page.goto(blankUrl);

  // Source text and not a closure, because Vite rewrites `import()` in the code that Node runs.
  const withModule = (path: string, use: string): Promise<unknown> =>
    unlessCrashed(
      page,
      page.evaluate(`import(${JSON.stringify(server.urlOf(path))}).then(${use})`),
    );

  return {
    page,
    description,
    load: (path) => withModule(path, 'Object.keys') as Promise<string[]>,
    call<Result>(path: string, name: string, ...callArguments: unknown[]) {
      const use = `(module) => module[${JSON.stringify(name)}](...${JSON.stringify(callArguments)})`;
      return withModule(path, use) as Promise<Result>;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
