import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { updateFolder } from '../../scripts/update-folder.js';
import { readCode, writeCode } from '../../src/host/node/launch/code-file.js';
import { wordPattern } from '../../src/support/word-pattern.js';
import { root, scratch } from '../support/cli.js';

/** Notes each chunk that V8 has to compile from its text, in any thread that loads this. */
const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    if (options && this.cachedDataRejected !== false) require('node:fs').writeSync(2, 'compiled ' + options.filename + '\\n');
  }
};`;

function runner() {
  const folder = scratch({ 'spy.cjs': SPY });
  const env = { ...process.env, XDG_CACHE_HOME: folder, NODE_OPTIONS: `--require "${path.join(folder, 'spy.cjs')}"` };
  const code = path.join(folder, 'polyr/code');
  const node = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, env, encoding: 'utf8' });
    return { status, stdout, compiled: stderr.split('\n').filter(Boolean) };
  };
  return { node, code, files: () => fs.readdirSync(code).map((name) => path.join(code, name)) };
}

test('a second run compiles no chunk, though the command changes the flags of V8 half-way', () => {
  const { node } = runner();
  const first = node('bin/run.js', 'validate', 'sal');
  expect(first.compiled.length).toBeGreaterThan(10);
  expect(node('bin/run.js', 'validate', 'sal')).toEqual({ status: 0, stdout: first.stdout, compiled: [] });
});

test('the library and its threads keep their code too', () => {
  const { node, files } = runner();
  const deep = `fun main () = ${'(1 + '.repeat(450)}0${')'.repeat(450)}`;
  const file = path.join(scratch({ 'deep.mlpr': deep }), 'deep.mlpr');
  const script = `import(${JSON.stringify(pathToFileURL(path.join(root, 'dist/index.js')))})
    .then(({ check }) => check([${JSON.stringify(file)}])).then(({ ok }) => console.log(ok));`;
  expect(node('--stack-size=200', '-e', script).stdout).toBe('true\n');
  expect(files().map((each) => path.basename(each).split('-')[0])).toEqual(['call.worker', 'library']);
  expect(node('--stack-size=200', '-e', script)).toEqual({ status: 0, stdout: 'true\n', compiled: [] });
});

test('damaged code is replaced, and a cache that cannot be written is done without', () => {
  const { node, code, files } = runner();
  const { stdout } = node('bin/run.js', '--version');
  const [file] = files();
  fs.writeFileSync(file, fs.readFileSync(file).fill(255, 5000, 9000));
  expect(node('bin/run.js', '--version')).toMatchObject({
    status: 0,
    stdout,
    compiled: expect.arrayContaining([expect.any(String)]),
  });
  expect(node('bin/run.js', '--version').compiled).toEqual([]);

  fs.rmSync(code, { recursive: true });
  fs.writeFileSync(code, '');
  const without = node('bin/run.js', '--version');
  expect(without).toMatchObject({ status: 0, stdout });
  expect(without.compiled.filter((line) => !line.startsWith('compiled '))).toEqual([]);
});

test('a file of code is read only whole, unchanged, and by the build that wrote it', () => {
  const file = path.join(scratch(), 'new/folder/a.code');
  const stored = {
    stage: 3,
    chunks: new Map([
      ['a.js', Buffer.from('abc')],
      ['b.js', Buffer.alloc(16)],
    ]),
  };
  writeCode(file, 'ours', () => stored);
  expect(readCode(file, 'ours')).toEqual(stored);
  expect(readCode(file, 'another')).toBeUndefined();
  const whole = fs.readFileSync(file);
  for (let at = 0; at < whole.length; at++) {
    for (const damaged of [whole.subarray(0, at), whole.with(at, whole[at] ^ 1)]) {
      fs.writeFileSync(file, damaged);
      expect(readCode(file, 'ours')).toBeUndefined();
    }
  }
});

test.runIf(process.geteuid?.() === 0)("root neither runs another user's code nor writes in their folder", () => {
  const folder = scratch();
  const write = (name) => writeCode(path.join(folder, name), 'ours', () => ({ stage: 0, chunks: new Map() }));
  write('a.code');
  for (const owned of [folder, path.join(folder, 'a.code')]) fs.chownSync(owned, 1234, 1234);
  write('polyr/b.code');
  expect(readCode(path.join(folder, 'a.code'), 'ours')).toBeUndefined();
  expect(fs.readdirSync(folder)).toEqual(['a.code']);
});

test('the folder keeps 64 files of code, and whatever else is in it', () => {
  const folder = scratch({ 'notes.txt': '' });
  for (let count = 0; count < 70; count++)
    writeCode(path.join(folder, `${count}.code`), 'ours', () => ({ stage: 0, chunks: new Map() }));
  expect(fs.readdirSync(folder)).toHaveLength(65);
  expect(fs.readdirSync(folder)).toContain('notes.txt');
});

test('every chunk is a script that finds all that it imports', () => {
  const folder = path.join(root, 'dist/chunks');
  const listed = fs.readFileSync(path.join(folder, 'current.txt'), 'utf8').match(/(?<=^chunks\/).*/gm);
  const require = createRequire(path.join(root, 'dist/launch.cjs'));
  const loaded = new Map();
  const found = (exports) =>
    new Proxy(exports ?? {}, { get: (all, name) => all[name] ?? expect.fail(`${String(name)} has no value`) });
  const chunk = (name) => {
    const run = vm.runInThisContext(fs.readFileSync(path.join(folder, name), 'utf8'));
    // Entry points would start to work.
    if (!loaded.has(name) && !/^main-|\.worker-/.test(name)) loaded.set(name, run(loader, require));
    return loaded.get(name);
  };
  const loader = { chunk: (name) => found(chunk(name)), meta: { url: pathToFileURL(folder).href } };
  for (const name of listed) chunk(name);
  expect(loaded.size).toBeGreaterThan(50);
});

test('a build leaves the chunks of the one before for ten minutes', () => {
  const folder = scratch();
  const age = (name) => fs.utimesSync(path.join(folder, name), 0, 0);
  const build = (name) => updateFolder(folder, new Map([[name, name]]));
  const present = () => fs.readdirSync(path.join(folder, 'chunks')).filter((name) => name.endsWith('.js'));
  build('chunks/a.js');
  age('chunks/a.js');
  build('chunks/b.js');
  build('chunks/c.js');
  expect(present()).toEqual(['a.js', 'b.js', 'c.js']);
  age('chunks/a.js');
  build('chunks/c.js');
  expect(present()).toEqual(['b.js', 'c.js']);
});

test('a pattern of words matches the same in ASCII and beyond it', () => {
  const source = String.raw`[\p{L}\p{N}\p{M}_]+|\S`;
  const ascii = String.fromCharCode(...Array(128).keys());
  for (const text of [ascii, `${ascii} größe e\u0301 𝒳٣`])
    expect(text.match(wordPattern(source, 'g')(text))).toEqual(text.match(new RegExp(source, 'gu')));
});
