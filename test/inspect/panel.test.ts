// The panel on a program with known values, in a page whose policy allows only its own scripts.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../smoke/run-command.js';
import { photograph, usePages } from './open-page.js';
import type { PanelDriver } from './panel-driver.js';

const open = usePages();
const downloads = temporaryFolder();
const markup = '<img src=x onerror=alert(1)>';

const frames = (panel: PanelDriver, count: number) =>
  panel.page.evaluate(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, count);
const dispatches = (panel: PanelDriver) => panel.page.evaluate('dispatches');
const takeInputs = (panel: PanelDriver) => panel.page.evaluate('inputs.splice(0)');

/** Returns a function that gives each text that the status line has had since. */
async function watchStatus(panel: PanelDriver) {
  const texts = await (
    await panel.find('[role=status]')
  ).evaluateHandle((line) => {
    const seen: string[] = [];
    new MutationObserver(() => seen.push(line.textContent)).observe(line, { childList: true });
    return seen;
  });
  return () => texts.jsonValue();
}

test('only a recorded frame runs on the kernels, and a closed panel takes no input', async () => {
  const panel = await open('plain');
  const { page } = panel;
  async function expectPageIsLeftAlone() {
    const before = await dispatches(panel);
    await page.mouse.click(100, 100);
    await page.mouse.wheel({ deltaY: 10 });
    await frames(panel, 3);
    await page.mouse.click(700, 700);
    for (const key of ['Escape', 'Enter', 'ArrowLeft'] as const) await page.keyboard.press(key);
    const [click, keys] = [['pointerdown', 'click'], Array(3).fill('keydown')];
    expect(await takeInputs(panel)).toEqual([...click, 'wheel', ...click, ...keys]);
    expect(await dispatches(panel)).toBe(before);
  }
  await expectPageIsLeftAlone();
  expect(await dispatches(panel)).toBe(0);
  await photograph(panel, 'closed');

  const statuses = await watchStatus(panel);
  await panel.pick(20, 20);
  expect(await dispatches(panel)).toBeGreaterThan(0);
  expect(await statuses()).toContainEqual(expect.stringMatching(/^Compiling kernels: \d+ of \d+$/));
  await panel.click('[name=close]');
  expect(await takeInputs(panel)).toEqual([]);
  await expectPageIsLeftAlone();
});

test("a pixel's history, its samples, the overdraw and the draws", async () => {
  const panel = await open('plain');
  // The corner's long side, 3x + 4y = 480, leaves only sample 0 of this pixel inside.
  await panel.pick(78, 61);
  expect(await panel.texts('.passes .name')).toEqual([`0 ${markup}`, '1 main']);
  expect(await panel.history()).toEqual(
    [
      ['passed', 'wall', ''],
      ['removed', 'hidden', 'depth test: 0.73 is not less than 0.41'],
      ['clipped', 'distant', 'far plane: its depth here, 1.5, is greater than 1'],
      ['passed', 'corner', ''],
    ].map(([outcome, group, why], draw) => {
      const place = `draw ${draw} · instance ${draw + 1} · triangle 0`;
      return { outcome, name: `${group} › flat`, place, why };
    }),
  );
  expect(await panel.rows('Samples')).toEqual([
    ['0', '1, 0, 0, 1'],
    ['1–3', '0, 0, 1, 1'],
  ]);
  await panel.unfold(3);
  expect(await panel.rows('Before and after')).toEqual([
    ['Colour 0', '0', '0, 0, 1, 1', '1, 0, 0, 1'],
    ['', '1–3', '0, 0, 1, 1', 'the same'],
    ['Depth', '0', '0.41', '0.25'],
    ['', '1–3', '0.41', 'the same'],
  ]);
  expect(await panel.texts('[aria-label=Shader] dl > *')).toEqual([
    'Input 0',
    '1, 0, 0, 1',
    'Output 0',
    '1, 0, 0, 1',
  ]);
  expect(await panel.count('.magnifier circle')).toBe(5 * 5 * 4);
  await photograph(panel, 'history');

  // The pixel to the right has none of the corner.
  await panel.choose('View', 'Overdraw');
  expect((await panel.texts('.magnifier text')).slice(21, 28)).toEqual([...'3333222']);
  await panel.click('.magnifier g:nth-child(26)');
  await panel.settle();
  expect(await panel.text('.viewer p')).toMatch(/^2 fragments here.* the most 3\.$/);

  await panel.choose('List', '5 draws');
  const [first, second, , , last] = await panel.rows('Draws');
  expect(first.slice(2)).toEqual(['1', '0', '76,800', '76,800', '307,200']);
  expect(second.slice(2)).toEqual(['1', '0', '76,800', '76,800', '0']);
  expect(last).toEqual(['distant › flatpass 1 · draw 2', '0.0%', '1', '1', '0', '0', '0']);
  await photograph(panel, 'draws');
  await panel.click('.draws th:nth-child(4) button');
  expect((await panel.rows('Draws'))[0]).toEqual(last);
});

