import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { root } from './support/cli.js';

const read = (file) => readFileSync(path.join(root, file), 'utf8');
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

test('docs/diagnostics.md lists the codes that the source gives, and no others', () => {
  const source = globSync('src/**/*.ts', { cwd: root }).map(read).join('\n');
  const listed = captures(read('docs/diagnostics.md').split(/^## /m).slice(1).join(''), /^\| `([a-z-]+)`/gm);
  const given = captures(source, /\b(?:error|warning|report)\(\s*'([a-z-]+)'/g);
  expect(given.filter((code) => !listed.includes(code))).toEqual([]);
  expect(listed.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});

test.each(globSync(['README.md', 'docs/*.md'], { cwd: root }))('the links of %s lead somewhere', (page) => {
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, '');
  const broken = captures(prose, /\]\((?!https?:)([^)\s]+)\)/g).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? path.join(path.dirname(page), file) : page;
    if (!existsSync(path.join(root, target))) return true;
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    return (
      anchor !== undefined &&
      !captures(read(target), /^#+ (.*)$/gm)
        .map(slug)
        .includes(anchor)
    );
  });
  expect(broken).toEqual([]);
});
