// Lays a record out, and keeps what the user chose to look at from one record to the next.
import { counted } from '../explain/numbers.js';
import { mainTarget } from '../explain/texels.js';
import { pixelIn, type Grid, type Pixel } from '../pixel.js';
import type { FrameRecord, PassRecord, TargetRecord } from '../record-types.js';
import { choices, html, setChildren, type Child } from './dom.js';
import { drawTable } from './draws.js';
import { history } from './history.js';
import { passName, passStrip } from './pass-strip.js';
import { viewer, viewNames } from './viewer.js';

const NO_RECORD: FrameRecord = { passes: [], skipped: [] };

function skippedNotice({ skipped }: FrameRecord): Child {
  if (skipped.length === 0) return false;
  const causes = new Set(skipped.map((it) => `${it.label || 'unlabelled'}: ${it.reason}`));
  const lead = `The record lacks ${counted(skipped.length, 'pass', 'passes')} that the kernels cannot run.`;
  return html('p', { class: 'notice skipped' }, [lead, ...causes].join('\n'));
}

/**
 * The pass that most likely drew what the user pointed at. An engine's last pass is often one
 * triangle that copies the scene, and a shadow map has another shape than the canvas.
 */
function likeliestPass(passes: PassRecord[], picked: Grid): number {
  const scores = passes.map(({ width, height, targets, trace, culled }) => {
    const hasShape = Math.abs((width * picked.height) / (height * picked.width) - 1) < 0.02;
    const has = (aspect: string): boolean => targets.some((it) => it.aspect === aspect);
    const events = trace.fragments.length + culled.triangles.length;
    const ranks = [hasShape, has('color'), events > 0, has('depth')].map(Number);
    return ranks.reduce((score, rank) => 2 * score + rank) + events / (events + 1);
  });
  return scores.lastIndexOf(scores.reduce((a, b) => Math.max(a, b)));
}

export interface RecordViewHooks {
  /** The user picked a pixel in one of the pictures. */
  onPick(pixel: Pixel): void;
  /** Another pass is on show, with this traced pixel. */
  onPass(pixel: Pixel): void;
}

export class RecordView {
  readonly element = html('div', { class: 'record' });
  readonly #hooks: RecordViewHooks;
  readonly #target = html('section', { class: 'stack', 'aria-label': 'Target' });
  readonly #list = html('div');
  #record: FrameRecord = NO_RECORD;
  #passIndex = 0;
  #viewName = '';
  #showsDraws = false;

  constructor(hooks: RecordViewHooks) {
    this.#hooks = hooks;
  }

  /** With `keepsPass`, the pass on show stays so if the new frame has it too. */
  show(record: FrameRecord, picked: Grid, keepsPass: boolean): void {
    const { passes } = record;
    const [old, now] = [this.#record, record].map((it) => it.passes[this.#passIndex]);
    this.#record = record;
    if (passes.length === 0) {
      const none = html('p', {}, 'This frame has no render pass.');
      return setChildren(this.element, skippedNotice(record) || none);
    }
    const isKept = keepsPass && now !== undefined && now.label === old?.label;
    const index = isKept ? this.#passIndex : likeliestPass(passes, picked);
    const strip = passStrip(passes, index, (it) => this.#showPass(it));
    const drawCount = passes.reduce((count, { draws }) => count + draws.length, 0);
    const lists = [['History'], [counted(drawCount, 'draw')]];
    const tabs = choices('List', lists, Number(this.#showsDraws), (it) => {
      this.#showsDraws = it === 1;
      this.#showList();
    });
    const listed = html('section', { class: 'stack', 'aria-label': 'Lists' }, tabs, this.#list);
    const seen = html('div', { class: 'stack' }, strip, skippedNotice(record), this.#target);
    setChildren(this.element, seen, listed);
    this.#showPass(index);
    if (this.#showsDraws) this.#showList();
  }

  /** Lets the record go. */
  clear(): void {
    this.#record = NO_RECORD;
    for (const it of [this.element, this.#target, this.#list]) setChildren(it);
  }

  #showPass(index: number): void {
    this.#passIndex = index;
    const pass = this.#record.passes[index] as PassRecord;
    const [names, holder] = [viewNames(pass), html('div')];
    const showView = (view: number): void =>
      setChildren(holder, viewer(pass, view, this.#hooks.onPick));
    const usual = Math.max(pass.targets.indexOf(mainTarget(pass) as TargetRecord), 0);
    const chosen = names.includes(this.#viewName) ? names.indexOf(this.#viewName) : usual;
    const tabs = choices(
      'View',
      names.map((it) => [it]),
      chosen,
      (view) => {
        this.#viewName = names[view] as string;
        showView(view);
      },
    );
    const heading = html('h2', { class: 'name' }, `Pass ${index}: ${passName(pass)}`);
    setChildren(this.#target, html('div', { class: 'row' }, heading, tabs), holder);
    showView(chosen);
    if (!this.#showsDraws) this.#showList();
    this.#markPass(index);
    this.#hooks.onPass(pixelIn(pass, pass.pixel.x, pass.pixel.y));
  }

  /** Scrolls the strip alone, and never the page. */
  #markPass(index: number): void {
    const strip = this.element.querySelector('.passes') as HTMLElement;
    const label = strip.children[index] as HTMLElement;
    (label.firstElementChild as HTMLInputElement).checked = true;
    const [least, most] = [
      label.offsetLeft + label.offsetWidth - strip.clientWidth,
      label.offsetLeft,
    ];
    strip.scrollLeft = Math.min(Math.max(strip.scrollLeft, least), most);
  }

  #showList(): void {
    const list = this.#showsDraws
      ? drawTable(this.#record, (index) => this.#showPass(index))
      : history(this.#record.passes[this.#passIndex] as PassRecord);
    setChildren(this.#list, list);
  }
}
