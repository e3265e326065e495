import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';
import type { PipelineDepthUse } from './depth-agreement.js';

/** What must be known of all the commands of a pass before its twin can begin. */
export class Survey implements PipelineDepthUse {
  needsKernels = false;
  writesDepth = false;
  testsEqual = false;
  admitsEqual = false;
  /** Those that bind a render target. */
  readonly groups = new Set<GroupRecord>();

  addPipeline(pipeline: Pick<PipelineRecord, 'needsKernels' | keyof PipelineDepthUse>): void {
    this.needsKernels ||= pipeline.needsKernels;
    this.writesDepth ||= pipeline.writesDepth;
    this.testsEqual ||= pipeline.testsEqual;
    this.admitsEqual ||= pipeline.admitsEqual;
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
