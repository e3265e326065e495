import Prism from 'prismjs';
import 'prismjs/components/prism-typescript.js';
import 'prismjs/components/prism-wgsl.js';

const { typescript = {}, wgsl = {} } = Prism.languages;

// It goes first, so that the marking comment and its template are taken as one.
const typescriptWithShaders: Prism.Grammar = {
  shader: { pattern: /\/\* wgsl \*\/ `[^`]*`/, greedy: true, inside: wgsl },
  ...typescript,
};

/** HTML, with the code's own characters escaped. */
export function highlight(path: string, code: string): string {
  return path.endsWith('.wgsl')
    ? Prism.highlight(code, wgsl, 'wgsl')
    : Prism.highlight(code, typescriptWithShaders, 'typescript');
}
