import { settle, type Values } from '../catalog/controls.js';
import type { Entry } from '../catalog/entry.js';
import { viewControls, type View } from '../catalog/view.js';
import type { Geometry } from '../../common/scene/shape.js';

/** What a link holds. */
export interface Place {
  entry: Entry;
  settings: Values;
  view: View;
}

export interface State extends Place {
  model?: { name: string; triangles: number; geometry: Geometry };
}

/** A motion is one of many changes in quick succession, as in a drag. */
export type ChangeKind = 'step' | 'motion';

type Listener = (state: State, kind: ChangeKind) => void;

export class Store {
  readonly #listeners: Listener[] = [];

  constructor(public state: State) {}

  /** Calls the listener now, and after each change. */
  watch(listener: Listener): void {
    this.#listeners.push(listener);
    listener(this.state, 'step');
  }

  /** Calls the listener now, and whenever another example opens. */
  watchEntry(listener: (entry: Entry) => void): void {
    let shown: Entry | undefined;
    this.watch(({ entry }) => {
      if (entry !== shown) listener((shown = entry));
    });
  }

  update(changes: Partial<State>, kind: ChangeKind = 'step'): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.#listeners) listener(this.state, kind);
  }

  setSettings(changes: Values, kind?: ChangeKind): void {
    const { entry, settings } = this.state;
    this.update({ settings: settle(entry.controls, { ...settings, ...changes }) }, kind);
  }

  setView(changes: Partial<View>, kind?: ChangeKind): void {
    const view = { ...this.state.view, ...changes };
    view.yaw -= 360 * Math.round(view.yaw / 360);
    this.update({ view: settle(viewControls, view) as View }, kind);
  }
}
