// Runs a command that is written in TypeScript, which Node 20 cannot load by itself:
//   node tools/run.js path/to/command.ts [arguments]
// The module exports `main(arguments)`. A failure prints its message and exits with status 1.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const [command, ...commandArguments] = process.argv.slice(2);
try {
  if (command === undefined) throw new Error('Usage: node tools/run.js COMMAND.ts [arguments]');
  const config = await runnerImport(fileURLToPath(new URL('../vite.config.ts', import.meta.url)));
  const { module } = await runnerImport(resolve(command), {
    resolve: config.module.default.resolve,
  });
  await module.main(commandArguments);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
