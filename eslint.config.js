import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point one way: electron, cli → service → project, formats, search, sample → design → frame.
const MAY_IMPORT = {
  frame: [],
  design: ['frame'],
  search: ['design', 'frame'],
  sample: ['design', 'frame'],
  formats: ['design', 'frame'],
  project: ['design', 'frame'],
  service: ['project', 'formats', 'search', 'sample', 'design', 'frame'],
  cli: ['service'],
};
const LAYERS = Object.keys(MAY_IMPORT);

function restrictImports(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function layerRule(layer) {
  const barred = LAYERS.filter((other) => other !== layer && !MAY_IMPORT[layer].includes(other));
  return restrictImports(
    [`engine/${layer}/**`],
    [
      {
        regex: `^(\\.\\./)+(${barred.join('|')})/`,
        message: `engine/${layer} may import only: ${MAY_IMPORT[layer].join(', ') || 'itself'}.`,
      },
      { regex: '^(electron|vue|pinia)$|/(electron|renderer)/', message: 'The engine knows nothing of its hosts.' },
    ],
  );
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  { languageOptions: { globals: globals.node } },
  { files: ['renderer/**', 'test/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off', 'no-undef': 'off' },
  },
  {
    files: ['{engine,electron,renderer}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map(layerRule),
  restrictImports(
    ['electron/**'],
    [{ regex: '/engine/(?!service/)|/renderer/', message: 'The shell calls the service.' }],
  ),
  restrictImports(
    ['renderer/**'],
    [
      {
        regex: '/engine/(?!service/|display/|design/design-file\\.ts)|/electron/|^node:',
        message: "The renderer imports only the service's types and the design file's schema.",
      },
      { regex: '/engine/service/', allowTypeImports: true, message: 'Import the service as types alone.' },
    ],
  ),
);
