// Every value of every control, in every example.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Control, Value } from '../../demo/catalog/controls.js';
import { catalog } from '../../demo/catalog/index.js';
import { projectRoot } from '../../tools/project-root.js';
import { useDemo } from './demo-page.js';
import { colorfulShare, differingShare } from './pictures.js';

const open = useDemo();

/** These must leave the picture exactly as it was. */
const unseen = [
  'operations counting',
  'occlusion-culling culling',
  'occlusion-culling representative',
  // Its blend does to the colour what 'rgba' does.
  'anti-aliasing modulation alpha',
];

function otherValues(control: Control): Value[] {
  if (control.kind === 'toggle') return [!control.initial];
  if (control.kind === 'choice') return control.options.filter((it) => it !== control.initial);
  return control.initial === control.max ? ['Home'] : ['Home', 'End'];
}

test.for(catalog.filter(({ picture }) => picture))('$id', async ({ id, title, controls }) => {
  const demo = await open(`example=${id}&pixel=2`);
  const initial = await demo.picture();
  expect(colorfulShare(initial)).toBeGreaterThan(0.02);
  expect(await demo.text('h1')).toBe(title);
  expect(await demo.text('#frame-time')).toMatch(/^[\d.]+ ms a frame at \d+ × \d+$/);
  expect(await demo.text('#code')).toBe(
    readFileSync(join(projectRoot, `demo/examples/${id}.ts`), 'utf8'),
  );

  for (const [key, control] of Object.entries(controls)) {
    for (const value of otherValues(control)) {
      await demo.page.click('#reset');
      await demo.set({ [key]: value });
      const name = `${id} ${key} ${value}`;
      const isUnseen = unseen.some((it) => name.startsWith(it));
      const share = differingShare(initial, await demo.picture(), isUnseen ? 1 : 0);
      expect.soft(share > 0, `${name} changes the picture`).toBe(!isUnseen);
    }
  }

  await demo.page.click('#reset');
  expect(differingShare(initial, await demo.picture())).toBe(0);
  for (const width of [360, 1440]) await demo.photograph(id, width);
});
