// An orange ball that shows only where the stencil is 2. The camera clears it to 1.
import * as pc from 'playcanvas';
import { loop } from './loop.js';

await loop(async (canvas) => {
  const { width, height } = canvas;
  const graphicsDevice = await pc.createGraphicsDevice(canvas, {
    deviceTypes: [pc.DEVICETYPE_WEBGPU],
  });
  const app = new pc.Application(canvas, { graphicsDevice });
  app.setCanvasResolution(pc.RESOLUTION_FIXED, width, height);
  const material = new pc.StandardMaterial();
  material.emissive = new pc.Color(1, 0.5, 0.1);
  const onlyInMask = new pc.StencilParameters({ func: pc.FUNC_EQUAL, ref: 2 });
  material.stencilFront = material.stencilBack = onlyInMask;
  material.update();
  const [ball, camera] = [new pc.Entity(), new pc.Entity()];
  ball.addComponent('render', { type: 'sphere', material });
  camera.addComponent('camera', { clearColor: new pc.Color(0.1, 0.12, 0.2) });
  camera.camera.camera.clearStencil = 1;
  camera.setPosition(0, 0, 1.8);
  for (const entity of [ball, camera]) app.root.addChild(entity);
  // The engine has a loop of its own.
  app.start();
  return () => {};
});