test('NaN and the infinities are marked and saved, and labels stay text', async () => {
  const panel = await open('plain');
  await panel.pick(20, 20);
  await panel.choose('Passes', '0');
  await panel.typePixel(1, 2);
  await panel.settle();
  await photograph(panel, 'non-finite');
  expect(await panel.history()).toMatchObject([{ name: `${markup} › flat` }]);
  expect(await panel.texts('.viewer mark')).toEqual(['NaN', 'Infinity', '-Infinity']);
  expect(await panel.text('figcaption')).toContain(markup);
  expect(await panel.count('img')).toBe(0);

  const session = await panel.page.createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: downloads });
  await panel.click('[name=save]');
  const file = join(downloads, 'pixel-1-2.json');
  await expect.poll(() => existsSync(file), { timeout: 20_000 }).toBe(true);
  const [broken, main] = JSON.parse(readFileSync(file, 'utf8')).passes;
  expect(broken).toMatchObject({ label: markup, pixel: { x: 1, y: 2 }, drawsToCanvas: false });
  const values = [NaN, Infinity, -Infinity, 1];
  expect(broken.trace.fragments[0].outputs[0].map(Number)).toEqual(values);
  expect(broken.trace.fragments[0].after.colors[0].map(Number)).toEqual(values);
  expect(main.overdrawRuns[0]).toEqual([3, 160]);
  expect(main.overdrawRuns.reduce((sum, [, length]) => sum + length, 0)).toBe(320 * 240);
});

test('the keyboard alone works it, in a narrow window', async () => {
  const panel = await open('plain', '', { width: 340, height: 680 });
  const { keyboard } = panel.page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  const tabTo = async (selector: string) => {
    for (let presses = 0; (await panel.count(`${selector}:focus`)) === 0; presses++) {
      expect(presses).toBeLessThan(20);
      await press('Tab');
    }
  };
  await press('Tab', 'Enter', 'ArrowLeft');
  await keyboard.down('Shift');
  await press('ArrowDown');
  await keyboard.up('Shift');
  await photograph(panel, 'narrow-picking');
  await press('Enter');
  await panel.settle();
  expect(await panel.text('.overview')).toContain('pixel 159, 130');

  await tabTo('[name=Passes]');
  await press('ArrowLeft');
  expect(await panel.text('h2')).toBe(`Pass 0: ${markup}`);
  await press('ArrowRight');
  await tabTo('.removed summary');
  await press('Enter');
  await panel.find('.masks');
  await photograph(panel, 'narrow');
  const box = (await (await panel.find('.panel')).boundingBox())!;
  expect([box.x >= 0, box.x + box.width <= 340, box.y > 240]).toEqual([true, true, true]);
  const overflow = await (
    await panel.find('.record')
  ).evaluate((it) => it.scrollWidth - it.clientWidth);
  expect(overflow).toBe(0);

  await press('Escape');
  expect(await panel.isShown('.panel')).toBe(false);
  expect(await panel.count('.launcher:focus')).toBe(1);
});

test('it waits for a page that draws on demand, and follows a canvas that CSS has scaled', async () => {
  const panel = await open('plain', 'on-demand');
  await panel.page.$eval('canvas', ({ style }) => {
    // The picture is 160 by 120, and starts at 8 + 5 + 15 across and 30 more down.
    Object.assign(style, { width: '160px', height: '180px', objectFit: 'contain' });
    Object.assign(style, { border: '5px solid', padding: '15px' });
  });
  await panel.startPick(28 + 10, 58 + 20);
  await panel.find('[data-kind=waiting]');
  expect(await panel.text('[role=status]')).toContain('Waiting for the next frame');
  await photograph(panel, 'waiting');
  await frames(panel, 70);
  await panel.page.mouse.click(100, 100);
  await panel.settle();
  expect(await panel.text('.overview')).toContain('3 fragments reached pixel 20, 40');
  expect(await panel.count('.passes label')).toBe(2);
});

test('a frame of 200 passes and 5,000 draws', async () => {
  const panel = await open('plain', 'long');
  await panel.startPick(20, 20);
  await panel.find('[data-kind=waiting]');
  await panel.page.mouse.click(100, 100);
  await panel.settle();
  expect(await panel.count('.passes label')).toBe(200);
  expect(await panel.text('h2')).toBe('Pass 199: main');
  await panel.choose('List', '5,000 draws');
  expect((await panel.rows('Draws'))[0][0]).toContain('wall');
  await photograph(panel, 'long');
  await panel.click('.more');
  expect(await panel.count('.draws tbody tr')).toBe(200);
  await panel.click('.draws tbody tr:nth-child(4) button');
  expect(await panel.text('h2')).toBe('Pass 0: tile 0');
  await (await panel.find('[type=search]')).type('HID');
  expect(await panel.rows('Draws')).toHaveLength(1);
});

test('it says when a trace is cut short, or a pass is left out', async () => {
  const panel = await open('plain', 'deep');
  await panel.pick(20, 20);
  expect(await panel.texts('.notice')).toEqual([
    expect.stringMatching(/^The record lacks 1 pass .*\nodd: .*storage buffers/),
  ]);
  await panel.choose('Passes', '0');
  expect(await panel.text('.overview + .notice')).toMatch(
    /^The trace is cut short: it holds only [\d,]+ fragments/,
  );
  await photograph(panel, 'cut-short');
});
