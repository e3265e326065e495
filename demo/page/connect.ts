import { createRasterizer } from 'fragops';
import { Player } from '../player/player.js';
import { byId } from './dom.js';
import { clearProblem, hasProblem, showProblem } from './problem.js';
import type { Store } from './state.js';
import * as viewport from './viewport.js';

/** A player on a new device. Without one, the page says why. */
async function startPlayer(store: Store): Promise<Player | undefined> {
  const hasWebGpu = navigator.gpu as GPU | undefined;
  const adapter = hasWebGpu && (await navigator.gpu.requestAdapter());
  if (!adapter) {
    showProblem(hasWebGpu ? 'no-adapter' : 'no-webgpu');
    return undefined;
  }
  const device = await adapter.requestDevice();
  const { vendor, architecture, isFallbackAdapter: isCpu } = adapter.info;
  // Firefox names neither.
  const name = `${vendor} ${architecture}`.trim();
  byId('adapter').textContent = [isCpu && 'CPU', name].filter(Boolean).join(': ');

  const player = new Player(createRasterizer(device), store, isCpu);
  device.addEventListener('uncapturederror', ({ error }) => showProblem('failed', error.message));
  void device.lost.then(({ message }) => {
    if (!player.isStopped) showProblem('lost', message);
    player.isStopped = true;
  });
  return player;
}

/** Keeps the picture in step with the state, and starts again when the visitor asks. */
export function connect(store: Store): void {
  let player: Player | undefined;
  const restart = async (): Promise<void> => {
    if (player) player.isStopped = true;
    player?.raster.device.destroy();
    clearProblem();
    player = await startPlayer(store).catch((error: unknown) => {
      showProblem('no-adapter', error);
      return undefined;
    });
    if (player) player.redraw();
    else viewport.setBusy(false);
  };

  store.watch((_, kind) => {
    if (kind === 'step') clearProblem('failed');
    if (!hasProblem()) player?.redraw(kind === 'motion');
  });
  new ResizeObserver(() => player?.redraw()).observe(viewport.element);
  byId('restart').addEventListener('click', () => void restart());
  void restart();
}
