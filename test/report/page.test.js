import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { polyr, scratch } from '../support/cli.js';

const executablePath = process.env.PATH.split(path.delimiter)
  .map((folder) => path.join(folder, 'chromium'))
  .find(existsSync);
if (!executablePath) console.warn('Chromium is not installed, so the tests of the page are skipped.');

const SHOP = `features:
  Shop:
    mandatory:
      Payment: { or: [Card, Invoice] }
    alternative: [Web, Kiosk]
    optional: [Search, Fax, Log]
    groups: [{ min: 0, max: 2, features: [English, French, German] }]
constraints:
  - Kiosk excludes Invoice
  - Fax requires Web and Kiosk
  - Payment requires Log
products:
  Basic: [Card, Web]
`;

describe.skipIf(!executablePath)('the page, in Chromium', () => {
  let browser;
  beforeAll(async () => (browser = await chromium.launch({ executablePath })) && undefined);
  afterAll(() => browser?.close());

  /** The test fails if the page has an error, opens a dialog, or asks for anything beside itself. */
  async function open(line, files = {}, flags = []) {
    const cwd = scratch({ 'line.yaml': line, ...files });
    expect(polyr(['report', 'line.yaml', '--out', 'page.html', ...flags], { cwd }).status).toBe(0);
    const url = pathToFileURL(path.join(cwd, 'page.html')).href;
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, offline: true });
    const mishaps = [];
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on('console', (message) => mishaps.push(message.text()));
    page.on('request', (request) => request.url() === url || mishaps.push(request.url()));
    page.on('dialog', (dialog) => (mishaps.push(dialog.message()), dialog.dismiss()));
    onTestFinished(async () => {
      await page.close();
      expect(mishaps).toEqual([]);
    });
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    const feature = (name) => page.getByRole('treeitem', { name, exact: true });
    return {
      page,
      feature,
      state: async (name) => (await feature(name).getAttribute('aria-description')).split(',')[0],
      focused: () => page.locator(':focus').getAttribute('aria-label'),
      async press(...keys) {
        for (const key of keys) await page.keyboard.press(key);
      },
      async text(selector) {
        await page.locator('#panel:not([aria-busy=true])').waitFor();
        return page.locator(selector).textContent();
      },
    };
  }

  test('keeps running totals, and honours a budget', async () => {
    const { feature, state, text, press } = await open(`features:
  Bag:
    optional:
      Tent: { attributes: { kg: 2.1, price: 90 } }
      Stove: { attributes: { kg: 0.2, price: 30 } }
      Boat: { attributes: { kg: 4 } }
constraints: [sum(kg) <= 6]
`);
    await feature('Tent').focus();
    await press('Space');
    expect(await text('#totals')).toBe('sum(kg) = 2.1sum(price) = 90');
    expect([await state('Boat'), await text('#left')]).toEqual(['forbidden', '2 variants left']);
  });

  test('sets the parameters of the chosen features', async () => {
    const { page, feature, text } = await open(`features: { R: { optional: [Cat] } }
parameters:
  size: { type: int, default: 8, max: 99, when: Cat }
  who: { type: string, default: a, description: <b>Who</b> }
  dark: { type: bool, default: false }
products:
  Tiny: { features: [Cat], set: { size: 2 } }
`);
    expect(await page.locator('.parameter label').allTextContents()).toEqual(['who', 'dark']);
    expect(await text('#parameters')).toContain('<b>Who</b>');
    await page.getByRole('button', { name: 'Tiny' }).click();
    expect(await page.getByLabel('size').inputValue()).toBe('2');
    await page.getByLabel('size').fill('100');
    expect(await text('#parameters')).toContain('at most 99');
    await page.getByLabel('size').fill('64');
    await page.getByLabel('who').fill('x: "y"');
    await page.getByLabel('dark', { exact: true }).selectOption('true');
    expect(await text('#command')).toBe(
      `polyr build line.yaml -f Cat --set size=64 --set 'who=x: "y"' --set dark=true`,
    );
    expect(parse(await text('#yaml')).products.Tiny).toEqual({
      features: ['Cat'],
      set: { size: 64, who: 'x: "y"', dark: true },
    });
    await feature('Cat').click();
    expect(await text('#yaml')).not.toContain('size');
  });

  test('draws the notation, and gives constraints, anomalies and results', async () => {
    const variants = [
      {
        name: 'x',
        features: ['Shop', 'Payment', 'Card', 'Web', 'Log'],
        status: 'cached',
        tests: { passed: 2, failed: 0 },
      },
      {
        name: 'Other',
        features: ['Shop', 'Payment', 'Card', 'Kiosk', 'Log'],
        status: 'failed',
        errors: [{ message: 'No arm.' }],
      },
    ];
    const { page, text } = await open(SHOP, { 'r.json': JSON.stringify({ variants }) }, ['--results', 'r.json']);
    const marks = ['.dot.mandatory', '.dot.optional', '.arc.or', '.arc.alternative', '.arc.cardinality', '.flaw'];
    expect(await Promise.all(marks.map((mark) => page.locator(`#viewport ${mark}`).count()))).toEqual([
      1, 3, 1, 1, 1, 2,
    ]);
    expect(await text('.bounds')).toBe('⟨0..2⟩');
    expect(await text('#constraints')).toContain('Kiosk excludes Invoiceline.yaml:9');
    await page.locator('#anomalies .reasons').nth(1).waitFor();
    expect(await text('#anomalies')).toMatch(
      /Faxdead.*allows only one of 'Web' and 'Kiosk'.*Logfalse optional.*Payment requires Log/,
    );
    const rows = await page
      .locator('tbody tr')
      .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent).join('|')));
    expect(rows).toEqual(['Basic|2 tests passed|✓|✓||✓||||✓|||', 'Other|build failedNo arm.|✓|✓|||✓|||✓|||']);
    await page.getByRole('button', { name: 'Basic' }).click();
    expect(await text('#yaml')).toBe('products:\n  Basic: [Card, Web]');
  });

  test('shows how the tests came out on all variants, and leads to a failing one', async () => {
    const errors = [{ message: 'Wrong <b>', when: 'Kiosk', example: ['Shop', 'Payment', 'Card', 'Kiosk', 'Log'] }];
    const tests = [
      { name: 'ends', status: 'passed', applies: '56', fails: '0', unproved: '0' },
      { name: 'pays', status: 'failed', applies: '56', fails: '14', unproved: '0', errors },
    ];
    const { page, text } = await open(SHOP, { 't.json': JSON.stringify({ tests }) }, ['--results', 't.json']);
    expect(await text('#test-summary')).toBe('1 failed, 1 passed');
    expect(await text('#tests tbody')).toBe(
      'paysfailedWrong <b>When: Kiosk Show one56 variants14 variantsendspassed56 variants',
    );
    await page.getByRole('button', { name: 'Show one' }).click();
    expect(await text('#command')).toContain('Kiosk');
  });

  test('configures by mouse', async () => {
    const { page, feature, state, text } = await open(SHOP);
    expect(await text('#left')).toBe('56 variants left');
    await feature('Search').click({ button: 'right' });
    expect(await text('#command')).toBe('polyr build line.yaml --without Search --complete');
    await feature('Kiosk').click();
    expect(await Promise.all(['Kiosk', 'Search', 'Card', 'Invoice', 'French'].map(state))).toEqual([
      'selected',
      'refused',
      'forced',
      'forbidden',
      'open',
    ]);
    expect([await text('#left'), await text('#command')]).toEqual([
      '7 variants left',
      'polyr build line.yaml -f Kiosk',
    ]);
    await feature('Invoice').click();
    expect(await text('#why')).toMatch(
      /'Invoice' is forbidden by selecting 'Kiosk'.*Kiosk excludes Invoice line.yaml:9/,
    );
    await page.getByRole('button', { name: 'Select it instead' }).click();
    expect([await state('Invoice'), await state('Kiosk')]).toEqual(['selected', 'forbidden']);
    await page.getByRole('button', { name: 'Undo' }).click();
    expect(await state('Kiosk')).toBe('selected');
  });

  test('configures a model of thousands of features by keyboard', async () => {
    const level = (name, width, below) =>
      Object.fromEntries(Array.from({ length: width }, (_, i) => [`${name}_${i}`, below(`${name}_${i}`)]));
    const leaves = (name) => ({ alternative: level(name, 10, () => null) });
    const features = { Car: { optional: level('Part', 25, (name) => ({ or: level(name, 10, leaves) })) } };
    const { page, state, focused, press, text } = await open(
      JSON.stringify({ features, constraints: ['Part_24_9_8 requires Part_0'] }),
    );
    expect(await page.getByRole('treeitem').count()).toBeLessThan(50);
    await press(...Array(8).fill('Tab'));
    expect(await focused()).toBe('Car');
    await press('ArrowDown', 'ArrowLeft', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'x');
    expect([await focused(), await state('Part_1_0')]).toEqual(['Part_1_0', 'refused']);
    await press('u', '/');
    await page.keyboard.type('part_24_9_');
    await press('ArrowUp', 'ArrowUp');
    expect(await text('#matches')).toBe('9 of 10');
    await press('Enter', 'Space');
    expect([await focused(), await state('Part_0'), await text('#open-title')]).toEqual([
      'Part_24_9_8',
      'forced',
      '1 decision to make',
    ]);
    const [box, viewport] = await Promise.all(
      [':focus', '#viewport'].map((selector) => page.locator(selector).boundingBox()),
    );
    expect(box.y > viewport.y && box.y < viewport.y + viewport.height).toBe(true);
    await press('c');
    expect(await text('#command')).toMatch(/^polyr build line.yaml -f Part_0_\d_\d,Part_24_9_8$/);
  });

  test("keeps users' text as text", async () => {
    const names = [
      '</script><img src=x onerror=alert(1)>',
      '<!--<script>',
      '$(echo no) `x` "q" \'s $&',
      'a,b\nc',
      '__proto__',
      '<!--script-->',
    ];
    const features = {
      App: {
        optional: Object.fromEntries(
          names.map((name) => [name, { description: name, attributes: { [name]: name, span: 1 } }]),
        ),
      },
    };
    const { page, text } = await open(
      JSON.stringify({ name: names[0], description: names[1], features, products: { [names[0]]: names } }),
    );
    expect([await text('h1'), await text('#description')]).toEqual(names.slice(0, 2));
    await page.getByRole('treeitem').nth(1).focus();
    expect([await text('#feature-description'), await text('#attributes')]).toEqual([
      names[0],
      `${names[0]}${names[0]}span1`,
    ]);
    await page.locator('tbody button').click();
    expect(parse(await text('#yaml')).products).toEqual({ [names[0]]: names });
    const words = spawnSync('bash', ['-c', `polyr() { printf '%s\\0' "$@"; }; ${await text('#command')}`], {
      encoding: 'utf8',
    });
    expect(words.stdout.split('\0')).toEqual([
      'build',
      'line.yaml',
      '-f',
      names.toSpliced(3, 1).join(),
      `--feature=${names[3]}`,
      '',
    ]);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('says why a model is void', async () => {
    const { feature, text } = await open('features: { App: { mandatory: [A, B] } }\nconstraints: [A excludes B]');
    await feature('A').click();
    expect(await text('#panel')).toMatch(/This model is void.*A excludes B/);
  });
});
