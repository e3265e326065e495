import { Application, Graphics } from 'pixi.js';
import type { Program } from '../../../common/engines/program.js';

export default (async (canvas) => {
  const { width, height } = canvas;
  const app = new Application();
  await app.init({
    canvas,
    width,
    height,
    preference: 'webgpu',
    antialias: true,
    autoStart: false,
  });
  app.stage.addChild(new Graphics().circle(width / 2, height / 2, 0.41 * width).fill('white'));
  return () => app.render();
}) satisfies Program;
