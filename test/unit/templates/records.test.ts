// Each record's layout, against that of an independent parser.
import { expect, test } from 'vitest';
// The package's main file is CommonJS in an ES module package, which Node refuses to load.
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { DECLARED_IN, recordLayout, type RecordName } from '../../../src/templates/records.js';
import { readShaderFile } from '../../../src/templates/shader-files.js';

const holdsFloats = (type): boolean =>
  type.format ? holdsFloats(type.format) : /^(f32|vec\df|mat\dx\df)$/.test(type.name);

test.each(Object.keys(DECLARED_IN) as RecordName[])('%s has the layout of WGSL', (name) => {
  const text = DECLARED_IN[name].map((file) => readShaderFile(file)).join('\n');
  const { structs } = new WgslReflect(text.match(/^struct \w+ \{[^#}]*\}/gm)!.join('\n'));
  const { size, members } = structs.find((it) => it.name === name)!;
  expect(recordLayout(name)).toMatchObject({
    words: size / 4,
    members: members.map(({ name, offset, size, type }) => ({
      name,
      type: type.name,
      offset: offset / 4,
      components: size / 4,
      isFloat: holdsFloats(type),
    })),
  });
});
