import { html } from './dom.js';
import contentStyles from './record.css?raw';
import frameStyles from './panel.css?raw';

/** What the user does here must not also steer the program. A release may end what began there. */
const KEPT_EVENTS = [
  ...['keydown', 'keypress', 'input', 'change', 'wheel', 'click', 'dblclick', 'contextmenu'],
  ...['pointerdown', 'mousedown', 'touchstart'],
];

/** An element whose contents the page's styles do not reach. */
export function createShadowHost(placement: 'floating' | 'inline', contents: Node): HTMLElement {
  const host = html('div', { 'data-fragops-inspect': placement });
  const root = host.attachShadow({ mode: 'open' });
  // A Content-Security-Policy can forbid a style element, but not a constructed sheet.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(frameStyles + contentStyles);
  root.adoptedStyleSheets = [sheet];
  root.append(contents);
  for (const type of KEPT_EVENTS) {
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
  return host;
}
