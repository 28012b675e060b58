import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const stages = ['syntax', 'core', 'types', 'il', 'lrec', 'anf', 'backend', 'driver'];
const folders = ['diagnostics', 'logic', 'model', 'compiler', 'line', 'report', 'build', 'commands'];

// What each folder may import besides itself. docs/architecture.md gives the reasons.
const base = ['diagnostics', 'logic'];
const mayImport = {
  diagnostics: [],
  logic: ['diagnostics'],
  model: base,
  'compiler/syntax': base,
  'compiler/core': [...base, 'syntax'],
  'compiler/types': [...base, 'syntax', 'core'],
  'compiler/il': [...base, 'syntax', 'core'],
  'compiler/lrec': [...base, 'syntax', 'core'],
  'compiler/anf': [...base, 'syntax', 'core', 'lrec'],
  'compiler/backend': [...base, 'syntax', 'core', 'lrec', 'anf'],
  'compiler/driver': [...base, ...stages],
  line: [...base, 'model', 'compiler', ...stages],
  report: [...base, 'model'],
  build: [...base, 'model', 'compiler', ...stages, 'line', 'report'],
};

const layering = Object.entries(mayImport).map(([folder, allowed]) => {
  const forbidden = [...folders, ...stages].filter((name) => ![...folder.split('/'), ...allowed].includes(name));
  const upward = { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `src/${folder} may not import this.` };
  const impure = { regex: '^node:', message: 'Input and output belong in src/build.' };
  const pure = folder !== 'build';
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: pure ? [upward, impure] : [upward] }],
      'no-restricted-globals': ['error', ...(pure ? ['process', 'Buffer', 'console'] : ['console'])],
    },
  };
});

export default [
  { ignores: ['dist', 'out', '.polyr', '**/fixtures'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layering,
];
