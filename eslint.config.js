import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import globals from 'globals';
import { tsImport } from 'tsx/esm/api';
import tseslint from 'typescript-eslint';

const { noImportCycles } = await tsImport(
  './tools/checks/src/no-import-cycles.ts',
  import.meta.url,
);

const LAYERS = ['layer:foundation', 'layer:algorithm', 'layer:system', 'layer:app'];
const TESTS = ['**/*.test.ts', '**/*.fixture.ts'];
const NO_NODE_IMPORTS = ['error', { paths: builtinModules, patterns: ['node:*'] }];
/** With the objects through which they can be reached. */
const CLOCKS_AND_TIMERS = [
  'Date',
  'performance',
  'setImmediate',
  'setInterval',
  'setTimeout',
  'global',
  'globalThis',
  'process',
];

/** Sources of the foundation and algorithm packages, which must run in a browser. */
const portableSources = readdirSync(new URL('packages', import.meta.url))
  .filter((name) => {
    const manifest = new URL(`packages/${name}/package.json`, import.meta.url);
    const { tags } = JSON.parse(readFileSync(manifest, 'utf8')).nx;
    return LAYERS.slice(0, 2).some((layer) => tags.includes(layer));
  })
  .map((name) => `packages/${name}/src/**/*.ts`);

export default tseslint.config(
  { ignores: ['**/dist', '**/build', '.nx', 'coverage'] },
  js.configs.recommended,
  {
    plugins: { motewise: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'motewise/no-import-cycles': 'error' },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [tseslint.configs.strict] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
    },
  },
  {
    files: ['apps/dashboard/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { project: './apps/dashboard/tsconfig.json' } },
  },
  {
    // Tests and benchmarks may reach up a layer, to read a data set for example.
    files: ['{packages,apps}/*/src/**/*.ts'],
    ignores: TESTS,
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        {
          banTransitiveDependencies: true,
          checkDynamicDependenciesExceptions: ['@motewise/.*'],
          depConstraints: LAYERS.map((sourceTag, level) => ({
            sourceTag,
            onlyDependOnLibsWithTags: LAYERS.slice(0, level + 1),
          })),
        },
      ],
    },
  },
  {
    files: portableSources,
    ignores: TESTS,
    rules: {
      'no-restricted-imports': NO_NODE_IMPORTS,
    },
  },
  {
    // The control loop only decides. It is told the time, and its shell does the waiting and the I/O.
    files: ['apps/gateway/src/control/**/*.ts'],
    ignores: [...TESTS, 'apps/gateway/src/control/shell/**'],
    rules: {
      'no-restricted-imports': NO_NODE_IMPORTS,
      'no-restricted-globals': [
        'error',
        ...CLOCKS_AND_TIMERS.map((name) => ({
          name,
          message: 'Take the time as an argument, and leave waiting to control/shell.',
        })),
      ],
    },
  },
);
