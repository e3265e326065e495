import type { Part } from './material.js';

/** A triangle mesh that is centred on the origin and fits the unit sphere. */
export interface Model {
  /** The file's name. Like the warnings, it is the user's text. */
  name: string;
  /** x, y and z of each vertex. */
  positions: Float32Array<ArrayBuffer>;
  /** A unit vector for each vertex. */
  normals: Float32Array<ArrayBuffer>;
  /** Linear red, green and blue for each vertex, if the file has colours. */
  colors: Float32Array<ArrayBuffer> | undefined;
  /** The texture coordinates u and v, and the alpha, of each vertex, if the file has any. */
  coordinates: Float32Array<ArrayBuffer> | undefined;
  /** Counter-clockwise from outside. An open surface shows both sides, unless its material culls. */
  indices: Uint32Array<ArrayBuffer>;
  /** They follow each other through `indices`: the opaque ones, the masked ones, the blended ones. */
  parts: Part[];
  /** Sentences on what was missing or left out. */
  warnings: string[];
}

/** The files that fit a path from the model's folder equally well. One file is always one object. */
export type FindFiles = (path: string) => Promise<File[]>;

/** What a format's reader is given. */
export interface Source {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  findFiles: FindFiles;
  warn(sentence: string): void;
}
