// The list of examples, the heading, and the address bar.
import { catalog } from '../catalog/index.js';
import { copyOnClick } from './copy.js';
import { byId, html } from './dom.js';
import { linkTo, readLink, writeLink } from './link.js';
import type { Store } from './state.js';

/** Browsers limit how often a page may change its address. */
const addressDelayMs = 400;

function keepAddress(store: Store): void {
  let known = location.hash;
  let timer: number | undefined;
  const write = (): void => {
    timer = undefined;
    // The visitor has just followed a link, and its event is still to come.
    if (location.hash !== known) return;
    history.replaceState(null, '', writeLink(store.state));
    known = location.hash;
  };
  store.watch(() => {
    timer ??= window.setTimeout(write, addressDelayMs);
  });
  window.addEventListener('hashchange', () => {
    known = location.hash;
    store.update(readLink(known));
  });
}

export function setUpNavigation(store: Store): void {
  const links = catalog.map((entry) => html('a', { href: linkTo(entry) }, entry.title));
  const list = byId('examples');
  list.append(...links.map((link) => html('li', {}, link)));
  // On a narrow screen the list scrolls sideways.
  const centreCurrent = (): void => {
    const link = links[catalog.indexOf(store.state.entry)];
    if (link) list.scrollLeft = link.offsetLeft - (list.clientWidth - link.offsetWidth) / 2;
  };
  new ResizeObserver(centreCurrent).observe(list);

  store.watchEntry((entry) => {
    document.title = `${entry.title} · fragops`;
    document.body.dataset.example = entry.id;
    document.body.classList.toggle('has-picture', entry.picture !== undefined);
    byId('title').textContent = entry.title;
    byId('lede').textContent = entry.lede;
    links.forEach((link, index) => {
      link.setAttribute('aria-current', catalog[index] === entry ? 'page' : 'false');
    });
    centreCurrent();
  });

  keepAddress(store);
  copyOnClick(byId('copy-link'), () => new URL(writeLink(store.state), location.href).href);
  byId('skip').addEventListener('click', () => {
    byId('title').focus();
  });
}
