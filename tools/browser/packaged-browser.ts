// The Chromium inside @sparticuz/chromium. The package's own unpacker is made for AWS Lambda: it
// trusts whatever lies at /tmp/chromium, and unpacks the libraries only there. So we unpack it.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { cacheFolder, projectRoot } from '../project-root.js';

const packageFolder = join(projectRoot, 'node_modules/@sparticuz/chromium');

export interface PackagedBrowser {
  executablePath: string;
  /** Copies of NSS, NSPR and expat, for a system that lacks them. */
  libraryFolder: string;
}

function unpackInto(folder: string): void {
  const inflate = (name: string): Buffer =>
    brotliDecompressSync(fs.readFileSync(join(packageFolder, 'bin', name)));

  fs.mkdirSync(dirname(folder), { recursive: true });
  // Renaming at the end keeps an interrupted run from leaving half a browser under the real name.
  const staging = fs.mkdtempSync(`${folder}-`);
  try {
    fs.writeFileSync(join(staging, 'chromium'), inflate('chromium.br'), { mode: 0o755 });
    for (const archive of ['swiftshader.tar.br', 'al2023.tar.br']) {
      execFileSync('tar', ['-xf', '-', '-C', staging], { input: inflate(archive) });
    }
    if (!fs.existsSync(folder)) fs.renameSync(staging, folder);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Unpacks the browser on first use. */
export function packagedBrowser(): PackagedBrowser {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('It runs on x64 Linux only.');
  }
  const manifest = fs.readFileSync(join(packageFolder, 'package.json'), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  const folder = join(cacheFolder, `chromium-${version}`);
  if (!fs.existsSync(folder)) unpackInto(folder);
  return { executablePath: join(folder, 'chromium'), libraryFolder: join(folder, 'lib') };
}
