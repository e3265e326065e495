import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';
import type { DepthUse } from './depth-agreement.js';

/** What must be known of all the commands of a pass before its twin can begin. */
export class Survey implements DepthUse {
  needsKernels = false;
  writesDepth = false;
  testsEqual = false;
  /** Those that bind a render target. */
  readonly groups = new Set<GroupRecord>();

  addPipeline(pipeline: Pick<PipelineRecord, 'needsKernels' | keyof DepthUse>): void {
    this.needsKernels ||= pipeline.needsKernels;
    this.writesDepth ||= pipeline.writesDepth;
    this.testsEqual ||= pipeline.testsEqual;
  }

  addGroup(group: GroupRecord): void {
    this.needsKernels ||= !group.twin;
    if (group.regions.length > 0) this.groups.add(group);
  }

  addBundle(bundle: Survey): void {
    this.addPipeline(bundle);
    for (const group of bundle.groups) this.groups.add(group);
  }
}
