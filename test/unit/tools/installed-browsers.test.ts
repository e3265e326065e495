import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { browserCandidates } from '../../../tools/browser/candidates.js';
import { installedBrowsers } from '../../../tools/browser/installed-browsers.js';

function folderWith(...files: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'fragops-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
  return folder;
}

test('on Linux it searches PATH, prefers Chrome, and lists a linked browser once', () => {
  const root = folderWith('bin/chromium', 'bin/firefox', 'opt/google-chrome');
  symlinkSync(join(root, 'bin'), join(root, 'link'), 'junction');
  const PATH = ['bin', 'link', 'opt'].map((folder) => join(root, folder)).join(delimiter);
  expect(installedBrowsers('linux', { PATH })).toEqual([
    join(root, 'opt/google-chrome'),
    join(root, 'bin/chromium'),
  ]);
});

test('on Windows it searches the program folders that are set', () => {
  const edge = 'Microsoft/Edge/Application/msedge.exe';
  const root = folderWith(edge);
  expect(installedBrowsers('win32', { 'PROGRAMFILES(X86)': root })).toEqual([join(root, edge)]);
});

test('the browser from npm comes after every installed one', () => {
  const root = folderWith('chromium', 'microsoft-edge');
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PATH', root).stubEnv('FRAGOPS_BROWSER', '');
  expect(browserCandidates().map(({ name }) => name)).toEqual([
    ...installedBrowsers(),
    'Chromium from npm',
    'Chromium from npm, with its own libraries',
  ]);
});
