/** Random indexed objects, whose every input reaches the picture, drawn through the API. */
import fc from 'fast-check';
import type { Rasterizer, RenderPass } from 'fragops';
import { memoize } from '../../../support/memoize.js';
import { bufferOf, onto, submitPass } from '../../../support/recording.js';
import { hash, HASH_WGSL } from '../../../support/shaders/hash.js';

const SIZE = [96, 72] as const;

const CODE = /* wgsl */ `${HASH_WGSL}
  struct Place { turn: mat2x2f, shift: vec3f, tints: array<vec4u, 2> }
  @group(0) @binding(0) var<uniform> place: Place;
  @group(0) @binding(1) var<uniform> tag: vec3u;
  @group(0) @binding(2) var<storage> salt: u32;

  struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) shade: f32,
    @location(1) @interpolate(flat) word: u32,
  }

  @vertex fn move_vertex(
    @location(0) position: vec4f,
    @location(1) shade: f32,
    @location(2) offset: vec2f,
    @builtin(instance_index) instance: u32,
  ) -> Varyings {
    let moved = vec3f(place.turn * position.xy + offset, position.z) + place.shift;
    // Whatever lies beyond the buffer has a place too.
    let w = select(position.w, 1.0, position.w == 0.0);
    return Varyings(vec4f(moved, w), shade, instance + place.tints[instance % 2].y);
  }

  @fragment fn paint(input: Varyings, @builtin(primitive_index) primitive: u32) -> @location(0) vec2u {
    let word = hash(input.word + hash(primitive + hash(tag.z + salt + place.tints[1].w)));
    return vec2u(word, bitcast<u32>(input.shade));
  }`;

const objectsOf = memoize((raster: Rasterizer) => {
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  const layout = raster.createBindGroupLayout({
    entries: [
      { binding: 0, visibility, buffer: { hasDynamicOffset: true } },
      { binding: 1, visibility, buffer: {} },
      { binding: 2, visibility, buffer: { type: 'read-only-storage' } },
    ],
  });
  const module = raster.createShaderModule({ code: `enable primitive_index; ${CODE}` });
  const attribute = (shaderLocation: number, format: GPUVertexFormat) => [
    { shaderLocation, offset: 0, format },
  ];
  const pipeline = raster.createRenderPipeline({
    layout: raster.createPipelineLayout({ bindGroupLayouts: [layout] }),
    vertex: {
      module,
      buffers: [
        { arrayStride: 16, attributes: attribute(0, 'float32x4') },
        { arrayStride: 4, attributes: attribute(1, 'float32') },
        { arrayStride: 8, stepMode: 'instance', attributes: attribute(2, 'float32x2') },
      ],
    },
    fragment: { module, targets: [{ format: 'rg32uint' }] },
    depthStencil: { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less-equal' },
    multisample: { count: 4 },
    dynamicState: ['cullMode'],
  });
  return { layout, pipeline };
});

const count = (min: number, max: number) => fc.integer({ min, max });

export const objectDraws = (triangles: fc.Arbitrary<number>, instances: fc.Arbitrary<number>) =>
  fc.record({
    seed: fc.nat(),
    triangles,
    instances,
    firstIndex: count(0, 5),
    baseVertex: count(-3, 3),
    firstInstance: count(0, 2),
    indexFormat: fc.constantFrom<GPUIndexFormat>('uint16', 'uint32'),
    cullMode: fc.constantFrom('none', 'back', 'front'),
    /** A storage buffer cannot be tabled, so another one splits a run. */
    salt: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1),
    /** Nor can a uniform whose buffer ends within a vector. */
    tagWords: fc.constantFrom(4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3),
  });

export type ObjectDraw = ReturnType<typeof objectDraws> extends fc.Arbitrary<infer It> ? It : never;

function randomFrom(seed: number) {
  let state = seed;
  return (low: number, high: number) => low + ((high - low) * (state = hash(state))) / 2 ** 32;
}

/** A walk, so that vertices with near indices make small triangles. A few lie far out, or nowhere. */
function createMesh(device: GPUDevice, vertexCount: number) {
  const random = randomFrom(vertexCount);
  const positions = Array.from({ length: vertexCount }, (_, index) => {
    const [x, y] = [
      Math.sin(index / 37) + random(-0.2, 0.2),
      Math.sin(index / 23) + random(-0.2, 0.2),
    ];
    const odd = [NaN, Infinity, 1e6, -1e20][Math.floor(random(0, 400))];
    return [odd ?? x, y, random(-0.05, 0.9), random(0, 200) < 1 ? -1 : random(0.8, 1.3)];
  });
  const floats = (length: number) => Float32Array.from({ length }, () => random(-0.3, 0.3));
  // The second buffer is the shorter, so that some vertices lie beyond it alone.
  return [new Float32Array(positions.flat()), floats(vertexCount - 2), floats(256)].map((data) =>
    bufferOf(device, data),
  );
}

function uniformBuffer(device: GPUDevice, data: ArrayBufferView<ArrayBuffer>) {
  const { UNIFORM, COPY_DST } = GPUBufferUsage;
  const buffer = device.createBuffer({ size: data.byteLength, usage: UNIFORM | COPY_DST });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** Returns the samples of colour and of depth. */
export async function drawObjects(raster: Rasterizer, vertexCount: number, draws: ObjectDraw[]) {
  const { device } = raster;
  const { layout, pipeline } = objectsOf(raster);
  const salts = [1, 2].map((salt) => bufferOf(device, Uint32Array.of(salt)));
  const issue = (pass: RenderPass, draw: ObjectDraw) => {
    const { triangles, firstIndex, indexFormat } = draw;
    const random = randomFrom(draw.seed);
    const length = 2 * Math.ceil((firstIndex + 3 * triangles) / 2);
    const indices = (indexFormat === 'uint16' ? Uint16Array : Uint32Array).from(
      { length },
      (_, at) => ((at * (vertexCount + 4)) / length + random(0, 5)) | 0,
    );
    const places = Float32Array.from({ length: 128 }, (_, at) =>
      at % 64 === 0 || at % 64 === 3 ? random(0.7, 1) : random(-0.2, 0.2),
    );
    const tag = Uint32Array.from({ length: draw.tagWords }, () => random(0, 1e9));
    const resources = [
      { buffer: uniformBuffer(device, places), size: 64 },
      { buffer: uniformBuffer(device, tag) },
      { buffer: salts[draw.salt]! },
    ];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    pass.setBindGroup(0, raster.createBindGroup({ layout, entries }), [256 * (draw.seed % 2)]);
    pass.setIndexBuffer(bufferOf(device, indices), indexFormat);
    pass.setCullMode(draw.cullMode);
    pass.drawIndexed(
      3 * triangles,
      draw.instances,
      firstIndex,
      draw.baseVertex,
      draw.firstInstance,
    );
  };

  const [color, depth] = (['rg32uint', 'depth32float'] as const).map((format) =>
    raster.createAttachment({ size: SIZE, format, sampleCount: 4 }),
  );
  const depthOps = { depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' } as const;
  submitPass(
    raster,
    { colorAttachments: [onto(color!)], depthStencilAttachment: { view: depth!, ...depthOps } },
    (pass) => {
      pass.setPipeline(pipeline);
      createMesh(device, vertexCount).forEach((buffer, slot) => pass.setVertexBuffer(slot, buffer));
      for (const draw of draws) issue(pass, draw);
    },
  );
  return Promise.all([color!.read(), depth!.read()]);
}
