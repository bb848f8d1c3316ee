import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Data moves one way. Each folder of src/ may import only from those before it, and none from the packs.
const STAGES = [
  'runtime',
  'json',
  'diagnostics',
  'spec',
  'load',
  'overlay',
  'validate',
  'model',
  'schemas',
  'types',
  'released',
  'naming',
  'typescript',
  'paging',
  'contracts',
  'mock-data',
  'view',
  'packs',
  'project',
  'render',
  'options',
  'output',
  'gulp',
];

const oneWay = STAGES.map((stage, index) => ({
  files: [`src/${stage}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...STAGES.slice(index + 1), 'packs', 'cli', 'watch', 'preview', 'dynamic'].join('|')})/|^(\\.\\./)+(analysis|compile|read-spec|run|run-builds|plugin|watch|index)\\.js`,
            message: 'A stage imports only from earlier ones.',
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  globalIgnores([
    'dist',
    'example/build',
    'bench/**/work',
    'checks/**/work',
    'templates/*/runtime',
    'templates/*/pack.mjs',
    '**/node_modules',
  ]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['example/demo/**', 'test/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['checks/toolchains/projects/jest/**'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-this-alias': 'off' },
  },
  {
    files: ['src/**/*.{ts,cts}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]:not(:has(SpreadElement))',
          message: 'Declare one variable to a line.',
        },
      ],
    },
  },
  {
    files: ['src/**/*.cts'],
    rules: { '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }] },
  },
  // Angular knows its static validators by their identity, so they are passed as they are.
  {
    files: ['src/runtime/adapters/angular/**'],
    rules: { '@typescript-eslint/unbound-method': ['error', { ignoreStatic: true }] },
  },
  // Users who compile with exactOptionalPropertyTypes need an assertion here that our own settings do not.
  {
    files: ['src/runtime/client/paging/visit.ts'],
    rules: { '@typescript-eslint/no-unnecessary-type-assertion': 'off' },
  },
  oneWay,
);
