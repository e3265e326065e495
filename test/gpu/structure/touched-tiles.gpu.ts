import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { submitPass } from '../../support/recording.js';
import { watchDispatches } from '../../support/watch-device.js';

const DIAGONAL = /* wgsl */ `
  @vertex fn diagonal(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(f32(index) * 2 - 1), 0.5, 1);
  }`;

gpuTest(
  'a long diagonal line visits the tiles that it crosses, not its box',
  async ({ device }) => {
    // With one pixel to a thread, a workgroup is one tile.
    const raster = createRasterizer(device, { tuning: { blockSize: 1 } });
    const pipeline = await raster.createRenderPipelineAsync({
      layout: 'auto',
      vertex: { module: raster.createShaderModule({ code: DIAGONAL }) },
      primitive: { topology: 'line-list' },
    });
    const descriptor = {
      colorAttachments: [],
      renderArea: { x: 0, y: 0, width: 1024, height: 1024 },
    };
    const draw = () =>
      submitPass(raster, descriptor, (pass) => {
        pass.setPipeline(pipeline);
        pass.draw(2);
      });
    const sizes: unknown[][] = [];
    await watchDispatches(
      device,
      draw,
      ({ label }, size) => label.includes('fragment') && sizes.push(size),
    );

    expect(sizes).to.have.length(1);
    const [buffer, offset] = sizes[0] as [GPUBuffer, number];
    const [tiles] = new Uint32Array(await readBuffer(device, buffer), offset);
    // It runs through 128 tiles, and its width reaches their neighbours. Its box has 16,384.
    expect(tiles).to.be.within(128, 3 * 128);
    raster.destroy();
  },
);
