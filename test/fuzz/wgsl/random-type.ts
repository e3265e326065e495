import type { Random } from '../random.js';

const ROOT_DEPTH = 2;

/** Declarations that end in `Root`, a structure with every kind of member that a buffer can hold. */
export function randomStructure(random: Random, alignsInside: boolean): string {
  const declarations: string[] = [];
  const side = () => 2 + random.below(3);
  const scalar = () => random.pick(['f32', 'i32', 'u32']);
  const type = (depth: number): string =>
    random.oneOf(
      scalar,
      () => `atomic<${random.pick(['i32', 'u32'])}>`,
      () => `vec${side()}${random.pick([`<${scalar()}>`, 'f', 'u'])}`,
      () => `mat${side()}x${side()}${random.pick(['<f32>', 'f'])}`,
      depth > 0 && (() => `array<${type(depth - 1)}, ${1 + random.below(3)}>`),
      depth > 0 && (() => structure(members(depth - 1))),
    );
  const members = (depth: number) =>
    Array.from({ length: 1 + random.below(4) }, (_, index) => {
      // An alignment must be at least that of the member's type.
      const attributes =
        (alignsInside || depth === ROOT_DEPTH) && random.oneIn(4) ? `@align(${16 << depth})` : '';
      if (random.oneIn(6)) return `${attributes} @size(${12 + random.below(9)}) m${index}: vec3f`;
      return `${attributes} m${index}: ${type(depth)}`;
    });
  const structure = (list: string[], name = `S${declarations.length}`) => {
    declarations.push(`struct ${name} { ${list.join(', ')} }`);
    return name;
  };
  structure(
    [...members(ROOT_DEPTH), ...(random.oneIn(2) ? [`rest: array<${type(1)}>`] : [])],
    'Root',
  );
  return declarations.join('\n');
}
