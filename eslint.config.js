import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Each layer may import only those before it. See docs/architecture.md. */
const layers = [
  'text',
  'expression',
  'store',
  'platforms',
  'project',
  'kinds',
  'mock',
  'disk',
  'http',
  'lsp',
  'cli',
];
const adapters = ['disk', 'http', 'lsp', 'cli'];
const outsideWorld =
  '^(node:(fs|net|https?|child_process|process)|vscode$|vscode-languageserver(/|$)|commander|@?hono)';

function forbidImports(files, patterns) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function folderPattern(names, message) {
  return { regex: `^(\\.\\./)+(${names.join('|')})/`, message };
}

const layerRules = layers.map((layer, index) =>
  forbidImports(
    [`server/src/${layer}/**`],
    [
      folderPattern(
        [...layers.slice(index + 1), 'client'],
        'Imports go from the adapters toward text/.',
      ),
      ...(adapters.includes(layer)
        ? []
        : [{ regex: outsideWorld, message: 'Only an adapter knows a protocol or the disk.' }]),
    ],
  ),
);

export default defineConfig(
  { ignores: ['dist/', '.cache/'] },
  js.configs.recommended,
  {
    files: ['{client,protocol,scripts,server}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unnecessary-condition': [
        'error',
        { allowConstantLoopConditions: true },
      ],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      'max-lines': ['error', 300],
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      'no-duplicate-imports': 'error',
      'no-nested-ternary': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  { files: ['test/**/*.ts', '*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['scripts/*.js', 'test/bench/*.js'],
    languageOptions: { globals: { process: 'readonly' } },
  },
  ...layerRules,
  forbidImports(
    ['client/**'],
    [folderPattern(['server'], 'The client shares only protocol/ with the server.')],
  ),
  forbidImports(
    ['protocol/**'],
    [{ regex: '^(?!\\./)', message: 'protocol/ depends on nothing.' }],
  ),
);
