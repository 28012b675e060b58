import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { polyrJson, scratch } from '../support/cli.js';
import { inTerminal } from '../support/terminal.js';

const SHOP = `# The shop.
features:
  Shop:
    alternative: [Web, Kiosk]   # one front
    optional:
      Search: { description: Full text. }
      Invoice:
constraints:
  - Kiosk excludes Invoice
  - Invoice requires Search
products:
  Basic: [Web]   # the first
`;
const DOWN = '\x1b[B';
const UP = '\x1b[A';

function shop(text = SHOP) {
  const cwd = scratch({ 'shop.yaml': text });
  const file = path.join(cwd, 'shop.yaml');
  return { cwd, file, saved: (encoding = 'utf8') => readFileSync(file, encoding) };
}

async function start({ cwd }, flags = [], options = {}) {
  const terminal = inTerminal(['configure', 'shop.yaml', ...flags], { cwd, ...options });
  await terminal.shows(/variants? left/);
  return terminal;
}

describe('in a terminal', () => {
  test('keeps running totals, and says which sum forbids a feature', async () => {
    const terminal = await start(
      shop(`features:
  Bag:
    optional:
      Tent: { attributes: { kg: 2.1, price: 90 } }
      Stove: { attributes: { kg: 0.2, price: 30 } }
      Boat: { attributes: { kg: 4 } }
constraints: [sum(kg) <= 6]
`),
    );
    await terminal.shows('sum(kg) = 0 · sum(price) = 0');
    await terminal.type(`${DOWN} ${DOWN} `, 'sum(kg) = 2.3 · sum(price) = 120');
    await terminal.type(`${DOWN}w`, 'but sum(kg) is 6.3.');
  });

  test('marks, explains, counts, undoes and saves', async () => {
    const line = shop();
    const terminal = await start(line);
    await terminal.shows('5 variants left · 1 decision to make');
    await terminal.type('s', "'Shop' needs one of 'Web' and 'Kiosk'");
    await terminal.type(`${DOWN.repeat(3)} `, '1 variant left · ready to save');
    expect(terminal.screen()).toMatch(/\(✓\) Web.*\n.*\(✗\) Kiosk.*\n.*\(✓\) Search\n❯.*\[✓\] Invoice/);
    await terminal.type(`${UP}w`, "'Search' is forced by selecting 'Invoice'.");
    expect(terminal.screen()).toContain('Invoice requires Search (shop.yaml:10:5)');
    await terminal.type(`${UP} `, "'Kiosk' is forbidden by selecting 'Invoice'.");
    await terminal.type('!', /2 variants left[^]*\[✓\] Kiosk[^]*\(✗\) Invoice/);
    await terminal.type('uu', '5 variants left');
    await terminal.type('/web\rx', /2 variants left[^]*\[✗\] Web[^]*\(✓\) Kiosk/);
    await terminal.type('sBasic\r', "Replace the product 'Basic'?");
    await terminal.type('n\x15No: 1\r', "Saved 'No: 1'");
    expect((await terminal.exit).exitCode).toBe(0);
    expect(terminal.isRestored()).toBe(true);
    expect(line.saved()).toBe(`${SHOP}  "No: 1": [Kiosk]\n`);
  });

  test('sets parameters, and saves those that the product has', async () => {
    const line = shop(`${SHOP}parameters:
  width: { type: int, default: 80, max: 200, when: Web, description: Columns. }
  dark: { type: bool, default: false }
`);
    const terminal = await start(line, ['--product', 'Basic']);
    await terminal.type('p', /width = 80 {2}default[^]*Columns\./);
    await terminal.type('\r0\r', "must be a whole number of at most 200, but is '800'");
    await terminal.type(`\x15132\r${DOWN} `, /width = 132\s+❯ dark = true/);
    await terminal.type('ps\r', "Saved 'Basic'");
    expect(line.saved()).toContain('  Basic: { features: [Web], set: { width: 132, dark: true } }   # the first\n');
  });

  test('mends a stale product, keeps an edit made meanwhile, and outlives a failure to save', async () => {
    const line = shop(SHOP.replace('[Web]', '[Web, Gone]'));
    const terminal = await start(line, ['--product', 'Basic']);
    await terminal.shows("The model has no feature 'Gone'.");
    writeFileSync(line.file, 'features: [');
    await terminal.type('/search\r s\r', 'Nothing was saved.');
    writeFileSync(line.file, `# New.\n${SHOP}`);
    await terminal.type('s\r', "Saved 'Basic'");
    expect(line.saved()).toBe(`# New.\n${SHOP.replace('[Web]', '[Web, Search]')}`);
  });

  test('scrolls, follows the size of the window, and keeps names and colour off the terminal', async () => {
    const names = Array.from({ length: 100 }, (_, index) => `Option${index}`);
    const line = shop(`features: { App: { optional: [${names}, "\\e[31mRed\\n${'x'.repeat(200)}"] } }`);
    const terminal = await start(line, [], { env: { NO_COLOR: '1' } });
    await terminal.type('\x1b[F', /❯ └─\[ \] \\x1b\[31mRed\\nx+…\n/);
    terminal.resize(40, 10);
    await terminal.shows(/^shop · about 2.53 × 10\^30 variants left…\n─{40}\n[^]*Option99\n❯/);
    await terminal.type(' q', 'Quit without saving?');
    await terminal.type('y', 'Nothing was saved.');
    expect(
      terminal
        .output()
        .split('\x1b')
        .filter((code) => /^\[[\d;]*m/.test(code)),
    ).toEqual([]);
  });

  test.each([
    ['Ctrl-C', (terminal) => terminal.type('\x03', ''), { exitCode: 130 }],
    ['a signal', (terminal) => terminal.kill('SIGTERM'), { signal: 15 }],
  ])('gives the terminal back after %s', async (_, stop, end) => {
    const line = shop();
    const terminal = await start(line, ['-f', 'Search']);
    expect(terminal.isRestored()).toBe(false);
    await stop(terminal);
    expect(await terminal.exit).toMatchObject(end);
    await expect.poll(terminal.isRestored).toBe(true);
    expect(line.saved()).toBe(SHOP);
  });
});

describe('without a terminal', () => {
  const configure = ({ cwd }, ...flags) => polyrJson(['configure', 'shop.yaml', ...flags], { cwd });

  test('says which flags to use', () => {
    expect(configure(shop())).toMatchObject({
      status: 2,
      diagnostics: [{ hint: expect.stringMatching(/--feature .* --save/) }],
    });
  });

  test("saves with --save, in the file's own encoding and line ends", () => {
    const windows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const line = shop(Buffer.from(windows(SHOP), 'utf16le'));
    expect(configure(line, '--without', 'Web', '--save', 'Größe').features).toEqual(['Shop', 'Kiosk']);
    expect(line.saved('utf16le')).toBe(windows(`${SHOP}  Größe: [Kiosk]\n`));
  });

  test('saves nothing invalid, and replaces only when told to', () => {
    const line = shop();
    expect(configure(line, '-f', 'Search', '--save', 'New').diagnostics[0].code).toBe('selection-incomplete');
    expect(configure(line, '-f', 'Kiosk', '--save', 'Basic').diagnostics[0].code).toBe('cannot-save');
    expect(line.saved()).toBe(SHOP);
    expect(configure(line, '-f', 'Kiosk', '--save', 'Basic', '--replace').status).toBe(0);
    expect(line.saved()).toBe(SHOP.replace('[Web]', '[Kiosk]'));
  });
});
