import { chooseReader } from './formats/detect.js';
import { findAmong, likeliestModel, modelsAmong } from './given-files.js';
import { readBytes } from './limits.js';
import type { FindFiles, Model } from './model.js';
import { baseName } from './paths.js';
import { buildSurface } from './surface/build-surface.js';

export type { Model } from './model.js';

/** Reads one model, and asks `findFiles` for the companions that it names. */
export async function readModel(file: File, findFiles: FindFiles): Promise<Model> {
  const name = baseName(file.name);
  const warnings = new Set<string>();
  const warn = (sentence: string): void => void warnings.add(sentence);
  try {
    const bytes = await readBytes(file, 'It');
    const mesh = await chooseReader(name, bytes)({ name, bytes, findFiles, warn });
    return { name, ...buildSurface(mesh, warn), warnings: [...warnings] };
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`Cannot load "${name}". ${reason}`, { cause });
  }
}

/**
 * Reads the glTF, GLB, OBJ, PLY or STL model among `files`; the others are its companions. The
 * name of a file that came in a folder is its path.
 * Rejects with an error whose message names the file and the cause.
 */
export async function loadModel(files: File[]): Promise<Model> {
  const models = modelsAmong(files);
  const file = models[0] ?? likeliestModel(files);
  if (!file) throw new Error('No file was given.');
  const model = await readModel(file, findAmong(files, file));
  if (models.length > 1) model.warnings.push(`Only the first of ${models.length} models is drawn.`);
  return model;
}
