// Each kind of file through the render command.
import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { decode, differingShare } from '../../demo/pictures.js';
import {
  clean,
  modelName,
  refused,
  sameAsClean,
  save,
  type Files,
} from '../../models/saved-files.js';
import { runCommand, temporaryFolder } from '../../smoke/run-command.js';

const folder = temporaryFolder();

function render(files: Files) {
  const [path] = save(folder, files);
  const output = `${path}.png`;
  const args = [path, '--size', '96', '--samples', '1', '--output', output];
  const { status, stderr } = runCommand('tools/render/command.ts', args);
  return { status, stderr, picture: existsSync(output) ? decode(readFileSync(output)) : undefined };
}

let expected;
beforeAll(() => {
  expected = render(clean).picture;
});

test.for(sameAsClean.map((files) => [modelName(files), files] as const))(
  '%s gives the picture of a clean file',
  ([, files]) => {
    const { status, stderr, picture } = render(files);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    // Draco and meshopt round the positions, which can move a pixel on an edge.
    expect(differingShare(expected, picture, 1)).toBeLessThan(0.001);
  },
);

test.for(refused.map(([files, cause]) => [modelName(files), cause, files] as const))(
  '%s is refused: %s',
  ([, cause, files]) => {
    const stderr = expect.stringContaining(cause);
    expect(render(files)).toEqual({ status: 1, stderr, picture: undefined });
  },
);
