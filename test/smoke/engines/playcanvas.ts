import * as pc from 'playcanvas';
import type { Program } from '../../../common/engines/program.js';

export default (async (canvas) => {
  const { width, height } = canvas;
  const deviceTypes = [pc.DEVICETYPE_WEBGPU];
  const graphicsDevice = (await pc.createGraphicsDevice(canvas, {
    deviceTypes,
  })) as pc.GraphicsDevice;
  const app = new pc.Application(canvas, { graphicsDevice });
  app.setCanvasResolution(pc.RESOLUTION_FIXED, width, height);
  const material = Object.assign(new pc.StandardMaterial(), { emissive: pc.Color.WHITE });
  material.update();
  const [ball, camera] = [new pc.Entity(), new pc.Entity()];
  ball.addComponent('render', { type: 'sphere', material });
  camera.addComponent('camera', { clearColor: pc.Color.BLACK });
  camera.setPosition(0, 0, 1.5);
  for (const entity of [ball, camera]) app.root.addChild(entity);
  app.autoRender = false;
  app.start();
  return () => app.render();
}) satisfies Program;
