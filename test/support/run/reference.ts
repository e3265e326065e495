import { drawPrimitive } from '../../reference/draw-primitive.js';
import type { Framebuffer } from '../../reference/framebuffer/framebuffer.js';
import { Image } from '../../reference/framebuffer/image.js';
import { assemble } from '../../reference/geometry/assembly.js';
import type { Stipple } from '../../reference/geometry/line.js';
import type { Primitive } from '../../reference/geometry/primitive.js';
import { setUpShapes } from '../../reference/geometry/set-up.js';
import { TooCloseToCall } from '../../reference/interval.js';
import type { DrawContext, Fragment } from '../../reference/operations/fragment.js';
import { FRAGOPS_PRECISION, type Precision } from '../../reference/precision.js';
import type { FragmentShader, ShadedVertex } from '../../reference/shader.js';
import { countFragments, keptShapes, noStatistics } from '../../reference/statistics.js';
import {
  rasterizedPixels,
  shapesPerPrimitive,
  type Statistics,
} from '../../reference/statistics.js';
import { viewCountOf } from '../scene-defaults.js';
import { aspectsOf, fragmentStageOf, instancesOf, layersOf } from '../scene-defaults.js';
import { queryCountOf, shapeOf, stateOf, streamOf, viewportsOf } from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';
import { shadeVertex } from '../shaders/vertex-stage.js';
import type { Expectation, ExpectedFragment } from './expectation.js';
import { beginLayer, endLayer } from './reference-pass.js';
import { copyPixel, historyOf, tracedPixel } from './reference-trace.js';

function shaderOf(draw: Draw, storage: Uint32Array): FragmentShader | undefined {
  const stage = fragmentStageOf(draw);
  if (!stage) return undefined;
  const { model, modes = {} } = stage;
  if (!model) throw new Error('The reference needs a fragment stage with a model.');
  return {
    modes,
    usesSampleInputs: model.usesSampleInputs ?? false,
    replacesDepthOrStencil: model.replacesDepthOrStencil ?? false,
    readsAttachments: model.readsAttachments ?? false,
    main: (input) => model.main(input, { uniforms: draw.uniforms ?? [], storage }),
  };
}

/** One instance of a draw, on one layer. */
interface InstanceRun {
  pass: ScenePass;
  draw: Draw;
  instance: number;
  context: DrawContext;
  trace: ExpectedFragment[];
  statistics: Statistics;
  /** Layers that are not views all meet the same primitives, and the first counts them. */
  countsPrimitives: boolean;
}

