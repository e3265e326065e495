import { setBits } from '../../math.js';
import { attempt, fail } from '../errors.js';
import { behindTwin, type Host } from '../host.js';
import { depthUseOfPass, followsToKernels, noteKernelPass } from '../twins/depth-agreement.js';
import type { DepthUse } from '../twins/depth-agreement.js';
import { depthPlanes, rememberPass } from '../twins/depth-history.js';
import { passesAfterDiscards } from '../twins/discards.js';
import { encodeNativePass, logNativePass, viewsNeedKernels } from '../twins/native-pass.js';
import type { Survey } from '../twins/survey.js';
import type { CommandList } from './command-list.js';
import type { Command, DrawTarget } from './draw-target.js';
import { beginKernelPass, findKernelFault } from './kernel-pass.js';
import type { KernelTarget } from './kernel-target.js';
import type { PassViews } from './pass-descriptor.js';
import { noteQueries, noteQuerySides } from './queries.js';
import type { Segment } from './segment.js';
import { watchers, type WatchedPass } from './watcher.js';

/**
 * Takes the commands of a valid pass to its side. They go to the kernels as they come, once it is
 * certain that only those get them. Until then they wait, at most until the pass ends.
 */
export class PassRouter {
  /** Set once the pass is on the kernels. */
  kernels: KernelTarget | undefined;
  /** The occlusion queries that the pass has begun. */
  readonly queries: number[] = [];
  readonly #host: Host;
  readonly #list: CommandList;
  readonly #views: PassViews;
  readonly #survey: Survey | undefined;
  readonly #calls: string[] = [];
  /** With twins these are all the commands, since the pass may have to be drawn again. */
  readonly #commands: Command[] = [];
  /** Known once the pass has ended, if it has depth and the device has passes on both sides. */
  #depthUse: DepthUse | undefined;
  #canRunOnKernels: boolean | undefined;

