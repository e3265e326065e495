import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './tools/lint/imports.js';

/** Each may import only those after it. docs/architecture.md says what they hold. */
// prettier-ignore
const importOrder = {
  '.': ['test', 'demo', 'bench', 'tools', 'common', 'src', 'shaders'],
  src: [
    'inspect', 'webgpu', 'index', 'rasterizer', 'compile-ahead', 'transfer', 'plan', 'trace',
    'pass', 'pipeline', 'kernels', 'state', 'resources', 'commands', 'templates', 'limits', 'wgsl',
    'formats', 'validation', 'gpu', 'math', 'api',
  ],
};

export default defineConfig(
  globalIgnores(['dist', 'out', '.stacks']),
  js.configs.recommended,
  typescript.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['{src,common,tools,bench,demo}/**/*.{js,ts}'],
    plugins: { imports },
    rules: { 'imports/order': ['error', importOrder] },
  },
  { files: ['src/**/*.ts'], rules: { 'imports/no-rings': 'error' } },
  // An index out of range fails a test anyway.
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['{src,common,demo,bench,tools}/**/*.ts'],
    languageOptions: {
      parserOptions: { project: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
);
