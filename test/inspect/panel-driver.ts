import type { ElementHandle, Page } from 'puppeteer-core';

const inPanel = (selector: string) => `[data-fragops-inspect] >>> ${selector}`;

/** The panel, as a user works it. */
export class PanelDriver {
  constructor(readonly page: Page) {}

  /** It polls, because `waitForSelector` sees no change inside a shadow root. */
  find = (selector: string) =>
    this.page.waitForFunction(
      (it) => document.querySelector('[data-fragops-inspect]')?.shadowRoot.querySelector(it),
      { polling: 50 },
      selector,
    ) as Promise<ElementHandle>;
  texts = (selector: string) =>
    this.page.$$eval(inPanel(selector), (all) => all.map((it) => it.textContent));
  text = async (selector: string) => (await this.texts(selector)).join('\n');
  count = async (selector: string) => (await this.texts(selector)).length;
  click = async (selector: string) => (await this.find(selector)).click();
  isShown = async (selector: string) => (await this.find(selector)).isVisible();

  /** Clicks a tab, or a pass, whose text starts so. */
  async choose(group: 'Passes' | 'View' | 'List', start: string) {
    const labels = `[aria-label=${group}] label`;
    const texts = await this.texts(group === 'Passes' ? `${labels} .name` : labels);
    const index = texts.findIndex((it) => it.startsWith(start));
    if (index < 0) throw new Error(`None of ${texts.join(', ')} starts with ${start}.`);
    await this.click(`${labels}:nth-child(${index + 1})`);
  }

  /** Waits for the record, and throws what the panel says if there is none. */
  async settle() {
    await this.find('.panel[aria-busy=false]');
    const status = await this.text('[role=status]');
    if (status) throw new Error(status);
  }

  /** Presses the button, and then clicks a point of the window. */
  async startPick(x: number, y: number) {
    await this.click((await this.isShown('.launcher')) ? '.launcher' : '[name=pick]');
    await this.page.mouse.click(x, y);
  }

  /** Of a canvas that is shown at its own size. */
  async pick(x: number, y: number) {
    const box = (await (await this.page.$('canvas'))!.boundingBox())!;
    await this.startPick(box.x + x, box.y + y);
    await this.settle();
  }

  async typePixel(x: number, y: number) {
    for (const [name, value] of Object.entries({ x, y })) {
      await (await this.find(`[name=${name}]`)).click({ count: 3 });
      await this.page.keyboard.type(String(value));
    }
    await this.page.keyboard.press('Enter');
  }

  /** What the history lists, in its order. */
  history() {
    return this.page.$$eval(inPanel('.history summary'), (all) =>
      all.map((it) => ({
        outcome: it.querySelector('.outcome').textContent,
        name: it.querySelector('.name').textContent,
        place: it.querySelector('.place').textContent,
        why: [...it.querySelectorAll('.sentence')].map((line) => line.textContent).join('\n'),
      })),
    );
  }

  /** Unfolds an entry of the history. */
  async unfold(index: number) {
    const entry = `.history > li:nth-child(${index + 1})`;
    await this.click(`${entry} summary`);
    await this.find(`${entry} .details > *`);
  }

  /** The cells of each row of a table. */
  rows(name: string) {
    return this.page.$$eval(inPanel(`table[aria-label="${name}"] tbody tr`), (all) =>
      all.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
  }
}
