import type { Program } from '../../../common/engines/program.js';

/** What the test asks of the program, by the page's address. */
export const variant = location.hash.slice(1);

/** Runs a program on the page's canvas in an animation loop, or again at each click. */
export async function loop(program: Program, isOnDemand = false) {
  const canvas = document.querySelector('canvas')!;
  const draw = await program(canvas);
  function onFrame() {
    if (!isOnDemand) requestAnimationFrame(onFrame);
    draw();
    document.body.dataset.drawn = '';
  }
  requestAnimationFrame(onFrame);
  if (isOnDemand) canvas.addEventListener('click', () => requestAnimationFrame(onFrame));
}
