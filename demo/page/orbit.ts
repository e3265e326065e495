// Turns the camera and moves the chosen point, by pointer and by keyboard.
import type { Store } from './state.js';
import { currentCanvas, element, paneCount } from './viewport.js';

const degreesPerPixel = 0.4;
const degreesPerKey = 5;
const spinDegreesPerMs = 0.02;
/** A press that travels less than this many CSS pixels is a click. */
const clickSlack = 4;

const arrows: Record<string, [x: number, y: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const zoomKeys: Record<string, number | undefined> = { '+': 1.1, '=': 1.1, '-': 1 / 1.1 };

function turn(store: Store, across: number, down: number): void {
  const { yaw, pitch } = store.state.view;
  store.setView({ yaw: yaw + across, pitch: pitch + down }, 'motion');
}

function zoomBy(store: Store, factor: number): void {
  store.setView({ zoom: store.state.view.zoom * factor }, 'motion');
}

function pointAt(store: Store, { clientX, clientY }: PointerEvent): void {
  const { entry } = store.state;
  const bounds = currentCanvas()?.getBoundingClientRect();
  if (!bounds || !entry.picture?.pointer) return;
  // The middle of a CSS pixel, so that rounding in a link cannot carry it into a neighbour.
  const share = (offset: number, length: number): number => (Math.floor(offset) + 0.5) / length;
  const x = (share(clientX - bounds.left, bounds.width) * paneCount(entry)) % 1;
  const y = share(clientY - bounds.top, bounds.height);
  store.setView({ x, y }, entry.picture.pointer === 'hover' ? 'motion' : 'step');
}

/** A point that follows the pointer moves in strides, and a chosen pixel to its neighbour. */
function nudgePoint(store: Store, across: number, down: number): void {
  const { entry, view } = store.state;
  const canvas = currentCanvas();
  if (!canvas || !entry.picture?.pointer) return;
  const stride = entry.picture.pointer === 'hover' ? 16 : 1;
  const move = (share: number, steps: number, pixels: number): number =>
    (Math.floor(share * pixels) + 0.5 + stride * steps) / pixels;
  const x = move(view.x, across, canvas.width / paneCount(entry));
  store.setView({ x, y: move(view.y, down, canvas.height) });
}

function followPointer(store: Store): void {
  let press: { last: PointerEvent; isDrag: boolean } | undefined;
  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    press = { last: event, isDrag: false };
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', (event) => {
    if (!press && store.state.entry.picture?.pointer === 'hover') pointAt(store, event);
    if (press?.last.pointerId !== event.pointerId) return;
    const [across, down] = [event.clientX - press.last.clientX, event.clientY - press.last.clientY];
    if (!press.isDrag && Math.hypot(across, down) < clickSlack) return;
    press = { last: event, isDrag: true };
    turn(store, degreesPerPixel * across, degreesPerPixel * down);
  });
  element.addEventListener('pointerup', (event) => {
    if (press?.last.pointerId === event.pointerId && !press.isDrag) pointAt(store, event);
  });
  element.addEventListener('lostpointercapture', () => (press = undefined));

  const onWheel = (event: WheelEvent): void => {
    // The wheel scrolls the page until the picture has the focus. A pinch comes with Ctrl.
    if (document.activeElement !== element && !event.ctrlKey) return;
    event.preventDefault();
    zoomBy(store, 1.01 ** -Math.min(Math.max(event.deltaY, -12), 12));
  };
  element.addEventListener('wheel', onWheel, { passive: false });
}

function followKeys(store: Store): void {
  element.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor] = [arrows[event.key], zoomKeys[event.key]];
    if (arrow && event.shiftKey) nudgePoint(store, ...arrow);
    else if (arrow) turn(store, degreesPerKey * arrow[0], degreesPerKey * arrow[1]);
    else if (factor) zoomBy(store, factor);
    else return;
    event.preventDefault();
  });
}

function followSpin(store: Store): void {
  let request: number | undefined;
  store.watch(({ view }) => {
    if (!view.spin || request !== undefined) return;
    const start = performance.now();
    request = requestAnimationFrame(() => {
      request = undefined;
      // A tab that comes back from the background should not jump.
      const elapsed = Math.min(performance.now() - start, 500);
      if (store.state.view.spin) turn(store, spinDegreesPerMs * elapsed, 0);
    });
  });
}

export function setUpOrbit(store: Store): void {
  followPointer(store);
  followKeys(store);
  followSpin(store);
}
