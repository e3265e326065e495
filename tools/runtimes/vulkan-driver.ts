import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * An environment in which a program sees one Vulkan driver: the lavapipe that is installed under
 * `prefix`. If there is none, the error ends with `advice`.
 */
export function lavapipeEnvironment(prefix: string, advice: string): NodeJS.ProcessEnv {
  const folder = join(prefix, 'share/vulkan/icd.d');
  const manifests = existsSync(folder) ? readdirSync(folder) : [];
  const lavapipe = manifests.filter((name) => name.startsWith('lvp_icd'));
  if (lavapipe.length === 0) throw new Error(`Found no lavapipe in ${folder}. ${advice}`);
  return {
    // Mesa complains on every start if there is none.
    XDG_RUNTIME_DIR: tmpdir(),
    ...process.env,
    VK_ICD_FILENAMES: lavapipe.map((name) => join(folder, name)).join(':'),
  };
}
