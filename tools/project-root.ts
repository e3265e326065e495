import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot: string = fileURLToPath(new URL('..', import.meta.url));

/** Holds what is unpacked or fetched on first use. */
export const cacheFolder: string = join(projectRoot, 'node_modules/.cache/fragops');