class ReferenceRun {
  private readonly attachments: Expectation['attachments'] = {};
  private readonly queries: { samples: number }[];
  private readonly storage: Uint32Array;
  private readonly statistics: Expectation['statistics'] = [];
  private readonly overdraw: Expectation['overdraw'] = [];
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
    const { attachments, storage, statistics, overdraw, fates, closeCalls } = this;
    return { attachments, counts, storage, traces, statistics, overdraw, fates, closeCalls };
  }

  /** Layers share nothing, so each takes all the draws in turn, and keeps what is meant for it. */
  private runPass(pass: ScenePass): ExpectedFragment[] | undefined {
    const { scene, attachments, precision } = this;
    const trace: ExpectedFragment[] = [];
    const byDraw = pass.draws.map(() => Array.from({ length: viewCountOf(pass) }, noStatistics));
    this.statistics.push(byDraw);
    this.overdraw.push(new Uint32Array(pass.trace ? scene.size[0] * scene.size[1] : 0));
    layersOf(scene, pass).forEach((layer, rank) => {
      const framebuffer = beginLayer(layer, { scene, pass, attachments, precision });
      const view = pass.viewMask ? rank : 0;
      for (const [index, draw] of pass.draws.entries()) {
        const context = this.contextOf(pass, draw, framebuffer, view);
        const counting = { statistics: byDraw[index]![view]!, countsPrimitives: view === rank };
        for (const step of instancesOf(draw).keys()) {
          const instance = (draw.firstInstance ?? 0) + step;
          this.runInstance({ pass, draw, instance, context, trace, ...counting });
        }
      }
      endLayer(framebuffer, { scene, pass, attachments, precision });
    });
    return pass.trace && trace;
  }

  private contextOf(pass: ScenePass, draw: Draw, framebuffer: Framebuffer, querySlot: number) {
    return {
      state: stateOf(this.scene, pass, draw),
      framebuffer,
      shader: shaderOf(draw, this.storage),
      viewIndex: pass.viewMask ? framebuffer.layer : 0,
      shadingRateImage: draw.shadingRateImage,
      query: draw.query === undefined ? undefined : this.queries[draw.query + querySlot],
      precision: this.precision,
    } satisfies DrawContext;
  }

  private runInstance(run: InstanceRun): void {
    const { draw, instance, context } = run;
    const stream = streamOf(draw);
    const stipple: Stipple = { counter: 0 };
    assemble(stream, context.state).forEach(({ places, provoking, continuesStrip }, index) => {
      const vertices = places.map((place): ShadedVertex => {
        const shaded = shadeVertex(draw, stream[place]!, instance, context.viewIndex);
        const position = context.framebuffer.orientation.positionToStored(shaded.position);
        return { ...shaded, position };
      });
      const provokingVertex = vertices[places.indexOf(provoking)]!;
      if (!continuesStrip) stipple.counter = 0;
      try {
        this.runPrimitive(vertices, { index, provokingVertex }, stipple, run);
      } catch (error) {
        if (!(error instanceof TooCloseToCall)) throw error;
        this.closeCalls.push({ draw, places, reason: error.message });
      }
    });
  }

  private runPrimitive(
    vertices: ShadedVertex[],
    identity: Pick<Primitive, 'index' | 'provokingVertex'>,
    stipple: Stipple,
    run: InstanceRun,
  ): void {
    const { state, framebuffer, viewIndex } = run.context;
    const { viewportIndex = 0, layer = viewIndex } = identity.provokingVertex;
    const chosen = viewportsOf(state)[viewportIndex];
    const count = run.countsPrimitives ? shapesPerPrimitive(state) : 0;
    run.statistics.primitives += count;
    // Each is culled, unless the layer that it goes to keeps it.
    run.statistics.culledPrimitives += count;
    if (!chosen || layer !== framebuffer.layer) {
      stipple.counter = null;
      return;
    }
    const stored = framebuffer.orientation.stateToStored({ ...state, ...chosen });
    const context = { ...run.context, state: stored };
    const shapes = setUpShapes(vertices, identity.provokingVertex, stipple, context);
    run.statistics.culledPrimitives -= keptShapes(vertices, shapes, state);
    for (const shape of shapes) this.runShape({ ...shape, ...identity }, { ...run, context });
  }

  private addOverdraw(fragments: Fragment[], { orientation }: Framebuffer): void {
    for (const stored of fragments.flatMap(rasterizedPixels)) {
      const { x, y } = orientation.toApplication({ x: stored.x + 0.5, y: stored.y + 0.5 });
      this.overdraw.at(-1)![Math.floor(y) * orientation.applicationSize[0] + Math.floor(x)]!++;
    }
  }

  private runShape(primitive: Primitive, run: InstanceRun) {
    const { pass, draw, instance, context, trace } = run;
    const pixel = tracedPixel(pass, context.framebuffer);
    const before = pixel && copyPixel(context.framebuffer, pixel);
    const fragments = drawPrimitive(primitive, context);
    countFragments(run.statistics, fragments);
    if (pixel) this.addOverdraw(fragments, context.framebuffer);
    for (const { coverage, history } of fragments) {
      const fate = coverage === 0 ? history.at(-1)!.step : 'survived';
      this.fates[fate] = (this.fates[fate] ?? 0) + 1;
    }
    const history = pixel && historyOf(fragments, pixel, context.framebuffer);
    if (!history || !before) return;
    trace.push({
      draw: pass.draws.indexOf(draw),
      instance,
      primitive: primitive.index,
      frontFacing: primitive.frontFacing,
      ...history,
      before,
      after: copyPixel(context.framebuffer, pixel),
    });
  }
}

export function runOnReference(scene: Scene, precision = FRAGOPS_PRECISION): Expectation {
  return new ReferenceRun(scene, precision).run();
}
