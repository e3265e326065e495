import { drawPrimitive } from '../../reference/draw-primitive.js';
import { COLOR_FORMATS, DEPTH_FORMATS } from '../../reference/framebuffer/formats.js';
import { clearColor, clearDepth, clearStencil } from '../../reference/framebuffer/framebuffer.js';
import { resolve, type Framebuffer } from '../../reference/framebuffer/framebuffer.js';
import { Image } from '../../reference/framebuffer/image.js';
import type { Triangle } from '../../reference/geometry/polygon.js';
import { setUpTriangle } from '../../reference/geometry/triangle.js';
import { TooCloseToCall } from '../../reference/interval.js';
import type { DrawContext, Fragment } from '../../reference/operations/fragment.js';
import { FRAGOPS_PRECISION, type Precision } from '../../reference/precision.js';
import type { Point } from '../../reference/samples.js';
import type { FragmentShader, ShadedVertex } from '../../reference/shader.js';
import { aspectsOf, fragmentStageOf, instancesOf, queryCountOf } from '../scene-defaults.js';
import { shapeOf, stateOf, wholeArea } from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';
import { shadeVertex } from '../shaders/vertex-stage.js';
import type { Expectation, ExpectedFragment, ExpectedPixel } from './expectation.js';

interface AssembledTriangle {
  instance: number;
  primitive: number;
  vertices: Triangle<ShadedVertex>;
}

function* assemble(draw: Draw): Generator<AssembledTriangle> {
  const stream = draw.indices?.map((index) => draw.vertices[index]!) ?? draw.vertices;
  for (const [step, scale] of instancesOf(draw).entries()) {
    const instance = (draw.firstInstance ?? 0) + step;
    for (let primitive = 0; 3 * primitive + 2 < stream.length; primitive++) {
      const corner = (i: number) => shadeVertex(stream[3 * primitive + i]!, scale, instance);
      yield { instance, primitive, vertices: [corner(0), corner(1), corner(2)] };
    }
  }
}

function shaderOf(draw: Draw, storage: Uint32Array): FragmentShader | undefined {
  const stage = fragmentStageOf(draw);
  if (!stage) return undefined;
  const { model, modes = {} } = stage;
  if (!model) throw new Error('The reference needs a fragment stage with a model.');
  return {
    modes,
    usesSampleInputs: model.usesSampleInputs ?? false,
    replacesDepthOrStencil: model.replacesDepthOrStencil ?? false,
    main: (input) => model.main(input, { uniforms: draw.uniforms ?? [], storage }),
  };
}

const copyPixel = ({ colors, depth, stencil }: Framebuffer, pixel: Point): ExpectedPixel => ({
  colors: colors.map((attachment) => attachment?.image.copyPixel(pixel)),
  depth: depth?.image.copyPixel(pixel),
  stencil: stencil?.copyPixel(pixel),
});

const removerOf = ({ coverage, operations }: Fragment) =>
  coverage === 0 ? operations.at(-1)!.operation : null;

class ReferenceRun {
  private readonly attachments: Expectation['attachments'] = {};
  private readonly queries: { samples: number }[];
  private readonly storage: Uint32Array;
  private readonly fates: Expectation['fates'] = {};
  private readonly closeCalls: Expectation['closeCalls'] = [];

  constructor(
    private readonly scene: Scene,
    private readonly precision: Precision,
  ) {
    for (const [name, attachment] of Object.entries(scene.attachments)) {
      const images = aspectsOf(attachment.format).map((aspect) => [
        aspect,
        new Image(shapeOf(scene.size, attachment), attachment.contents?.[aspect]),
      ]);
      this.attachments[name] = Object.fromEntries(images);
    }
    this.queries = Array.from({ length: queryCountOf(scene) }, () => ({ samples: 0 }));
    this.storage = new Uint32Array(scene.storageWords ?? 0);
  }

  run(): Expectation {
    const traces = this.scene.passes.map((pass) => this.runPass(pass));
    const counts = this.queries.map(({ samples }) => samples);
    const { attachments, storage, fates, closeCalls } = this;
    return { attachments, counts, storage, traces, fates, closeCalls };
  }

