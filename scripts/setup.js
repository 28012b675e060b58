// Installs the dependencies if they are missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (file) =>
  existsSync(path.join(root, file)) ? JSON.parse(readFileSync(path.join(root, file), 'utf8')) : {};

const { dependencies, devDependencies } = readJson('package.json');
const locked = readJson('package-lock.json').packages ?? {};
const outdated = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
  const { version } = readJson(`node_modules/${name}/package.json`);
  return version === undefined || version !== locked[`node_modules/${name}`]?.version;
});

if (outdated.length > 0 && lstatSync(path.join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
  console.error(`node_modules is a link, so it is left as it is. Missing or out of date: ${outdated.join(', ')}.`);
} else if (outdated.length > 0) {
  console.error('Installing dependencies...');
  // npm hands its own settings down to scripts, such as those of the `npm install --global` that is preparing us.
  const settings = ['--include=dev', '--global=false', '--location=project', `--prefix=${root}`, '--dry-run=false'];
  const npm = process.env.npm_execpath?.endsWith('npm-cli.js') ? [process.execPath, process.env.npm_execpath] : ['npm'];
  const args = [...npm.slice(1), 'ci', ...settings, '--ignore-scripts', '--no-audit', '--no-fund'];
  const { status } = spawnSync(npm[0], args, { cwd: root, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
