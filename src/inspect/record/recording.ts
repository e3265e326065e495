// Follows the passes of one frame from their beginning to their submission.
import type { RenderPass } from '../../api/render-pass.js';
import type { DrawTarget } from '../../webgpu/commands/draw-target.js';
import type { WatchedPass, Watcher } from '../../webgpu/commands/watcher.js';
import type { Host } from '../../webgpu/host.js';
import type { FrameRecord, PassRecord, RecordOptions, SubmittedPass } from '../record-types.js';
import { Compiles } from './compiles.js';
import { HeldQueue } from './held-queue.js';
import type { CaptureSettings, PassCapture } from './pass-capture.js';
import { capturePass, describePass, rehearse } from './watch.js';

/** Each read takes a second copy of its pass's buffers. */
const PASSES_READ_AT_ONCE = 8;

interface CapturedPass {
  readonly pass: SubmittedPass;
  readonly debugGroups: readonly string[];
  readonly capture: PassCapture;
  readonly hasOwnTrace: boolean;
}

export class Recording implements Watcher {
  /** The last one that was submitted, recorded or not. */
  lastPass: SubmittedPass | undefined;
  readonly #host: Host;
  readonly #options: RecordOptions & CaptureSettings;
  readonly #queue: HeldQueue;
  readonly #compiles: Compiles;
  readonly #submitted: CapturedPass[] = [];
  readonly #skipped: FrameRecord['skipped'] = [];
  #aimedCount = 0;
  #hasEnded = false;

  constructor(host: Host, options: RecordOptions & CaptureSettings) {
    const { device } = host;
    this.#host = host;
    this.#options = options;
    this.#queue = new HeldQueue(host, () => this.#aim());
    // The device answers for a scope only once it has done what came before.
    this.#compiles = new Compiles((pipeline) => {
      pipeline.compile();
      device.pushErrorScope('internal');
      return device.popErrorScope();
    }, options.onProgress);
  }

  takes(watched: WatchedPass, replay: (target: DrawTarget) => void): boolean {
    const reason = rehearse(this.#host, watched.views, replay);
    if (reason !== null) this.#onSubmit(watched, (pass) => this.#skipped.push({ ...pass, reason }));
    return reason === null;
  }

  beginOnKernels(watched: WatchedPass, kernels: RenderPass): void {
    capturePass(kernels, this.#options, (capture, _owner, _engine, { framebuffer }) => {
      const commands = capture.plan();
      const { debugGroups } = watched;
      const hasOwnTrace = framebuffer.trace !== null;
      this.#compiles.add(commands);
      this.#onSubmit(watched, (pass) => {
        this.#submitted.push({ pass, debugGroups, capture, hasOwnTrace });
        if (this.#options.size) this.#aim();
        else this.#queue.hold();
      });
      return { commands, readTrace: () => capture.tracer.read() };
    });
  }

  afterSubmit(usesCanvas: boolean, findFaults: () => void): void {
    this.#queue.run(findFaults);
    // A canvas's texture expires, and a program may read the canvas at once.
    if (usesCanvas) this.#queue.release();
  }

  /** A pass that is submitted after this still runs, and its buffers go with its commands. */
  end(): void {
    this.#hasEnded = true;
    this.#queue.release();
  }

  async read(): Promise<FrameRecord> {
    const passes: PassRecord[] = [];
    while (passes.length < this.#submitted.length) {
      const next = this.#submitted.slice(passes.length, passes.length + PASSES_READ_AT_ONCE);
      const reads = next.map(({ capture, pass, debugGroups }) => capture.read(pass, debugGroups));
      passes.push(...(await Promise.all(reads)));
    }
    await this.#compiles.finished();
    return { passes, skipped: this.#skipped };
  }

  destroy(): void {
    for (const { capture, hasOwnTrace } of this.#submitted) capture.destroy(hasOwnTrace);
  }

  #onSubmit({ segment, views }: WatchedPass, action: (pass: SubmittedPass) => void): void {
    const pass = describePass(views);
    segment.onSubmit.push(() => {
      if (this.#hasEnded) return;
      // The size of a plain device's texture is not known.
      if (pass.width > 0) this.lastPass = pass;
      action(pass);
      queueMicrotask(() => this.#options.onPass?.({ ...pass }));
    });
  }

  #aim(): void {
    const within = this.#options.size ?? this.lastPass;
    if (!within) return;
    for (const { capture } of this.#submitted.slice(this.#aimedCount))
      capture.probe.aim(this.#options, within);
    this.#aimedCount = this.#submitted.length;
  }
}
