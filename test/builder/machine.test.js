// Builds under the limits that other people's machines set, and what they leave behind.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isSameFile } from '../../src/host/write-file.js';
import { installOutputs } from '../../src/builder/product-outputs.js';
import { freeMemory, roomForThreads } from '../../src/host/node/memory-limits.js';
import { root, scratch } from '../support/cli.js';
import { project } from '../support/lines.js';
import { host } from '../support/host.js';

// `ulimit -v` and /proc are Linux's.
const onLinux = test.skipIf(process.platform !== 'linux');

const RUN = path.join(root, 'bin/run.js');
const underLimit = (megabytes, args) => [
  '-c',
  `ulimit -v ${megabytes ? megabytes * 1024 : 'hard'}; exec "$@"`,
  'bash',
  process.execPath,
  ...args,
];
const nodeUnder = (megabytes, args, cwd) =>
  spawnSync('bash', underLimit(megabytes, args), { cwd, encoding: 'utf8', timeout: 120_000 });

test('the room for threads follows the lower limit', () => {
  const room = (addresses, data) =>
    roomForThreads(
      freeMemory(
        `Max data size  ${data}  unlimited  bytes\nMax address space  ${addresses}  unlimited  bytes\n`,
        'VmSize:\t  800000 kB\nVmData:\t  100000 kB\n',
      ),
    );
  expect(room('unlimited', 'unlimited')).toBe(Infinity);
  expect([1, 2, 4].map((gigabytes) => room(gigabytes * 2 ** 30, 'unlimited'))).toEqual([0, 1, 5]);
  expect(room(4 * 2 ** 30, 2 ** 30)).toBe(1);
});

onLinux.each([1024, 2048, 4096])('eight jobs build under a limit of %i MB', async (megabytes) => {
  const shop = await project();
  const args = [RUN, 'build', 'shop.yaml', '--all', '--test', '-j', '8', '--json'];
  const { status, stdout } = nodeUnder(megabytes, args, shop.folder);
  expect([status, JSON.parse(stdout).variants.length]).toEqual([0, 8]);
});

onLinux('a command that starts again keeps its status, and the pipes that it was given', () => {
  const script = 'ulimit -v 1048576; "$0" "$1" validate <(echo "features: {App: }") -f Ap';
  const { status, stderr } = spawnSync('bash', ['-c', script, process.execPath, RUN], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining("no feature 'Ap'")]);
});

onLinux('deep input is refused where its thread does not fit', () => {
  const cwd = scratch({ 'deep.mlpr': `${'(1 + '.repeat(450)}0${')'.repeat(450)}` });
  const command = nodeUnder(1024, ['--stack-size=200', RUN, 'check', 'deep.mlpr'], cwd);
  expect([command.status, command.stderr]).toEqual([2, expect.stringContaining('ulimit -v')]);
  const script = `import { compile } from ${JSON.stringify(pathToFileURL(path.join(root, 'dist/index.js')))};
    console.log((await compile(['deep.mlpr'], { out: 'deep' })).diagnostics[0].code);`;
  expect(nodeUnder(1600, ['--stack-size=200', '--input-type=module', '-e', script], cwd).stdout).toBe(
    'out-of-memory\n',
  );
});

function descendants(pid) {
  const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return children.flatMap((child) => [child, ...descendants(child)]);
}

onLinux.each([0, 1024])('a hanging test ends with a killed polyr (limit: %i MB)', async (megabytes) => {
  const line = await project({
    'shop.yaml': 'features: {App: }\nsources: [a.mlpr]\ntests: [{name: spins, timeout: 100}]\n',
    'a.mlpr': 'fun spin n = spin (n + 1)\nfun main () = spin 0',
  });
  const options = { cwd: line.folder, env: { ...process.env, TMPDIR: scratch() }, stdio: 'ignore' };
  const polyr = spawn('bash', underLimit(megabytes, [RUN, 'build', 'shop.yaml', '--all', '--test']), options);
  onTestFinished(() => polyr.kill('SIGKILL'));
  const isProgram = (pid) => isSameFile(host, `/proc/${pid}/exe`, line.at('out/shop/App/shop'));
  const program = await vi.waitFor(() => descendants(polyr.pid).find(isProgram) ?? expect.unreachable(), 60_000);
  onTestFinished(() => isProgram(program) && process.kill(Number(program), 'SIGKILL'));
  polyr.kill('SIGKILL');
  await expect.poll(() => isProgram(program), { timeout: 20_000 }).toBe(false);
});

test("a renamed Handlebars file's old output goes", async () => {
  const shop = await project();
  shop.build(['--product', 'Full']);
  shop.edit('shop.yaml', 'doc/manual.txt', 'doc');
  expect(shop.build(['--product', 'Full']).status).toBe(0);
  expect(fs.readFileSync(shop.at('out/shop/Full/doc'), 'utf8')).toBe('Manual of Full\n');
  shop.edit('shop.yaml', 'to: doc,', 'to: README,');
  shop.build(['--product', 'Full']);
  expect(globSync('**', { cwd: shop.at('out/shop/Full') }).sort()).toEqual(['README', 'shop']);
});

test("the user's files, edited outputs, another line's and those behind a link all stay", () => {
  const folder = scratch({ 'out/mine': 'x' });
  const at = (file) => path.join(folder, file);
  const outputs = (...names) => names.map((name) => ({ path: name, text: 'x' }));
  installOutputs(host, at('out/other'), outputs('others'));
  installOutputs(host, at('out/shop'), outputs('old/a', 'edited', 'linked/b'));
  fs.writeFileSync(at('out/edited'), 'y');
  fs.renameSync(at('out/linked'), at('away'));
  fs.symlinkSync('../away', at('out/linked'));
  installOutputs(host, at('out/shop'), []);
  expect(fs.readdirSync(at('out')).sort()).toEqual(['.polyr-outputs-other.json', 'edited', 'linked', 'mine', 'others']);
  expect(fs.readdirSync(at('away'))).toEqual(['b']);
});

test.each(['', 'null', '{"format":1,"files":[null]}', '{"format":1,"files":[{"path":"../kept","sha256":"SUM"}]}'])(
  'the damaged list of outputs %j removes nothing',
  (list) => {
    const sum = '2d711642b726b04401627ca9fbac32f5c8530fb1903cc4db02258717921a4881';
    const folder = scratch({ kept: 'x', 'out/.polyr-outputs-shop.json': list.replace('SUM', sum) });
    installOutputs(host, path.join(folder, 'out/shop'), [{ path: 'new', text: '' }]);
    expect(globSync('**', { cwd: folder }).sort()).toEqual(['kept', 'out/new']);
  },
);
