/**
 * Joins and specialises the files under `shaders/`. A directive takes a line of its own:
 *
 *     #include fine/context           once, however often it is asked for
 *     #if a && !b || c                with #elif, #else and #endif
 *     #for item in list               a copy for each item, up to #endfor
 *     #for lane in range(count)       a WGSL loop, or none when the count is 1
 *     #for i in range(end, count)     the same, up to a WGSL value that is at most the count
 *     #for lane in copies(count)      the same as `range`, unrolled
 *     #for sample in bits(mask, n)    visits the set bits of an n-bit WGSL mask, as `sample` and `sample_bit`
 *     #for s in denseBits(mask, n)    the same, but its loop takes four bits at a time
 *     #for s in bitsOrMore(mask, n)   as `bits`, but where that is unrolled it saves the tests and visits all
 *
 * `${a.b}` inserts a value. Users' code never passes through here.
 */
import { MAX_UNROLLED_BITS, overBits, overCopies, overDenseBits, overRange } from './loops.js';

export type TemplateValues = Readonly<Record<string, unknown>>;

/** Values for `#if`. */
export type Switches<Name extends string> = { readonly [Key in Name]: boolean };

interface Block {
  readonly directive: string;
  readonly argument: string;
  readonly body: Line[];
  /** The `#elif` or `#else` that follows. */
  otherwise?: Block;
}
/** Text, at the even places, and between it the paths of the values to insert. */
type Text = string[];
type Line = Text | Block;

/** Lines in a row become one text, without comments. */
function addText(body: Line[], line: string): void {
  const code = line.replace(/\s*\/\/.*/, '');
  if (!code) return;
  const [first = '', ...rest] = code.split(/\$\{([\w.]+)\}/);
  const last = body.at(-1);
  if (Array.isArray(last)) last.push(`${last.pop()}\n${first}`, ...rest);
  else body.push([first, ...rest]);
}

function parse(text: string): Line[] {
  const root: Block = { directive: 'file', argument: '', body: [] };
  const open = [root];
  for (const line of text.split(/\r?\n/)) {
    const [, directive, argument = ''] = /^#(\w+) *(.*)$/.exec(line) ?? [];
    const current = open.at(-1) as Block;
    if (directive === undefined) addText(current.body, line);
    else if (directive.startsWith('end')) open.pop();
    else {
      const block: Block = { directive, argument, body: [] };
      if (directive.startsWith('el')) open[open.length - 1] = current.otherwise = block;
      else current.body.push(block);
      if (directive === 'if' || directive === 'for') open.push(block);
    }
  }
  if (open.length !== 1) throw new Error('A kernel file has an unbalanced directive');
  return root.body;
}

function lookUp(values: TemplateValues, path: string): unknown {
  return path.split('.').reduce<unknown>((value, name) => {
    if (typeof value !== 'object' || value === null || !(name in value)) {
      throw new Error(`A kernel file uses '${path}', which has no value`);
    }
    return (value as TemplateValues)[name];
  }, values);
}

function holds(values: TemplateValues, condition: string): boolean {
  const term = (text: string): boolean =>
    text.startsWith('!') ? !lookUp(values, text.slice(1)) : Boolean(lookUp(values, text));
  return condition.split(' || ').some((all) => all.split(' && ').every(term));
}

export class Templates {
  readonly #parsed = new Map<string, Line[]>();

  constructor(readonly readFile: (name: string) => string) {}

  expand(name: string, values: TemplateValues): string {
    return this.#include(name, values, new Set());
  }

  #include(name: string, values: TemplateValues, included: Set<string>): string {
    if (included.has(name)) return '';
    included.add(name);
    const lines = this.#parsed.get(name) ?? parse(this.readFile(name));
    this.#parsed.set(name, lines);
    return this.#lines(lines, values, included);
  }

  #lines(lines: readonly Line[], values: TemplateValues, included: Set<string>): string {
    const expandLine = (line: Line): string =>
      Array.isArray(line)
        ? line
            .map((part, index) => (index % 2 === 0 ? part : String(lookUp(values, part))))
            .join('')
        : this.#block(line, values, included);
    return lines.map(expandLine).filter(Boolean).join('\n');
  }

  #block(block: Block, values: TemplateValues, included: Set<string>): string {
    const { directive, argument, body, otherwise } = block;
    const expandBody = (scope = values): string => this.#lines(body, scope, included);
    if (directive === 'include') return this.#include(argument, values, included);
    if (directive !== 'for') {
      if (directive === 'else' || holds(values, argument)) return expandBody();
      return otherwise ? this.#block(otherwise, values, included) : '';
    }
    const [, name = '', kind, expression = '', path = ''] =
      /^(\w+) in (?:(range|copies|bits|denseBits|bitsOrMore)\()?(?:(.+), )?([\w.]+)\)?$/.exec(
        argument,
      ) ?? [];
    const value = lookUp(values, path);
    if (kind === 'range') return overRange(name, expression, value as number, expandBody());
    if (kind === 'copies') return overCopies(name, value as number, expandBody());
    if (kind === 'bits') return overBits(name, expression, value as number, expandBody());
    if (kind === 'denseBits') return overDenseBits(name, expression, value as number, expandBody());
    if (kind === 'bitsOrMore') {
      const width = value as number;
      const mask = width > MAX_UNROLLED_BITS ? expression : `${2 ** width - 1}u`;
      return overBits(name, mask, width, expandBody());
    }
    const scope = { ...values };
    const expandItem = (item: unknown): string =>
      expandBody(Object.assign(scope, { [name]: item }));
    return (value as unknown[]).map(expandItem).join('\n');
  }
}
