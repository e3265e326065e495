// Shows the file of the open example, and the shared files that it imports.
import { byId, html } from './dom.js';
import type { Store } from './state.js';

const files = import.meta.glob<string>(
  [
    '../examples/*.ts',
    '../../common/scene/{scene.wgsl,presets.ts}',
    '../player/{stage,inspected-stage}.ts',
  ],
  { query: '?raw', import: 'default' },
);
const shared = Object.keys(files).filter((path) => !path.startsWith('../examples/'));

let latest = '';

async function showFile(path: string): Promise<string> {
  latest = path;
  const [code = '', { highlight }] = await Promise.all([files[path]?.(), import('./highlight.js')]);
  if (latest === path) byId('code').innerHTML = highlight(path, code);
  return code;
}

function tab(path: string, checked = false): HTMLElement {
  const input = html('input', { type: 'radio', name: 'file', value: path, checked });
  input.addEventListener('change', () => void showFile(path).catch(showFailure));
  return html('label', {}, input, path.slice(path.lastIndexOf('/') + 1));
}

function showFailure(): void {
  byId('code').textContent = 'The source did not load. Check the connection, and reload the page.';
}

export function setUpSource(store: Store): void {
  store.watchEntry(({ id }) => {
    const path = `../examples/${id}.ts`;
    byId('files').replaceChildren(tab(path, true));
    showFile(path).then((code) => {
      const imported = shared.filter((it) => code.includes(it.replace(/\.ts$/, '.js')));
      if (store.state.entry.id !== id) return;
      byId('files').replaceChildren(tab(path, true), ...imported.map((it) => tab(it)));
    }, showFailure);
  });
}
