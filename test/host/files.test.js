import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readSource } from '../../src/host/read-source.js';
import { rewriteSource, writeAtomically } from '../../src/host/write-file.js';
import { toJson } from '../../src/diagnostics/diagnostic.js';
import { scratch } from '../support/cli.js';
import { host } from '../support/host.js';

const TEXT = 'name: Größe\nnote: “5 €”\n';
const WINDOWS = 'name: Gr\xf6\xdfe\nnote: \x935 \x80\x94\n';
const crlf = (text) => text.replaceAll('\n', '\r\n');
const latin = (text) => Buffer.from(text, 'latin1');
const saved = (bytes) => path.join(scratch({ file: bytes }), 'file');

function refusal(action) {
  try {
    action();
  } catch ({ diagnostics, status }) {
    return { ...toJson(diagnostics[0]), status };
  }
  return undefined;
}

describe.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${crlf(text)}`)],
  ['old Mac line ends', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 LE without a mark', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16 BE without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => latin(crlf(text.replace(TEXT, WINDOWS)))],
])('a file in %s', (_name, save) => {
  test('reads as the clean one', () => expect(readSource(host, saved(save(TEXT))).text).toBe(TEXT));

  test('is written back as it was saved', () => {
    const file = saved(save(TEXT));
    rewriteSource(host, file, `${TEXT}more: 1\n`);
    expect(fs.readFileSync(file)).toEqual(save(`${TEXT}more: 1\n`));
  });
});

test('text that Windows-1252 cannot hold turns the file into UTF-8', () => {
  const file = saved(latin(WINDOWS));
  rewriteSource(host, file, `${TEXT}漢字\n`);
  expect(fs.readFileSync(file, 'utf8')).toBe(`${TEXT}漢字\n`);
});

test.each([
  ['ISO-8859-2', '\xb3\xf3d\xbc', 'łódź'],
  ['Shift_JIS', '\x8a\xbf\x8e\x9a', '漢字'],
  ['UTF-16', 'plain', 'plain'],
  ['ISO-8859-1', 'caf\xc3\xa9', 'café'],
])('XML that declares %s', (label, bytes, text) => {
  const declaration = `<?xml version="1.0" encoding="${label}"?>`;
  expect(readSource(host, saved(latin(declaration + bytes))).text).toBe(declaration + text);
});

test.each([
  ['a binary file', latin('\x7fELF\x02\x01\x01\0\0\0\0\x03\xfe'), { message: expect.stringContaining('binary') }],
  ['UTF-32', latin('\xff\xfe\0\0a\0\0\0'), { message: expect.stringContaining('UTF-32') }],
  ['UTF-16 that is cut short', latin('\xff\xfea\0b'), { message: expect.stringContaining('cut short') }],
  ['two encodings', latin('caf\xc3\xa9\n\xc3\xa9t\xe9\n'), { line: 2, column: 3 }],
  [
    'an unknown encoding',
    latin('<?xml version="1.0" encoding="x-no"?>\xff'),
    { message: expect.stringContaining('x-no') },
  ],
])('%s is refused', (_name, bytes, expected) => {
  expect(refusal(() => readSource(host, saved(bytes)))).toMatchObject({ code: 'encoding', status: 1, ...expected });
});

test('a missing file gets the near name, and a folder is called one', () => {
  const folder = scratch({ 'main.mlpr': '' });
  expect(refusal(() => readSource(host, path.join(folder, 'mian.mlpr')))).toMatchObject({
    status: 2,
    hint: "Did you mean 'main.mlpr'?",
  });
  expect(refusal(() => readSource(host, folder)).message).toMatch(/it is a folder/);
});

test('the size limit is exact, and holds for input without end', () => {
  vi.stubEnv('POLYR_MAX_FILE_MB', '1');
  expect(readSource(host, saved('a'.repeat(2 ** 20))).text).toHaveLength(2 ** 20);
  expect(refusal(() => readSource(host, saved('a'.repeat(2 ** 20 + 1)))).code).toBe('file-too-large');
  expect(refusal(() => readSource(host, '/dev/zero')).code).toBe('file-too-large');
  vi.unstubAllEnvs();
});

test('writing keeps a link and the permissions', () => {
  const folder = scratch({ real: 'old' });
  fs.chmodSync(path.join(folder, 'real'), 0o640);
  fs.symlinkSync('real', path.join(folder, 'link'));
  writeAtomically(host, path.join(folder, 'link'), 'new');
  expect(fs.readFileSync(path.join(folder, 'real'), 'utf8')).toBe('new');
  expect(fs.statSync(path.join(folder, 'real')).mode & 0o777).toBe(0o640);
});

test('a write that fails half-way leaves the old file and nothing else', () => {
  const folder = scratch({ file: 'old' });
  const write = fs.writeFileSync;
  vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((file) => {
    write(file, 'n');
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  });
  expect(refusal(() => writeAtomically(host, path.join(folder, 'file'), 'new')).message).toMatch(/the disk is full/);
  vi.restoreAllMocks();
  expect(fs.readdirSync(folder)).toEqual(['file']);
  expect(fs.readFileSync(path.join(folder, 'file'), 'utf8')).toBe('old');
});
