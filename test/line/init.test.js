import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { EXAMPLES, writeStarter } from '../../src/workspace/starter.ts';
import { validateModelFile } from '../../src/line/validate.ts';
import { polyrJson, root, scratch } from '../support/cli.js';
import { refusalOf } from './support.js';
import { host, loadLine, userCacheFolder } from '../support/host.js';

test.each(EXAMPLES)('%s is whole, and fits the schema that it points editors to', async (example) => {
  const folder = scratch();
  writeStarter(host, folder, example);
  const line = await loadLine(folder);
  expect(await validateModelFile(line)).toEqual([]);
  const schema = path.join(folder, 'product-lines', /\$schema=(.*)/.exec(line.source.text)[1]);
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(fs.readFileSync(schema, 'utf8')));
  expect(validate(parse(line.source.text))).toBe(true);
});

test("the commands of a new project's workflow pass", () => {
  const cwd = path.join(scratch(), "it's new");
  expect(polyrJson(['init', cwd]).status).toBe(0);
  const { steps } = parse(fs.readFileSync(path.join(cwd, '.github/workflows/polyr.yml'), 'utf8')).jobs.variants;
  const commands = steps.flatMap(({ run = '' }) => /-- polyr (.*)/.exec(run)?.[1] ?? []);
  expect(commands).toHaveLength(4);
  const env = { ...process.env, POLYR_CACHE_DIR: userCacheFolder() };
  for (const command of [...commands, 'build'])
    expect(polyrJson(command.split(' '), { cwd, env }), command).toMatchObject({ status: 0, diagnostics: [] });
});

test.each(['.github/workflows/polyr.yml', '.gitlab-ci.yml'])('%s fails once the line is renamed', (workflow) => {
  const cwd = scratch();
  writeStarter(host, cwd, 'sal');
  const text = fs.readFileSync(path.join(cwd, workflow), 'utf8');
  const lines = Array.from(text.matchAll(/-- polyr \w+ (\S+)/g), ([, line]) => line);
  expect(lines).toEqual(Array(4).fill('product-lines/sal.yaml'));
  fs.renameSync(path.join(cwd, lines[0]), path.join(cwd, 'product-lines/mine.yaml'));
  expect(polyrJson(['check', lines[0]], { cwd }).status).toBe(2);
});

test.each([
  'README.md',
  'docs/ci.md',
  'templates/init/project/github-workflow.yml',
  'templates/init/project/gitlab-ci.yml',
])('%s lets npm 12 install from a URL', (file) => {
  const commands = fs.readFileSync(path.join(root, file), 'utf8').match(/npm install [^#\n]*(GIT-URL|POLYR_PACKAGE)/g);
  for (const command of commands)
    expect(command).toContain(command.endsWith('GIT-URL') ? '--allow-git=all' : '--allow-git=all --allow-remote=all');
});

test('the documented workflow uploads executables in an archive that keeps them runnable', () => {
  const [, workflow] = /```yaml\n([^]*?)```/.exec(fs.readFileSync(path.join(root, 'docs/ci.md'), 'utf8'));
  const [pack, upload] = parse(workflow).jobs.variants.steps.slice(-2);
  const [report, archive, ...others] = upload.with.path.trim().split('\n');
  expect([report, others]).toEqual(['junit*.xml', []]);
  execSync(pack.run, { cwd: scratch() }); // A build that fails early leaves no out/.
  const cwd = scratch({ 'out/shop': '#!/bin/sh\necho runs' });
  fs.chmodSync(path.join(cwd, 'out/shop'), 0o755);
  expect(execSync(`${pack.run} && rm -r out && tar -xf ${archive} && out/shop`, { cwd, encoding: 'utf8' })).toBe(
    'runs\n',
  );
});

test('nothing that exists is changed', async () => {
  const folder = scratch({ '.gitignore': 'mine' });
  expect(writeStarter(host, folder, 'hello').kept).toEqual([path.join(folder, '.gitignore')]);
  expect(fs.readFileSync(path.join(folder, '.gitignore'), 'utf8')).toBe('mine');
  const other = scratch({ 'features/hello/words.mlpr': 'mine' });
  expect(await refusalOf(() => writeStarter(host, other, 'hello'))).toMatchObject([{ file: 'words.mlpr' }]);
  expect(fs.readdirSync(other)).toEqual(['features']);
});
