import type { Command, Range } from '../../commands/command.js';
import { subRange, type BufferRange } from '../../gpu/buffers.js';
import { pixelWords, type UsedAttachment } from '../../kernels/attachment-plan.js';
import { TILE_PIXELS } from '../../limits.js';
import { attachmentAt } from '../../pass/framebuffer.js';
import type { FineProgram } from '../../pipeline/render-pipeline.js';
import type { TiledAttachment } from '../../resources/attachment.js';
import type { TileSpan } from '../../resources/tiled-storage.js';
import type { PassContext } from '../context.js';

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
  #last: { program: FineProgram; scratch: readonly Range[]; storage: Range[] } | undefined;

  constructor(context: PassContext, span: TileSpan) {
    this.#context = context;
    this.#span = span;
  }

  /** Returns a kernel's storage bindings, after adding to `commands` the copies that they need. */
  bind(commands: Command[], program: FineProgram, scratch: readonly Range[]): Range[] {
    if (this.#last?.program === program && this.#last.scratch === scratch)
      return this.#last.storage;
    const { bound, staged } = program.attachments;
    if (layoutOf(staged) !== layoutOf(this.#staged)) {
      commands.push(...this.flush());
      this.#staged = staged;
      commands.push(...this.#copies((from, to) => ({ kind: 'copy', from, to })));
    }
    const storage = [...scratch, ...bound.map((attachment) => this.#rangeOf(attachment))];
    if (staged.length > 0) storage.push(this.#working(0, pixelWords(staged)));
    this.#last = { program, scratch, storage };
    return storage;
  }

  /** Brings every attachment up to date. */
  flush(): Command[] {
    const copies = this.#copies((to, from) => ({ kind: 'copy', from, to }));
    this.#staged = [];
    this.#last = undefined;
    return copies;
  }

  /** The arguments count the words of one pixel. */
  #working(before: number, words: number): Range {
    const { scratch, regions } = this.#context;
    const bytes = 4 * regions.tiles * TILE_PIXELS;
    return scratch.working.range(before * bytes, words * bytes);
  }

  #rangeOf({ slot }: UsedAttachment): BufferRange {
    return (attachmentAt(this.#context.framebuffer, slot) as TiledAttachment).storage.range(
      this.#span,
    );
  }

  #copies(between: (own: Range, copy: Range) => Command): Command[] {
    return this.#staged.map((attachment, index) => {
      const own = this.#rangeOf(attachment);
      const copy = this.#working(
        pixelWords(this.#staged.slice(0, index)),
        pixelWords([attachment]),
      );
      // With its tests off, depth may have another sample count. No kernel touches it then.
      const size = Math.min(own.size, copy.size);
      return between(subRange(own, 0, size), subRange(copy, 0, size));
    });
  }
}
