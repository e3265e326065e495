import type { Controls, Values } from '../catalog/controls.js';
import { viewControls } from '../catalog/view.js';
import { byId } from './dom.js';
import { linkTo, readLink } from './link.js';
import type { ChangeKind, Store } from './state.js';
import { createWidget, type Widget } from './widgets.js';

function fillForm(
  id: string,
  controls: Controls,
  onChange: (changes: Values, kind: ChangeKind) => void,
): Widget[] {
  const widgets = Object.entries(controls).map(([key, control]) =>
    createWidget(key, control, (value, kind) => onChange({ [key]: value }, kind)),
  );
  byId(id).replaceChildren(...widgets.map(({ element }) => element));
  return widgets;
}

/** The example's own controls, and those of the view. */
export function setUpForms(store: Store): void {
  const { spin, zoom, pixel } = viewControls;
  const viewWidgets = fillForm('view', { spin, zoom, pixel }, store.setView.bind(store));
  let settingWidgets: Widget[] = [];
  store.watchEntry(({ controls }) => {
    settingWidgets = fillForm('settings', controls, store.setSettings.bind(store));
  });
  store.watch(({ settings, view }) => {
    for (const widget of settingWidgets) widget.show(settings);
    for (const widget of viewWidgets) widget.show(view);
  });
  byId('reset').addEventListener('click', () => {
    const { entry, view } = store.state;
    const initial = readLink(linkTo(entry));
    // The pixel size suits the machine, and not the example.
    store.update({ ...initial, view: { ...initial.view, pixel: view.pixel } });
  });
}
