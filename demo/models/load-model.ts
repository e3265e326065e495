import { findAmong } from './companions.js';
import { chooseReader, readerByName } from './formats/detect.js';
import { readBytes } from './limits.js';
import type { FindFile, Model } from './model.js';
import { buildSurface } from './surface/build-surface.js';

export type { Model } from './model.js';

/** Reads one model, and asks `findFile` for the companions that it names. */
export async function readModel(file: File, findFile: FindFile): Promise<Model> {
  const { name } = file;
  const warnings = new Set<string>();
  const warn = (sentence: string): void => void warnings.add(sentence);
  try {
    const bytes = await readBytes(file, 'It');
    const mesh = await chooseReader(name, bytes)({ bytes, findFile, warn });
    return { name, ...buildSurface(mesh, warn), warnings: [...warnings] };
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`Cannot load "${name}". ${reason}`, { cause });
  }
}

/**
 * Reads the glTF, GLB, OBJ, PLY or STL model among `files`; the others are its companions.
 * Rejects with an error whose message names the file and the cause.
 */
export async function loadModel(files: File[]): Promise<Model> {
  // macOS writes a "._" file of attributes beside each file on a foreign disk.
  const models = files.filter(({ name }) => readerByName(name) && !name.startsWith('._'));
  const file = models[0] ?? files[0];
  if (!file) throw new Error('No file was given.');
  const model = await readModel(file, findAmong(files));
  if (models.length > 1) model.warnings.push(`Only the first of ${models.length} models is drawn.`);
  return model;
}
