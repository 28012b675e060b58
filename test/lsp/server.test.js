import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cancelled, Engine, Refused } from '../../src/lsp/engine.ts';
import { scratch } from '../support/cli.js';
import { positionOf, SHOP } from '../support/editor.js';
import { connect, uriOf } from '../support/lsp-client.js';

test('a session with an editor', async () => {
  const folder = path.join(
    scratch(Object.fromEntries(Object.entries(SHOP).map(([name, text]) => [`a b é/${name}`, text]))),
    'a b é',
  );
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  const client = await connect(folder, { capabilities, initializationOptions: { product: 'Bare' } });
  onTestFinished(() => client.server.kill());
  // Clients may escape more than they must.
  const uri = uriOf(path.join(folder, 'code/main.mlpr')).replace('main', '%6Dain');
  const text = SHOP['code/main.mlpr'].replace('What is', '😀 <b>What</b> *is*').replaceAll('\n', '\r\n');
  const at = (word) => ({ textDocument: { uri }, position: positionOf(text, text.indexOf(word)) });
  const codes = (diagnostics) => diagnostics.map(({ code }) => code);

  expect((await client.edit(uri, text)())[0]).toMatchObject({ code: 'inactive', severity: 4, tags: [1] });
  const products = await client.ask('workspace/executeCommand', {
    command: 'polyr.setProduct',
    arguments: [uri, null],
  });
  expect(products).toEqual({ line: 'shop', products: ['Full', 'Bare'], active: null });
  expect((await client.ask('textDocument/hover', at('order'))).contents.value).toMatch(
    /^```mlpolyr\norder : .*\n```\n\n😀 \\<b\\>What\\<\/b\\> \\\*is\\\*/,
  );
  await expect(client.ask('textDocument/rename', { ...at('print'), newName: 'x' })).rejects.toThrow(/library/);

  // Only the last of many quick edits needs an answer.
  const { position } = at('Prices');
  for (let count = 0; count < 50; count++) client.edit(uri, ' ', { start: position, end: position });
  const [problem] = await client.edit(uri, 'x', { start: at('order').position, end: at('order').position })();
  expect(problem).toMatchObject({ code: 'unknown-name', source: 'polyr' });
  const [fix] = await client.ask('textDocument/codeAction', {
    textDocument: { uri },
    range: problem.range,
    context: { diagnostics: [problem] },
  });
  expect(fix.edit.changes[uri]).toEqual([{ range: problem.range, newText: 'xorder' }]);

  expect(
    codes(await client.edit(uri, `val x = ${'('.repeat(990)}1${')'.repeat(990)}\nval y = ${'['.repeat(20_000)}`)()),
  ).toEqual(['nesting-too-deep']);
  expect(await client.edit(uri, text)()).toEqual([]);
  expect(codes(await client.edit('untitled:Untitled-1', '1 + true')())).toEqual(['type-mismatch']);

  const more = path.join(folder, 'code/more.mlpr');
  const nextOfMore = async () => codes((await client.diagnostics((each) => each.uri === uriOf(more))).diagnostics);
  writeFileSync(more, 'val _ = 1 + true');
  expect(await nextOfMore()).toEqual(['type-mismatch']);
  rmSync(more);
  expect(await nextOfMore()).toEqual([]);
  expect([client.logged, await client.stop()]).toEqual([[], 0]);
});

/** An engine whose threads the test answers for. */
function scripted() {
  const [calls, heard] = [[], []];
  const threads = {
    started: 0,
    start: (_, flag) => (
      threads.started++,
      { end() {}, ask: (call) => new Promise((resolve, reject) => calls.push({ ...call, flag, resolve, reject })) }
    ),
  };
  const engine = new Engine(
    { threads },
    { problems: (found) => heard.push(found), failure: (message) => heard.push(message) },
  );
  const next = async (method) => {
    await vi.waitUntil(() => calls.length > 0, { interval: 1, timeout: 60_000 });
    expect(calls[0].method).toBe(method);
    return calls.shift();
  };
  const answer = async (method, result) => (await next(method)).resolve({ result });
  return { engine, threads, heard, next, answer };
}

test('stale work is given up, and a cancelled question is never asked', async () => {
  const { engine, heard, next, answer } = scripted();
  engine.change('a', 'setText', ['a', '1']);
  await answer('setText').then(() => answer('setText'));
  const stale = await next('problems');
  expect(stale.flag[0]).toBe(0);
  engine.change('a', 'setText', ['a', '2']);
  const hover = engine.ask('hover', [], () => true);
  expect(stale.flag[0]).toBe(1);
  stale.resolve({ result: ['old'] });
  await answer('setText');
  await expect(hover).rejects.toBeInstanceOf(Cancelled);
  await answer('problems', ['new']);
  await vi.waitUntil(() => heard.length > 0);
  expect([heard, stale.flag[0]]).toEqual([[['new']], 0]);
});

test('a thread that dies or hangs is replaced by one that has the texts', async () => {
  const { engine, threads, next, answer } = scripted();
  engine.change('a', 'setText', ['a', '1']);
  const hover = engine.ask('hover', []);
  await answer('setText').then(() => answer('setText'));
  (await next('hover')).reject(new Error('out of memory'));
  await expect(hover).rejects.toBeInstanceOf(Refused);
  await answer('setText');
  await next('problems');
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  engine.change('a', 'setText', ['a', '2']);
  vi.advanceTimersByTime(10_000);
  vi.useRealTimers();
  expect([(await next('setText')).args, threads.started]).toEqual([['a', '2'], 3]);
});
