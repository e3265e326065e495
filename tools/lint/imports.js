// Two ESLint rules that keep imports running one way. Imports of types count too.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The file of the project that an import names, or null for another package. */
function importedFile(importer, specifier) {
  const entry = /^fragops(\/.+)?$/.exec(specifier);
  if (entry) return join(root, 'src', entry[1] ?? '', 'index.ts');
  if (!specifier.startsWith('.')) return null;
  return resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
}

/** A rule that reports what `judge` says of each import. */
function importRule(schema, judge) {
  return {
    meta: { type: 'problem', schema },
    create(context) {
      const visit = ({ source }) => {
        if (typeof source?.value !== 'string') return;
        const file = importedFile(context.filename, source.value);
        const message = file && judge(context.filename, file, ...context.options);
        if (message) context.report({ node: source, message });
      };
      return {
        ImportDeclaration: visit,
        ImportExpression: visit,
        ExportAllDeclaration: visit,
        ExportNamedDeclaration: visit,
        TSImportType: visit,
      };
    },
  };
}

/** `orders` lists, for some folders, the entries of each from top to bottom. */
function judgeOrder(importer, file, orders) {
  const [from, to] = [importer, file].map((it) => relative(root, it).split(sep));
  const fork = from.findIndex((name, depth) => name !== to[depth]);
  const folder = from.slice(0, fork).join('/') || '.';
  const order = orders[folder];
  // The files at the top, such as vite.config.ts, are anyone's.
  if (fork < 0 || !order || to.length === 1) return null;
  const [upper, lower] = [from, to].map((path) => path[fork].replace(/\.ts$/, ''));
  const stranger = [upper, lower].find((name) => !order.includes(name));
  if (stranger) return `Give "${stranger}" a place in the import order of eslint.config.js.`;
  if (order.indexOf(upper) < order.indexOf(lower)) return null;
  return `"${upper}" lies below "${lower}", and so may not import it.`;
}

const knownImports = new Map();

function importsOf(file) {
  // An editor keeps this module loaded while files change.
  const changed = file.endsWith('.ts') && statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!changed) return [];
  if (knownImports.get(file)?.changed !== changed) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const files = importedFiles.flatMap(({ fileName }) => importedFile(file, fileName) ?? []);
    knownImports.set(file, { changed, files });
  }
  return knownImports.get(file).files;
}

function judgeRing(importer, file) {
  const ways = new Map([[file, [importer, file]]]);
  for (const [reached, way] of ways) {
    if (reached === importer) {
      return `These import each other in a ring: ${way.map((it) => relative(root, it)).join(' > ')}`;
    }
    for (const next of importsOf(reached)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return null;
}

export default {
  rules: {
    order: importRule([{ type: 'object' }], judgeOrder),
    'no-rings': importRule([], judgeRing),
  },
};
