// Reflects the structs of shaders/records into the table from which the library's writers take their types.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type * as Reflection from 'wgsl_reflect';
// @ts-expect-error The main file is CommonJS in an ES module package, and this one has no types.
import * as reflection from 'wgsl_reflect/wgsl_reflect.module.js';
import { projectRoot } from '../project-root.js';

export const RECORD_LAYOUTS_PATH = join(projectRoot, 'src/templates/record-layouts.ts');

const { WgslReflect } = reflection as typeof Reflection;

function layoutOf({ name, members }: Reflection.StructInfo): string {
  const lines = members.map((member) => {
    const key = member.name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
    return `${key}: [${member.offset / 4}, ${member.size / 4}, '${member.type.name}']`;
  });
  return `${name}: { ${lines.join(', ')} }`;
}

export async function recordLayoutsSource(): Promise<string> {
  const folder = join(projectRoot, 'shaders/records');
  const files = readdirSync(folder).sort();
  const { structs } = new WgslReflect(
    // A struct must come after those that it holds, and the names of the files see to that.
    files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n'),
  );
  const source = `// Written by \`npm run build\` from shaders/records. A member is its offset and size in words, and its type.
    export const RECORD_LAYOUTS = { ${structs.map(layoutOf).join(',\n')} } as const;`;
  const style = await resolveConfig(RECORD_LAYOUTS_PATH);
  return format(source, { ...style, filepath: RECORD_LAYOUTS_PATH });
}
