// Follows docs/tutorial.md block by block: `sml` is a new file, `diff` an edit of the line, `console` a session.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { userCacheFolder } from '../support/host.js';

function shell(command, cwd) {
  const env = {
    ...process.env,
    NODE: process.execPath,
    POLYR: path.join(root, 'bin/run.js'),
    POLYR_CACHE_DIR: userCacheFolder(),
  };
  return spawnSync('bash', ['-c', `polyr() { "$NODE" "$POLYR" "$@"; }\nexec 2>&1\n${command}`], {
    cwd,
    env,
    encoding: 'utf8',
  });
}

function applyDiff(file, diff) {
  const side = (marks) =>
    diff
      .split('\n')
      .flatMap((line) => (marks.includes(line[0]) ? `${line.slice(1)}\n` : []))
      .join('');
  const parts = fs.readFileSync(file, 'utf8').split(side([' ']));
  expect(parts, diff).toHaveLength(2);
  fs.writeFileSync(file, parts.join(side([' ', '+'])));
}

function replay(session, cwd) {
  for (const [, command, shown] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { stdout, status } = shell(command, cwd);
    const pattern = shown
      .split('...\n')
      .map((part) => part.replace(/[^\w\s]/g, '\\$&'))
      .join('[^]*');
    expect(stdout, command).toMatch(new RegExp(`^${pattern}$`));
    expect(status, `${command}\n${stdout}`).toBe(/error/.test(shown) ? 1 : 0);
  }
}

test('the tutorial works as written', () => {
  const page = fs.readFileSync(path.join(root, 'docs/tutorial.md'), 'utf8');
  const folder = scratch();
  const project = path.join(folder, 'my-sal');
  const kinds = new Set();
  for (const { 1: kind, 2: text, index } of page.matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
    kinds.add(kind);
    if (kind === 'sh') expect(shell(text, folder).status).toBe(0);
    else if (kind === 'diff') applyDiff(path.join(project, 'product-lines/sal.yaml'), text);
    else if (kind === 'console') replay(text, project);
    else {
      const file = path.join(project, [...page.slice(0, index).matchAll(/Create `(.*?)`/g)].at(-1)[1]);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text, { flag: 'wx' });
    }
  }
  expect([...kinds].sort()).toEqual(['console', 'diff', 'sh', 'sml']);
});
