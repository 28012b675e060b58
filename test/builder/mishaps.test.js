// Whatever happens to a build, an executable is either right or absent, and the next build succeeds.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test as anywhere, vi } from 'vitest';
import { isSameFile } from '../../src/host/write-file.js';
import { root, scratch } from '../support/cli.js';
import { priceOf, project } from '../support/lines.js';
import { host } from '../support/host.js';

// They look into /proc, and know executables by their ELF header.
const test = anywhere.skipIf(process.platform !== 'linux');

const BUILD = [path.join(root, 'bin/run.js'), 'build', 'shop.yaml'];
const filesIn = (folder) => globSync('**', { cwd: folder, dot: true });

function expectRightOrAbsent(shop) {
  const wanted = { Plain: [], Full: ['Tax', 'Tip'] };
  const present = Object.keys(wanted).filter((name) => fs.existsSync(shop.at(`out/shop/${name}/shop`)));
  for (const name of present)
    expect(execFileSync(shop.at(`out/shop/${name}/shop`), { encoding: 'utf8' })).toBe(priceOf(wanted[name]));
  return present.length;
}

// The kinds of file that a build writes, in its order.
const WRITES = {
  checkedFile: '/entries/.*tmp ',
  recipe: '/entries/.*{"code"',
  assembly: '/program.[sc] ',
  cachedExecutable: '/entries/.*ELF',
  document: '/Full/doc/',
  executable: '/Full/.*ELF',
};

function buildWithMishap(shop, mishap, place) {
  const env = { ...process.env, MISHAP: mishap, MISHAP_AT: place, TMPDIR: scratch() };
  const preload = ['--import', path.join(root, 'test/support/failing-disk.js')];
  const result = spawnSync(process.execPath, [...preload, ...BUILD, '--product', 'Full'], {
    cwd: shop.folder,
    env,
    encoding: 'utf8',
  });
  return { ...result, litter: filesIn(env.TMPDIR) };
}

test('a kill in the middle of any write', async () => {
  const shop = await project();
  for (const [kind, place] of Object.entries(WRITES)) {
    expect(buildWithMishap(shop, 'SIGKILL', place).signal, kind).toBe('SIGKILL');
    expect(expectRightOrAbsent(shop), kind).toBe(0);
  }
  expect(shop.build(['--product', 'Full']).status).toBe(0);
  expect(expectRightOrAbsent(shop)).toBe(1);
});

test('Ctrl-C in the middle of a write leaves no part of a file', async () => {
  const shop = await project();
  const { signal, litter } = buildWithMishap(shop, 'SIGINT', WRITES.executable);
  expect([signal, litter]).toEqual(['SIGINT', []]);
  expect(filesIn(shop.at('out')).filter((file) => file.endsWith('.tmp'))).toEqual([]);
  expectRightOrAbsent(shop);
});

test('Ctrl-C during a test ends the program too', async () => {
  const line = await project({
    'shop.yaml': 'features: {App: }\nsources: [a.mlpr]\ntests: [{name: spins, timeout: 100}]\n',
    'a.mlpr': 'fun spin n = spin (n + 1)\nfun main () = spin 0',
  });
  const env = { ...process.env, TMPDIR: scratch() };
  const child = spawn(process.execPath, [...BUILD, '--all', '--test'], { cwd: line.folder, env, stdio: 'ignore' });
  const children = () => fs.readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').match(/\d+/g) ?? [];
  const isProgram = (file) => isSameFile(host, file, line.at('out/shop/App/shop'));
  const program = await vi.waitUntil(
    () =>
      children()
        .map((pid) => `/proc/${pid}/exe`)
        .find(isProgram),
    { timeout: 60_000 },
  );
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[1]).toBe('SIGINT');
  await expect.poll(() => fs.existsSync(program), { timeout: 60_000 }).toBe(false);
  expect(fs.readdirSync(env.TMPDIR)).toEqual([]);
});

test('a full disk', async () => {
  const shop = await project();
  for (const place of ['', WRITES.executable]) {
    const { status, stderr, litter } = buildWithMishap(shop, 'ENOSPC', place);
    expect([status, stderr, litter]).toEqual([2, expect.stringContaining('the disk is full'), []]);
    expect(expectRightOrAbsent(shop)).toBe(0);
    expect(filesIn(shop.folder).filter((file) => file.endsWith('.tmp'))).toEqual([]);
  }
});

test('a full disk under the cache alone costs only time', async () => {
  const shop = await project();
  expect(buildWithMishap(shop, 'ENOSPC', '/entries/')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning[cache]'),
  });
  expect(expectRightOrAbsent(shop)).toBe(1);
});

test('two builds at once, then damage to every entry and executable', async () => {
  const shop = await project();
  const seeded = filesIn(shop.at('.polyr'));
  const builds = [1, 2].map(() =>
    spawn(process.execPath, [...BUILD, '--test', '-j1'], { cwd: shop.folder, stdio: 'ignore' }),
  );
  expect(await Promise.all(builds.map(async (child) => (await once(child, 'exit'))[0]))).toEqual([0, 0]);
  expect(expectRightOrAbsent(shop)).toBe(2);

  const made = filesIn(shop.at('.polyr')).filter((file) => !seeded.includes(file));
  for (const file of [...made.map((each) => `.polyr/${each}`), 'out/shop/Full/shop'].map(shop.at)) {
    const bytes = fs.readFileSync(file);
    bytes[bytes.length >> 1] ^= 1;
    fs.writeFileSync(file, bytes);
  }
  const damaged = fs.readFileSync(shop.at('out/shop/Full/shop'));
  expect(shop.build(['-j1']).summary.built).toBe(2);
  expect(fs.readFileSync(shop.at('out/shop/Full/shop')).equals(damaged)).toBe(false);
  expect(expectRightOrAbsent(shop)).toBe(2);
});
