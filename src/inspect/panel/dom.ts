// Builds elements without markup or style attributes, which a strict page forbids.
type Attributes = Record<string, string | number | boolean | undefined>;
/** A string always becomes text. What is false or undefined is left out. */
export type Child = Node | string | false | undefined;

export function setChildren(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((it) => it !== false && it !== undefined));
}

function fill<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) {
      made.setAttribute(name, value === true ? '' : String(value));
    }
  }
  setChildren(made, ...children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function styled<Made extends HTMLElement>(made: Made, style: Record<string, string>): Made {
  for (const [name, value] of Object.entries(style)) made.style.setProperty(name, value);
  return made;
}

export function button(
  attributes: Attributes,
  onPress: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const made = html('button', { type: 'button', ...attributes }, ...children);
  made.addEventListener('click', onPress);
  return made;
}

/** Radio buttons, which give the group one tab stop and its arrow keys. */
export function choices(
  name: string,
  options: Child[][],
  chosen: number,
  onChoose: (index: number) => void,
): HTMLElement {
  const labels = options.map((contents, index) => {
    const input = html('input', { type: 'radio', name, value: index, checked: index === chosen });
    input.addEventListener('change', () => onChoose(index));
    return html('label', {}, input, ...contents);
  });
  return html('div', { class: 'choices', role: 'radiogroup', 'aria-label': name }, ...labels);
}

/** The first cell of each row is its heading. */
export function table(name: string, headings: Child[], rows: Child[][]): HTMLElement {
  const head = html('tr', {}, ...headings.map((it) => html('th', { scope: 'col' }, it)));
  const body = rows.map(([first, ...others]) =>
    html('tr', {}, html('th', { scope: 'row' }, first), ...others.map((it) => html('td', {}, it))),
  );
  const parts = [html('thead', {}, head), html('tbody', {}, ...body)];
  return html('div', { class: 'scroll' }, html('table', { 'aria-label': name }, ...parts));
}

const PAGE_LENGTH = 100;

/** Appends the first items to `parent`. Returns a button that adds more, while any are left. */
export function paged<Item>(
  parent: Element,
  items: readonly Item[],
  render: (item: Item) => Node,
): HTMLElement {
  let shown = 0;
  const addPage = (): void => {
    parent.append(...items.slice(shown, (shown += PAGE_LENGTH)).map(render));
    more.hidden = shown >= items.length;
    more.textContent = `Show more (${(items.length - shown).toLocaleString('en')} left)`;
  };
  const more = button({ class: 'more' }, addPage);
  addPage();
  return more;
}

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  html('a', { href, download: name }).click();
  // No event tells when the browser has read it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
