import { subRange, type BufferRange } from '../gpu/buffers.js';
import {
  pixelWords,
  type AttachmentPlan,
  type UsedAttachment,
} from '../kernels/attachment-plan.js';
import { TILE_PIXELS } from '../limits.js';
import { attachmentAt } from '../pass/framebuffer.js';
import type { TiledAttachment } from '../resources/attachment.js';
import type { TileSpan } from '../resources/tiled-storage.js';
import type { PassContext } from './pass-context.js';

/** Each attachment's place in the working buffer follows from the sample counts of those before it. */
function layoutOf(staged: readonly UsedAttachment[]): string {
  return staged.map(({ slot, samples }) => `${slot}x${samples}`).join();
}

/** Binds the attachments of one region, and moves them through the working buffer as kernels need. */
export class AttachmentBindings {
  readonly #context: PassContext;
  readonly #span: TileSpan;
  /** Those whose current contents are in the working buffer. */
  #staged: readonly UsedAttachment[] = [];

  constructor(context: PassContext, span: TileSpan) {
    this.#context = context;
    this.#span = span;
  }

  bind({ bound, staged }: AttachmentPlan): BufferRange[] {
    if (layoutOf(staged) !== layoutOf(this.#staged)) {
      this.flush();
      this.#staged = staged;
      this.#forEachStaged((own, copy) => this.#context.recording.copy(own, copy));
    }
    const ranges = bound.map((attachment) => this.#rangeOf(attachment));
    return staged.length > 0 ? [...ranges, this.#working()] : ranges;
  }

  /** Brings every attachment up to date. */
  flush(): void {
    this.#forEachStaged((own, copy) => this.#context.recording.copy(copy, own));
    this.#staged = [];
  }

  #working(): BufferRange {
    return this.#context.scratch.working.withAtLeast(this.#context.regions.workingBytes);
  }

  #rangeOf({ slot }: UsedAttachment): BufferRange {
    return (attachmentAt(this.#context.framebuffer, slot) as TiledAttachment).storage.range(
      this.#span,
    );
  }

  #forEachStaged(visit: (own: BufferRange, copy: BufferRange) => void): void {
    const regionPixels = this.#context.regions.tiles * TILE_PIXELS;
    this.#staged.forEach((attachment, index) => {
      const own = this.#rangeOf(attachment);
      const offset = pixelWords(this.#staged.slice(0, index)) * regionPixels * 4;
      // With its tests off, depth may have another sample count. No kernel touches it then.
      const size = Math.min(own.size, pixelWords([attachment]) * regionPixels * 4);
      visit(subRange(own, 0, size), subRange(this.#working(), offset, size));
    });
  }
}
