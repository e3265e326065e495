// The structs that both TypeScript and WGSL know. WGSL declares them, and their layout is reflected.
import { floatBits } from '../math.js';
import { reflectStructure } from '../wgsl/index.js';
import { readShaderFile } from './shader-files.js';

export const DECLARED_IN = {
  Batch: ['common/records'],
  Draw: ['common/records'],
  VertexRange: ['common/records'],
  Viewport: ['common/records'],
  Part: ['common/records'],
  Primitive: ['common/records'],
  ThreadRange: ['geometry/draw-thread'],
  ScanDispatch: ['geometry/scan'],
  IndirectDispatch: ['geometry/indirect'],
  RateMapDispatch: ['geometry/rate-map'],
  VertexRun: ['geometry/vertex-run'],
  TileOrder: ['geometry/order-tiles'],
  UniformGather: ['geometry/gather-uniforms'],
  Fetch: ['geometry/fetch'],
  DrawState: ['fine/draw-state'],
  FineDispatch: ['fine/draw-state'],
  TraceEntry: ['fine/trace-entry'],
  Span: ['transfer/span'],
  Fill: ['transfer/span', 'transfer/fill'],
  RowResolve: ['transfer/resolve-rows'],
  TexelRows: ['transfer/texel-rows'],
  TextureLoad: ['transfer/span', 'transfer/load-texture'],
  WordCopy: ['transfer/copy-words'],
} as const;

export type RecordName = keyof typeof DECLARED_IN;

export interface RecordMember {
  /** As WGSL spells it. */
  readonly name: string;
  /** As TypeScript spells it. */
  readonly key: string;
  readonly type: string;
  readonly isFloat: boolean;
  /** In words. */
  readonly offset: number;
  readonly components: number;
}

export interface RecordLayout {
  readonly words: number;
  readonly members: readonly RecordMember[];
}

/** A member that is a struct takes its encoded words. */
export type RecordValues = Readonly<Record<string, number | boolean | ArrayLike<number>>>;

const layouts = new Map<RecordName, RecordLayout>();

/** The files hold directives too, which no WGSL parser takes. Records have none inside them. */
function plainStructs(file: string): string {
  const structs = readShaderFile(file).match(/^struct \w+ \{[^#}]*^\}/gm);
  return structs?.join('\n') ?? '';
}

function reflect(name: RecordName): RecordLayout {
  const struct = reflectStructure(DECLARED_IN[name].map(plainStructs).join('\n'), name);
  if (!struct) throw new Error(`No kernel file declares the record ${name}`);
  const members = [...struct.members].map(([name, { declaration, type, offset }]) => ({
    name,
    key: name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase()),
    type: declaration.type.name,
    isFloat: type.kind === 'numeric' && type.scalar === 'f32',
    offset: offset / 4,
    components: type.size / 4,
  }));
  return { words: struct.size / 4, members };
}

export function recordLayout(name: RecordName): RecordLayout {
  const layout = layouts.get(name) ?? reflect(name);
  layouts.set(name, layout);
  return layout;
}

/** The offset of each member in words, by its key. */
export function recordOffsets(name: RecordName): Readonly<Record<string, number>> {
  return Object.fromEntries(recordLayout(name).members.map(({ key, offset }) => [key, offset]));
}

/** Each member comes from the first of `sources` that has it. Joining those would cost far more. */
export function encodeRecord(name: RecordName, ...sources: RecordValues[]): Uint32Array {
  const layout = recordLayout(name);
  const words = new Uint32Array(layout.words);
  for (const { key, isFloat, offset, components } of layout.members) {
    let value: RecordValues[string] | undefined;
    for (let at = 0; value === undefined && at < sources.length; at++) value = sources[at]?.[key];
    if (value === undefined) throw new Error(`The record ${name} lacks its member ${key}`);
    for (let index = 0; index < components; index++) {
      const component = Number(typeof value === 'object' ? value[index] : value);
      words[offset + index] = isFloat ? floatBits(component) : component;
    }
  }
  return words;
}
