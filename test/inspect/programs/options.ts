// Hands the test the entry itself, and a program that draws only when it is told to.
import { inspect } from 'fragops/inspect';
import { drawLayers, scene } from './layers.js';

const start = (canvas: HTMLCanvasElement, label: string) =>
  drawLayers(canvas, [{ label, layers: scene }]);

Object.assign(globalThis, { inspect, start });
document.body.dataset.drawn = '';
