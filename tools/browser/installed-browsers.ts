import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const linuxCommands = [
  'google-chrome-stable',
  'google-chrome',
  'chromium',
  'chromium-browser',
  'microsoft-edge',
];
const macApplications = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const windowsPrograms = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

function usualPaths(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));

  switch (platform) {
    case 'darwin':
      return within(
        ['/Applications', join(homedir(), 'Applications')],
        macApplications.map((name) => `${name}.app/Contents/MacOS/${name}`),
      );
    case 'win32':
      return within(
        [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA],
        windowsPrograms,
      );
    default:
      return within(env.PATH?.split(delimiter) ?? [], linuxCommands);
  }
}

/** The Chrome, Chromium and Edge executables of this machine, each once, in that order. */
export function installedBrowsers(
  platform: NodeJS.Platform = process.platform,
  env: NodeJS.ProcessEnv = process.env,
): string[] {
  const found = usualPaths(platform, env).filter((path) => existsSync(path));
  // Keep the link and not its target: a snap decides what to run by the name it was called by.
  const targets = found.map((path) => realpathSync(path));
  return found.filter((path, index) => targets.indexOf(realpathSync(path)) === index);
}
