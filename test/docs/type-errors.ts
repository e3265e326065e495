import { join } from 'node:path';
import ts from 'typescript';
import { projectRoot } from '../../tools/project-root.js';
import type { Sample } from './pages.js';

/** Checks each sample as a module of its own, with the project's compiler options. */
export function typeErrors(samples: Sample[]): string[] {
  const folder = join(projectRoot, 'test/docs');
  const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
  options.moduleDetection = ts.ModuleDetectionKind.Force;
  const paths = samples.map((_, index) => join(folder, `sample-${index}.ts`));
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => samples[paths.indexOf(join(path))]?.code ?? ts.sys.readFile(path);
  const program = ts.createProgram([join(folder, 'context.d.ts'), ...paths], options, host);
  return paths.flatMap((path, index) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) =>
        `${samples[index].place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  });
}
