// Reduces the library's declarations to what each entry point exports, with API Extractor.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { projectRoot } from '../project-root.js';
import { writeWithFolders } from '../write-with-folders.js';
import { entryPoints, type EntryPoint } from './entry-points.js';

export interface PublicApi {
  entryPoint: EntryPoint;
  /** One file with every exported type. */
  declarations: string;
  /** The same without comments, and sorted, so that a change to it is a change to the API. */
  report: string;
}

function emitDeclarations(folder: string): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = ['--project', join(projectRoot, 'tsconfig.build.json'), '--outDir', folder];
  const { status } = spawnSync(process.execPath, [tsc, ...options], { stdio: 'inherit' });
  if (status !== 0) throw new Error('The library has type errors.');
}

function configFor({ path, name }: EntryPoint, folder: string): ExtractorConfig {
  const error = { logLevel: ExtractorLogLevel.Error };
  const entryFile = join(folder, `${path}.d.ts`);
  const compilerOptions = { moduleResolution: 'bundler', module: 'esnext', target: 'es2022' };
  const webgpuTypes = createRequire(import.meta.url).resolve('@webgpu/types/dist/index.d.ts');
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectRoot, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entryFile,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { ...compilerOptions, strict: true, skipLibCheck: true, types: [] },
          files: [entryFile, webgpuTypes],
        },
      },
      dtsRollup: { enabled: true, untrimmedFilePath: join(folder, `${name}.rollup.d.ts`) },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: join(folder, 'reports'),
      },
      messages: {
        compilerMessageReporting: { default: error },
        tsdocMessageReporting: { default: { logLevel: ExtractorLogLevel.None } },
        extractorMessageReporting: {
          default: error,
          'ae-missing-release-tag': { logLevel: ExtractorLogLevel.None },
          'ae-undocumented': { logLevel: ExtractorLogLevel.None },
        },
      },
    },
  });
}

/** Fails if an export names a type that is not exported, or a doc comment links to nothing. */
function extract(entryPoint: EntryPoint, folder: string): PublicApi {
  const config = configFor(entryPoint, folder);
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  if (!succeeded) throw new Error(`The exports of ${entryPoint.specifier} have errors.`);
  const rollup = fs.readFileSync(config.untrimmedFilePath, 'utf8');
  return {
    entryPoint,
    // They name WebGPU's global types, which the user's project may not list.
    declarations: `/// <reference types="@webgpu/types" />\n\n${rollup}`,
    report: fs.readFileSync(join(folder, `${entryPoint.name}.api.md`), 'utf8'),
  };
}

export function extractPublicApi(): PublicApi[] {
  const folder = fs.mkdtempSync(join(tmpdir(), 'fragops-types-'));
  try {
    emitDeclarations(folder);
    return entryPoints.map((entryPoint) => {
      const api = extract(entryPoint, folder);
      // Seen as an installed package, it is imported by the later entries' types and not copied.
      const installed = join(folder, 'node_modules', entryPoint.specifier, 'index.d.ts');
      writeWithFolders(installed, api.declarations);
      return api;
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
