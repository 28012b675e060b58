import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { root } from './support/cli.js';

const linter = new ESLint({ cwd: root });

test.each([
  ['model/a.ts', "export * from '../line/line.js';"],
  ['model/a.ts', "export const hint = 'Use --budget.';"],
  ['line/proof/a.ts', "export * from '../../host/host.js';"],
  ['compiler/lrec/a.ts', "export * from '../anf/anf.js';"],
  ['workspace/a.ts', "export * from '../builder/plan.js';"],
  ['builder/a.ts', "export * from 'node:fs';"],
  ['operations/a.ts', "export * from '../host/node/node-host.js';"],
  ['operations/a.ts', 'export const folder = process.cwd();'],
  ['cli/commands/a.ts', "export * from '../../builder/plan.js';"],
  ['index.ts', "export * from './workspace/locate.js';"],
])('the linter refuses, in src/%s: %s', async (file, text) => {
  const [{ messages }] = await linter.lintText(text, { filePath: `src/${file}` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringMatching(/^no-restricted-/)]);
});
