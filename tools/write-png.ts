import { PNG } from 'pngjs';
import type { EncodedPicture } from '../common/picture.js';
import { writeWithFolders } from './write-with-folders.js';

export function writePng(path: string, { width, height, base64 }: EncodedPicture): void {
  const png = new PNG({ width, height });
  png.data = Buffer.from(base64, 'base64');
  writeWithFolders(path, PNG.sync.write(png));
}
