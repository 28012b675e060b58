// What a person sees of `--watch`.
import fs from 'node:fs';
import { printable } from '../diagnostics/render.js';
import { counted } from '../diagnostics/words.js';
import type { Host } from '../host/host.js';
import { nodeHost } from '../host/node/node-host.js';
import { statusOf } from '../operations/outcome.js';
import { watch } from '../operations/watch.js';
import { coloursFor, deliver, harmlessInLog, type Output } from './output.js';

/** Keeps what has scrolled off the top. */
const CLEAR_SCREEN = '\x1b[H\x1b[2J';

function identityOf(descriptor: number): string {
  const { dev, ino } = fs.fstatSync(descriptor, { bigint: true });
  return `${dev}:${ino}`;
}

function announce([first, ...others]: readonly string[]): void {
  const { stdout, stderr, env } = process;
  const start = stdout.isTTY && stderr.isTTY && env.TERM !== 'dumb' ? CLEAR_SCREEN : '\n';
  const more = others.length > 0 ? ` and ${counted(others.length, 'other file')}` : '';
  stderr.write(`${start}${harmlessInLog(printable(`Changed: ${first}${more}.`))}\n\n`);
}

export async function watchCommand(run: (host: Host) => Promise<Output>, json: boolean): Promise<void> {
  const stop = new AbortController();
  // The reader has gone, as with `| head`.
  process.stdout.once('error', () => stop.abort());
  const colours = coloursFor(process.stderr);
  let passed = false;
  await watch(nodeHost, {
    logs: [1, 2].map(identityOf),
    signal: stop.signal,
    async run(host, changed) {
      if (changed.length > 0) announce(changed);
      const output = await run(host);
      passed = statusOf(output) === 0;
      deliver(output, json, { onOneLine: true });
    },
    waiting() {
      const verdict = passed ? colours.green('Passed.') : colours.red('Failed.');
      process.stderr.write(`${verdict} Watching for changes; Ctrl-C ends.\n`);
    },
  });
}
