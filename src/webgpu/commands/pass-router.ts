import { attempt, fail } from '../errors.js';
import { behindTwin, type Host } from '../host.js';
import { followsToKernels, noteKernelPass } from '../twins/depth-agreement.js';
import {
  discards,
  encodeNativePass,
  logNativePass,
  viewsNeedKernels,
} from '../twins/native-pass.js';
import type { Survey } from '../twins/survey.js';
import type { CommandList } from './command-list.js';
import type { Command, DrawTarget } from './draw-target.js';
import { beginKernelPass } from './kernel-pass.js';
import type { KernelTarget } from './kernel-target.js';
import type { PassViews } from './pass-descriptor.js';
import { noteQueries } from './queries.js';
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
  readonly #commands: Command[] = [];

  constructor(list: CommandList, views: PassViews, survey: Survey | undefined) {
    this.#host = list.host;
    this.#list = list;
    this.#views = views;
    this.#survey = survey;
    if (survey) survey.needsKernels = !list.host.runsNatively || viewsNeedKernels(list.host, views);
    if (this.#isOnlyForKernels()) this.#beginOnKernels(list.segment);
  }

  run(call: string, command: Command): void {
    if (!this.kernels && this.#isOnlyForKernels()) this.#beginOnKernels(this.#list.segment);
    if (this.kernels) return command(this.kernels);
    this.#calls.push(call);
    this.#commands.push(command);
  }

  end(): void {
    const [list, survey] = [this.#list, this.#survey];
    if (!survey || survey.needsKernels || this.#mustFollowDepth())
      return this.#endOnKernels(list.segment);
    if (watchers.get(this.#host)?.takes(this.#watched(list.segment), this.#replay))
      return this.#endOnKernels(list.segment, true);
    list.hasNativeDiscard ||= discards(this.#views);
    const usesDepth = this.#views.depth && (survey.writesDepth || survey.testsEqual);
    const mayMove = usesDepth && this.queries.length === 0 && list.mayCut;
    const segment = mayMove ? list.cut() : list.segment;
    behindTwin(this.#host, () => logNativePass(segment, this.#views, survey));
    encodeNativePass(segment, this.#views, this.#replay, false);
    this.#noteQueries(false);
    if (!mayMove) return;
    segment.movable = {
      mustMove: () => this.#mustFollowDepth(),
      encodeOnKernels: (other) => this.#endOnKernels(other),
    };
    list.cut();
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
    const [depth, survey] = [this.#views.depth?.view.target, this.#survey];
    if (!depth || !survey || !followsToKernels(this.#host, depth, survey)) return false;
    noteKernelPass(depth, survey);
    return true;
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
    const [host, views, survey] = [this.#host, this.#views, this.#survey];
    const kernels = this.kernels ?? behindTwin(host, () => this.#beginOnKernels(segment));
    // The twin clears and discards, so it follows the conversions. The kernels encode only at their end.
    if (host.isStrict) encodeNativePass(segment, views, this.#replay, true);
    this.#list.hasNativeDiscard ||= host.isStrict && discards(views);
    behindTwin(host, () => kernels.pass.end());
    kernels.textures?.end(survey?.writesDepth ?? true);
    segment.drawsIndirectly ||= kernels.drawsIndirectly;
    if (!host.runsNatively) return;
    if (views.depth && survey && !isVisiting) noteKernelPass(views.depth.view.target, survey);
    this.#noteQueries(true);
  }

  #noteQueries(isOnKernels: boolean): void {
    const { querySet, given } = this.#views;
    // A query of a pass with several views takes an index for each.
    const viewCount = [...(given.viewMask || 1).toString(2)].filter((bit) => bit === '1').length;
    const queries = this.queries.flatMap((first) =>
      Array.from({ length: viewCount }, (_, view) => first + view),
    );
    if (querySet) noteQueries(this.#list, querySet, queries, isOnKernels);
  }
}
