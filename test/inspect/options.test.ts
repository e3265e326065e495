// `inspect` as a program calls it.
import type * as entry from 'fragops/inspect';
import { expect, test } from 'vitest';
import { usePages } from './open-page.js';

declare const inspect: typeof entry.inspect;
declare const start: (canvas: HTMLCanvasElement, label: string) => Promise<() => void>;

const open = usePages();

test('pick records the chosen canvas alone, the latest pick wins, and undoing leaves nothing', async () => {
  const panel = await open('options');
  const inspector = await panel.page.evaluateHandle(async () => {
    let onRequest = () => {};
    const inspector = inspect({
      requestFrame() {
        requestAnimationFrame(draw);
        onRequest();
      },
    });
    const [canvas, other] = [document.querySelector('canvas')!, document.createElement('canvas')];
    const [draw, drawOther] = [await start(canvas, 'first'), await start(other, 'second')];
    setInterval(drawOther, 50);
    await inspector.pick(canvas, 2, 2);
    // The second pick comes between the first one's request and its frame.
    const cancelled = inspector.pick(canvas, 1, 1);
    await new Promise<void>((resolve) => (onRequest = resolve));
    await Promise.all([cancelled, inspector.pick(canvas, 300, 200)]);
    return inspector;
  });
  expect(await panel.texts('.passes .name')).toEqual(['0 first']);
  expect(await panel.text('.overview')).toContain('2 fragments reached pixel 300, 200');

  const after = await inspector.evaluate(async (undo) => {
    undo();
    const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
    const refusal = await undo.pick(document.querySelector('canvas')!, 0, 0).catch(String);
    return ['rasterizer' in device, document.querySelector('[data-fragops-inspect]'), refusal];
  });
  expect(after).toEqual([false, null, expect.stringContaining('The panel has been removed')]);
});

test('the panel says so if it came too late, or if the frame fails', async () => {
  const panel = await open('options');
  await panel.page.evaluate(async () => {
    await start(document.querySelector('canvas')!, 'early');
    inspect({
      requestFrame() {
        throw new Error('No scene');
      },
    });
  });
  await panel.click('.launcher');
  expect(await panel.text('[role=status]')).toContain('before the program asks for its device');
  await panel.page.evaluate(
    async () => void (await start(document.querySelector('canvas')!, 'late')),
  );
  await expect(panel.pick(5, 5)).rejects.toThrow(/^The frame was not recorded.*No scene/);
});

test('a wrong argument is refused by name, and adds no panel', async () => {
  const { page } = await open('options');
  const [messages, panels] = await page.evaluate(async () => {
    const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
    const inspector = inspect();
    const canvas = document.querySelector('canvas')!;
    await start(canvas, 'main');
    const wrapped = canvas.getContext('webgpu')!.getConfiguration()!.device;
    const wrong = [
      null,
      { requestFrame: 1 },
      { container: '#id' },
      { sampleCont: 4 },
      { device },
      { device: wrapped, strict: true },
    ];
    const calls = [
      ...wrong.map((options) => async () => inspect(options)),
      () => inspector.pick(document.createElement('canvas'), 0, 0),
      () => inspector.pick(canvas, 320, 0),
    ];
    const messages = await Promise.all(calls.map((call) => call().catch((it) => it.message)));
    return [messages, document.querySelectorAll('[data-fragops-inspect]').length];
  });
  expect(messages).toEqual(
    [
      'options is null',
      'requestFrame is 1, but must be a function',
      "container is '#id', but must be an element",
      "unknown member 'sampleCont'",
      'device is a GPUDevice, but must be one that wrapDevice or install has wrapped',
      "options has 'strict', but with a device nothing is installed",
      'must be one that is configured with a wrapped device',
      'x is 320, but must be an integer from 0 to 319',
    ].map((it) => expect.stringContaining(it)),
  );
  expect(panels).toBe(1);
});
