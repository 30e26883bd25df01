import js from '@eslint/js';
import { layerRules } from './build/layer-rules.js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: renderer, electron and cli to the host's API, and the host to core. */
function forbid(files, regex, message, rules = {}) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }], ...rules } };
}

const SOURCE = ['core', 'host', 'cli', 'electron', 'renderer', 'bench'].flatMap((folder) => [
  `${folder}/**/*.ts`,
  `${folder}/**/*.svelte`,
]);

export default defineConfig(
  { ignores: ['.cache', 'dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  { files: ['renderer/**', 'test/browser/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: SOURCE,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(['core/**'], '^(node:|electron$)|/(host|renderer|cli|electron)(/|$)', 'core is pure: data in, data out.', {
    'no-restricted-globals': ['error', 'process', 'Buffer', 'document', 'window', 'fetch'],
  }),
  { files: SOURCE, plugins: { layers: layerRules }, rules: { 'layers/one-way': 'error', 'layers/no-cycle': 'error' } },
  forbid(['host/**'], '^electron$|/(renderer|cli|electron)/', 'The host knows nothing of its clients.'),
  forbid(['cli/**', 'electron/**'], '/(core|renderer)/|/host/(?!api/)', "Use the host's API: host or host/api."),
  forbid(
    ['renderer/**'],
    '^(node:|electron$)|/(core|cli|electron)/|/host(/(?!api/)|$)',
    'The window uses only host/api.',
  ),
);
