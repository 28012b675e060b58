import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const stages = ['syntax', 'format', 'core', 'types', 'il', 'execution', 'lrec', 'anf', 'backend', 'driver'];

// What each folder may import besides itself. docs/architecture.md gives the reasons.
const base = ['diagnostics', 'support', 'logic'];
const core = [...base, 'model', 'compiler', ...stages, 'line', 'report'];
const shell = [...core, 'host', 'workspace', 'toolchain', 'builder'];
const pure = {
  diagnostics: [],
  support: ['diagnostics'],
  logic: base,
  model: base,
  'compiler/syntax': base,
  'compiler/format': [...base, 'syntax'],
  'compiler/core': [...base, 'syntax'],
  'compiler/types': [...base, 'syntax', 'core'],
  'compiler/il': [...base, 'syntax', 'core'],
  'compiler/execution': [...base, 'syntax', 'core', 'types', 'il'],
  'compiler/lrec': [...base, 'syntax', 'core'],
  'compiler/anf': [...base, 'syntax', 'core', 'lrec'],
  'compiler/backend': [...base, 'syntax', 'core', 'lrec', 'anf'],
  'compiler/driver': [...base, ...stages],
  line: [...base, 'model', 'compiler', ...stages],
  report: [...base, 'model', 'line'],
};
const throughHost = {
  host: base,
  workspace: [...core, 'host'],
  toolchain: [...base, 'compiler', 'host'],
  builder: shell,
  operations: shell,
};
// A client words outcomes. It names the core's types and constants, but only operations load, build and write.
const client = ['diagnostics', 'support', 'logic', 'model', 'line', 'host', 'operations'];
const clients = { cli: client, lsp: client };

const folders = new Set(Object.keys({ ...pure, ...throughHost, ...clients }).flatMap((folder) => folder.split('/')));
const nodeHost = {
  regex: '(^|/)node/',
  message: 'Only clients and workers choose a host. Take a Host as an argument.',
};

/** The rules of each folder in `table`. `patterns` are further imports to forbid. */
function layer(table, { patterns = [], forbiddenGlobals = [], ignores = [], allowTypeImports = false }) {
  return Object.entries(table).map(([folder, allowed]) => {
    const forbidden = [...folders].filter((name) => ![...folder.split('/'), ...allowed].includes(name));
    const regex = `^(\\.\\./)+(${forbidden.join('|')})/`;
    const upward = { regex, allowTypeImports, message: `src/${folder} may not import this.` };
    return {
      files: [`src/${folder}/**/*.ts`],
      ignores,
      rules: {
        'no-restricted-imports': ['error', { patterns: [upward, ...patterns] }],
        'no-restricted-globals': ['error', 'console', ...forbiddenGlobals],
      },
    };
  });
}

const noFlagNames = ['Literal[value', 'TemplateElement[value.raw'].map((text) => ({
  selector: `${text}=/(^|[ '])--[a-z]/]`,
  message: "Flags are the commands' words. Let the caller supply this text.",
}));

const noExportedVariables = {
  selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
  message: 'Another chunk of the bundle would not see it change. Export a function.',
};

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
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', noExportedVariables] },
  },
  ...layer(pure, {
    patterns: [{ regex: '^node:', message: 'The core has no input or output.' }],
    forbiddenGlobals: ['process', 'Buffer'],
  }),
  // These first rules are all that is left for Node's host and for workers.
  ...layer(throughHost, {}),
  ...layer(throughHost, {
    patterns: [{ regex: '^node:(?!(path|crypto|buffer)$)', message: 'Reach the machine through the Host.' }, nodeHost],
    forbiddenGlobals: ['process'],
    ignores: ['src/host/node/**', '**/*.worker.ts'],
  }),
  ...layer(clients, { allowTypeImports: true }),
  {
    files: ['src/index.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(?!\\./(operations|host/node)/)', allowTypeImports: true, message: 'Call an operation.' },
          ],
        },
      ],
    },
  },
  {
    files: ['src/{diagnostics,support,logic,model,report}/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', noExportedVariables, ...noFlagNames] },
  },
];
