import type { Controls } from './controls.js';
import type { View } from './view.js';

/** What the page knows of an example before it loads it. */
export interface Entry {
  /** The name of its file in `examples`, and its name in links. */
  id: string;
  title: string;
  /** What to look at. */
  lede: string;
  controls: Controls;
  /** Absent if the example fills the panel itself, and draws no picture. */
  picture?: {
    /** The captions of pictures that stand side by side. Default: one picture with none. */
    panes?: string[];
    /** What moves the chosen point, if the example has one. */
    pointer?: 'click' | 'hover';
    drawsModel?: boolean;
    view?: Partial<View>;
  };
}
