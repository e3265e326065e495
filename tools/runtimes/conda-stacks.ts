// The programs that `.ci/install-stacks` takes from conda-forge.
import { join, resolve } from 'node:path';
import { projectRoot } from '../project-root.js';
import { lavapipeEnvironment } from './vulkan-driver.js';

/** Where a stack is installed: in the folder that `variable` names, or else in `.stacks`. */
export function stackPrefix(name: string, variable: string): string {
  return resolve(process.env[variable] || join(projectRoot, '.stacks', name));
}

export function installAdvice(name: string, condaPackage: string, variable: string): string {
  return (
    `Run ".ci/install-stacks ${name}", which needs micromamba, ` +
    `or set ${variable} to a folder where conda-forge's ${condaPackage} is installed.`
  );
}

export function mesaEnvironment(): NodeJS.ProcessEnv {
  const advice = installAdvice('mesa', 'mesa-lavapipe', 'FRAGOPS_MESA');
  return lavapipeEnvironment(stackPrefix('mesa', 'FRAGOPS_MESA'), advice);
}