  constructor(list: CommandList, views: PassViews, survey: Survey | undefined) {
    this.#host = list.host;
    this.#list = list;
    this.#views = views;
    this.#survey = survey;
    if (survey) survey.needsKernels = !list.host.runsNatively || viewsNeedKernels(list.host, views);
    if (this.#isOnlyForKernels()) this.#beginOnKernels(this.#segmentForKernels());
  }

  run(call: string, command: Command): void {
    if (!this.kernels && this.#isOnlyForKernels()) this.#beginOnKernels(this.#segmentForKernels());
    if (this.kernels) command(this.kernels);
    if (!this.#survey) return;
    this.#calls.push(call);
    this.#commands.push(command);
  }

  end(): void {
    const [{ colors, depth }, survey] = [this.#views, this.#survey];
    if (depth && survey && this.#host.runsNatively) {
      this.#depthUse = depthUseOfPass(depth.view.target, survey, {
        hasColor: colors.some(Boolean),
        clearsDepth: depth.given.depthLoadOp === 'clear',
      });
    }
    const isPlain = !!survey && !survey.needsKernels && !this.#mustFollowDepth();
    const watcher = watchers.get(this.#host);
    if (isPlain && !watcher?.takes(this.#watched(this.#list.segment), this.#replay))
      return this.#endNatively(survey);
    this.#endOnKernels(this.kernels ? this.#list.segment : this.#segmentForKernels(), isPlain);
    this.#noteQuerySides(true);
  }

  readonly #replay = (target: DrawTarget): void => {
    let index = 0;
    attempt(
      () => {
        for (const command of this.#commands) {
          command(target);
          index++;
        }
      },
      (fault) => fail(`${this.#calls[index]}: ${fault}`),
    );
  };

  #isOnlyForKernels(): boolean {
    return !this.#survey || (this.#survey.needsKernels && !this.#host.isStrict);
  }

  #mustFollowDepth(): boolean {
    const [depth, use] = [this.#views.depth?.view.target, this.#depthUse];
    if (!depth || !use || !followsToKernels(this.#host, depth, use)) return false;
    // A pass that the device could run must not be refused for a limit of the kernels.
    this.#canRunOnKernels ??= !findKernelFault(this.#host, this.#views, this.#replay);
    if (!this.#canRunOnKernels) return false;
    noteKernelPass(depth, use);
    return true;
  }

  /** Depth that the segment has written natively may have to be drawn again before this pass. */
  #segmentForKernels(): Segment {
    const [list, { depth }] = [this.#list, this.#views];
    if (!this.#host.runsNatively || depth?.given.depthLoadOp === 'clear') return list.segment;
    const { log } = list.segment;
    if (depthPlanes(depth?.view.region).some((it) => log.isWrittenNatively(it))) list.cut();
    return list.segment;
  }

  #beginOnKernels(segment: Segment): KernelTarget {
    const kernels = (this.kernels = beginKernelPass(this.#host, segment, this.#views));
    watchers.get(this.#host)?.beginOnKernels(this.#watched(segment), kernels.pass);
    this.#replay(kernels);
    return kernels;
  }

  #watched(segment: Segment): WatchedPass {
    return { views: this.#views, segment, debugGroups: [...this.#list.debugGroups] };
  }

  /** A pass that `isVisiting` is there for one recorded frame, so no later pass follows its depth. */
  #endOnKernels(segment: Segment, isVisiting = false): void {
    const [host, views, use] = [this.#host, this.#views, this.#depthUse];
    const kernels = this.kernels ?? behindTwin(host, () => this.#beginOnKernels(segment));
    // The twin clears and discards, so it follows the conversions. The kernels encode only at their end.
    if (host.isStrict) this.#encodeTwin(segment, true);
    behindTwin(host, () => kernels.pass.end());
    kernels.textures?.end(this.#survey?.writesDepth ?? true);
    segment.drawsIndirectly ||= kernels.drawsIndirectly;
    if (views.depth && use && !isVisiting) noteKernelPass(views.depth.view.target, use);
    this.#noteForSubmission(segment, true);
  }

  #endNatively(survey: Survey): void {
    const list = this.#list;
    const { writesDepth = false, testsEqual = false } = this.#depthUse ?? {};
    // A pass that only writes can also be drawn again, so it is worth no costly cut.
    const mayMove = testsEqual ? list.mayCut : writesDepth && list.cutsCheaply;
    if (mayMove) list.cut();
    const { segment } = list;
    behindTwin(this.#host, () => logNativePass(segment, this.#views, survey));
    this.#encodeTwin(segment, false);
    this.#noteForSubmission(segment, false);
    const isMovable = mayMove && list.cut();
    this.#noteQuerySides(isMovable ? undefined : false);
    if (!isMovable) return;
    segment.movable = {
      mustMove: () => this.#mustFollowDepth(),
      encodeOnKernels: (other) => this.#endOnKernels(other),
    };
  }

  #encodeTwin(segment: Segment, isMuted: boolean): void {
    encodeNativePass(segment, this.#views, this.#replay, isMuted);
    segment.beforeCut.push(...passesAfterDiscards(this.#views));
  }

  #noteForSubmission(segment: Segment, isOnKernels: boolean): void {
    const [host, views] = [this.#host, this.#views];
    if (!host.runsNatively) return;
    const drawn = { commands: this.#commands, writesDepth: !!this.#depthUse?.writesDepth };
    rememberPass(host, segment, views, drawn, isOnKernels);
    if (views.querySet)
      noteQueries(host, segment, views.querySet, this.#queryIndices(), isOnKernels);
  }

  #noteQuerySides(isOnKernels: boolean | undefined): void {
    const { querySet } = this.#views;
    if (querySet && this.#host.runsNatively)
      noteQuerySides(this.#list, querySet, this.#queryIndices(), isOnKernels);
  }

  /** A query of a pass with several views takes an index for each. */
  #queryIndices(): number[] {
    const views = setBits(this.#views.given.viewMask || 1);
    return this.queries.flatMap((first) => views.map((_, rank) => first + rank));
  }
}
