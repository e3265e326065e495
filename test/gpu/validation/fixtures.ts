/** A valid pipeline and pass, for a rule to change one thing of. */
import type {
  DynamicStateCommands,
  Rasterizer,
  RenderPass,
  RenderPassDescriptor,
  RenderPipelineDescriptor,
} from 'fragops';
import { onto } from '../../support/recording.js';
import type { Call, Rule } from './rules.js';

export const VERTEX = '@vertex fn place() -> @builtin(position) vec4f { return vec4f(); }';
export const fragmentOf = (body: string, type = 'vec4f', parameters = '') =>
  `@fragment fn paint(${parameters}) -> @location(0) ${type} { ${body}; return ${type}(); }`;

export const PIXEL = { x: 0, y: 0, width: 1, height: 1 };

type Members = Record<string, unknown>;

/** Members of the descriptor, and of its stages. A stage's `code` becomes its module. */
export interface PipelineChanges extends Members {
  vertex?: Members & { code?: string };
  fragment?: Members & { code?: string };
}

export function createPipeline(raster: Rasterizer, changes: PipelineChanges = {}) {
  const stageOf = ({ code, ...members }: Members) => ({
    module: raster.createShaderModule({ code: code as string }),
    ...members,
  });
  return raster.createRenderPipeline({
    layout: 'auto',
    ...changes,
    vertex: stageOf({ code: VERTEX, ...changes.vertex }),
    fragment: stageOf({
      code: fragmentOf(''),
      targets: [{ format: 'rgba8unorm' }],
      ...changes.fragment,
    }),
  } as RenderPipelineDescriptor);
}

export const pipelineWith =
  (changesFor: (value: never, raster: Rasterizer) => PipelineChanges): Call =>
  (value, raster) =>
    createPipeline(raster, changesFor(value, raster));

export const createImage = (
  raster: Rasterizer,
  format: GPUTextureFormat = 'rgba8unorm',
  sampleCount = 1,
  size = [8, 8],
) => raster.createAttachment({ size, format, sampleCount });

export const LOAD_DEPTH = { depthLoadOp: 'load', depthStoreOp: 'store' } as const;
export const LOAD_STENCIL = { stencilLoadOp: 'load', stencilStoreOp: 'store' } as const;

/** By default the pass has one colour attachment of 8x8 pixels. */
export function beginPass(raster: Rasterizer, changes: Members = {}): RenderPass {
  const descriptor: RenderPassDescriptor = {
    colorAttachments: [onto(createImage(raster))],
    ...changes,
  };
  return raster.beginRenderPass(raster.device.createCommandEncoder(), descriptor);
}

/** A pass whose attachments suit the pipeline, with that pipeline set. */
export function beginPassFor(raster: Rasterizer, changes: PipelineChanges = {}): RenderPass {
  const { count = 1, colorSampleCount = count } = (changes.multisample ?? {}) as Record<
    string,
    number
  >;
  const targets = (changes.fragment?.targets ?? [{}]) as Partial<GPUColorTargetState>[];
  const pass = beginPass(raster, {
    colorAttachments: targets.map(({ format }) =>
      onto(createImage(raster, format, colorSampleCount)),
    ),
    depthStencilAttachment: changes.depthStencil && {
      view: createImage(raster, DEPTH_STENCIL.format, count),
      ...LOAD_DEPTH,
      ...LOAD_STENCIL,
    },
  });
  pass.setPipeline(createPipeline(raster, changes));
  return pass;
}

export const DEPTH_STENCIL = { format: 'depth24plus-stencil8' } as const;

export const inPass =
  (command: (pass: RenderPass, value: never, raster: Rasterizer) => unknown): Call =>
  (value, raster) =>
    command(beginPass(raster), value, raster);

/** Runs the commands, and then draws with the pipeline. */
export const beforeDraw =
  (
    changes: PipelineChanges,
    commands: (pass: RenderPass, value: never, raster: Rasterizer) => unknown,
  ): Call =>
  (value, raster) => {
    const pass = beginPassFor(raster, changes);
    commands(pass, value, raster);
    pass.draw(3);
  };

export const createBuffer = (
  { device }: Rasterizer,
  size = 1024,
  usage: keyof GPUBufferUsage = 'STORAGE',
) => device.createBuffer({ size, usage: GPUBufferUsage[usage] });

export type Command = keyof DynamicStateCommands;

export const run = (pass: RenderPass, command: Command, parameters: unknown[]) =>
  Reflect.apply(pass[command], pass, parameters);

export const commandRule = (
  command: Command,
  message: string,
  allowed: unknown[],
  refused: unknown[],
  vuid?: string,
): Rule => [
  message,
  allowed,
  refused,
  inPass((pass, parameters) => run(pass, command, parameters)),
  vuid,
];
