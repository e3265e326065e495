// wgsl_reflect skips a member whose type it does not know, and ignores @size and @align in a nested
// structure, both in silence. So each record is held to the layout that our own parser gives it.
import { expect, test } from 'vitest';
import { DECLARED_IN, recordLayout, type RecordName } from '../../../src/templates/records.js';
import { readShaderFile } from '../../../src/templates/shader-files.js';
import { parseModule } from '../../../src/wgsl/index.js';
import { Evaluator } from '../../../src/wgsl/semantics/evaluator.js';
import type { MemoryType, StructType } from '../../../src/wgsl/semantics/types.js';

const holdsFloats = (type: MemoryType): boolean =>
  'element' in type ? holdsFloats(type.element) : 'scalar' in type && type.scalar === 'f32';

test.each(Object.keys(DECLARED_IN) as RecordName[])('%s has the layout of WGSL', (name) => {
  const text = DECLARED_IN[name].map((file) => readShaderFile(file)).join('\n');
  const { unit } = parseModule(text.match(/^struct \w+ \{[^#}]*\}/gm)!.join('\n'));
  const declaration = unit.declarations.find((it) => it.name.name === name)!;
  const { size, members } = new Evaluator().typeOf(declaration.name) as StructType;
  expect(recordLayout(name)).toMatchObject({
    words: size / 4,
    members: [...members].map(([name, { offset, type }]) => ({
      name,
      offset: offset / 4,
      components: type.size / 4,
      isFloat: holdsFloats(type),
    })),
  });
});
