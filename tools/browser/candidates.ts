import { delimiter } from 'node:path';
import type { LaunchOptions } from 'puppeteer-core';
import { installedBrowsers } from './installed-browsers.js';
import { packagedBrowser } from './packaged-browser.js';

export interface BrowserCandidate {
  name: string;
  /** A function, so that the packaged browser is unpacked only when its turn comes. */
  launchOptions(): LaunchOptions;
}

function atPath(executablePath: string): BrowserCandidate {
  const headless = /headless[-_]shell/.test(executablePath) ? 'shell' : true;
  return { name: executablePath, launchOptions: () => ({ executablePath, headless }) };
}

const packaged: BrowserCandidate[] = [
  {
    name: 'Chromium from npm',
    launchOptions: () => ({ executablePath: packagedBrowser().executablePath, headless: 'shell' }),
  },
  {
    name: 'Chromium from npm, with its own libraries',
    launchOptions() {
      const { executablePath, libraryFolder } = packagedBrowser();
      const folders = [libraryFolder, process.env.LD_LIBRARY_PATH].filter(Boolean);
      const env = { ...process.env, LD_LIBRARY_PATH: folders.join(delimiter) };
      return { executablePath, headless: 'shell', env };
    },
  },
];

/**
 * The browsers to try, in order. The packaged one is a third party's build, so it comes after every
 * installed one. A browser named by FRAGOPS_BROWSER gets no fallback.
 */
export function browserCandidates(): BrowserCandidate[] {
  const setting = process.env.FRAGOPS_BROWSER;
  if (setting === 'npm') return packaged;
  if (setting) return [atPath(setting)];
  return [...installedBrowsers().map(atPath), ...packaged];
}
