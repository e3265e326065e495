// WebGPU converts its arguments, so plain JavaScript may give a number for a text, or the reverse.
import { readBuffer } from '../../support/run/read-buffer.js';
import { faultsOf } from '../native/driver-faults.js';
import { colorPass, pipelineDescriptor, read, sameAsNative, submit } from './program.js';
import { texture, TRIANGLE } from './program.js';

sameAsNative('labels, code and counts are converted', async (device) => {
  const isPlain = !('rasterizer' in device);
  const zero = isPlain && faultsOf(device.adapterInfo).refusesTextForNumber ? 0 : ('0' as never);
  const label = 7 as never;
  const code = { toString: () => TRIANGLE } as never;
  const module = device.createShaderModule({ label, code });
  const groupLayout = device.createBindGroupLayout({ label, entries: [] });
  const layout = device.createPipelineLayout({ label, bindGroupLayouts: [groupLayout] });
  const drawn = device.createRenderPipeline(
    pipelineDescriptor(device, { label, layout, vertex: { module } }),
  );
  const groups = [groupLayout, drawn.getBindGroupLayout(zero)].map((it) =>
    device.createBindGroup({ label, layout: it, entries: [] }),
  );
  const occlusionQuerySet = device.createQuerySet({ label, type: 'occlusion', count: 1 });
  const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
  const counts = device.createBuffer({ size: 8, usage });
  const target = texture(device, { label });
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass({ label, ...colorPass(target), occlusionQuerySet });
    pass.setPipeline(drawn);
    for (const group of groups) pass.setBindGroup(0, group);
    pass.beginOcclusionQuery(0);
    pass.draw(3.5);
    pass.endOcclusionQuery();
    pass.end();
    encoder.resolveQuerySet(occlusionQuerySet, 0.5, 1.5, counts, zero);
  });
  const [count] = new Uint32Array(await readBuffer(device, counts));
  const labels = [module, drawn, ...groups, occlusionQuerySet].map((it) =>
    Number(it.label === '7'),
  );
  return [...(await read(device, target)), Number(count! > 0), ...labels];
});
