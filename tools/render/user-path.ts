import { resolve } from 'node:path';

/** A path as the user meant it. npm runs a script in the project's root, wherever the user is. */
export function userPath(path: string): string {
  const { INIT_CWD, npm_lifecycle_event } = process.env;
  return resolve((npm_lifecycle_event === 'render' && INIT_CWD) || '.', path);
}
