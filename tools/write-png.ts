import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PNG } from 'pngjs';
import type { EncodedPicture } from './picture.js';

export function writePng(path: string, { width, height, base64 }: EncodedPicture): void {
  const png = new PNG({ width, height });
  png.data = Buffer.from(base64, 'base64');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, PNG.sync.write(png));
}