  private beginPass({ colors = [], depthStencil, renderArea }: ScenePass): Framebuffer {
    const bounds = wholeArea(this.scene.size);
    const area = renderArea ?? bounds;
    const formatOf = (name: string) => this.scene.attachments[name]!.format;
    const framebuffer: Framebuffer = { bounds, renderArea: area, colors: [] };
    framebuffer.colors = colors.map((use) => {
      if (!use) return undefined;
      const image = this.attachments[use.attachment]!.color!;
      const attachment = { format: COLOR_FORMATS[formatOf(use.attachment)]!, image };
      if (use.clear) clearColor(attachment, area, use.clear, this.precision);
      return attachment;
    });
    if (!depthStencil) return framebuffer;

    const { depth, stencil } = this.attachments[depthStencil.attachment]!;
    const format = DEPTH_FORMATS[formatOf(depthStencil.attachment)]!;
    framebuffer.depth = depth && { format, image: depth };
    framebuffer.stencil = stencil;
    if (framebuffer.depth && depthStencil.clearDepth !== undefined) {
      clearDepth(framebuffer.depth, area, depthStencil.clearDepth);
    }
    if (stencil && depthStencil.clearStencil !== undefined) {
      clearStencil(stencil, area, depthStencil.clearStencil);
    }
    return framebuffer;
  }

  private runPass(pass: ScenePass): ExpectedFragment[] | undefined {
    const framebuffer = this.beginPass(pass);
    const traced = pass.draws.flatMap((draw, index) =>
      this.runDraw(pass, draw, framebuffer).map((fragment) => ({ ...fragment, draw: index })),
    );
    pass.colors?.forEach((use, location) => {
      if (use?.resolveTo === undefined) return;
      const target = this.attachments[use.resolveTo]!.color!;
      resolve(framebuffer.colors[location]!, target, framebuffer.renderArea, this.precision);
    });
    return pass.trace && traced;
  }

  private runDraw(pass: ScenePass, draw: Draw, framebuffer: Framebuffer) {
    const context: DrawContext = {
      state: stateOf(this.scene, pass, draw),
      framebuffer,
      shader: shaderOf(draw, this.storage),
      query: draw.query === undefined ? undefined : this.queries[draw.query],
      precision: this.precision,
    };
    return [...assemble(draw)].flatMap((triangle) => {
      try {
        return this.runTriangle(triangle, context, pass.trace) ?? [];
      } catch (error) {
        if (!(error instanceof TooCloseToCall)) throw error;
        this.closeCalls.push({ draw, primitive: triangle.primitive, reason: error.message });
        return [];
      }
    });
  }

  /** Returns the triangle's fragment at the traced pixel, if it has one. */
  private runTriangle(
    { instance, primitive, vertices }: AssembledTriangle,
    context: DrawContext,
    trace: Point | undefined,
  ): Omit<ExpectedFragment, 'draw'> | undefined {
    const { state, framebuffer } = context;
    const shape = setUpTriangle(vertices, state, framebuffer.depth?.format, this.precision);
    if (!shape) return undefined;
    const before = trace && copyPixel(framebuffer, trace);
    const fragments = drawPrimitive(shape, context);
    for (const fragment of fragments) {
      const fate = removerOf(fragment) ?? 'survived';
      this.fates[fate] = (this.fates[fate] ?? 0) + 1;
    }
    const traced = fragments.find(({ pixel }) => pixel.x === trace?.x && pixel.y === trace.y);
    if (!traced || !before) return undefined;
    return {
      instance,
      primitive,
      frontFacing: shape.frontFacing,
      coverage: traced.rasterized,
      operations: traced.operations,
      removedBy: removerOf(traced),
      before,
      after: copyPixel(framebuffer, traced.pixel),
    };
  }
}

export function runOnReference(scene: Scene, precision = FRAGOPS_PRECISION): Expectation {
  return new ReferenceRun(scene, precision).run();
}
