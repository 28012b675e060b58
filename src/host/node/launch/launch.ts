// Loads the chunks of dist/ through the code cache. Node's own loaders take a millisecond a file, and on Node 20 keep
// no code. scripts/chunk-format.js says what a chunk is. This file becomes dist/launch.cjs.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { allowEngineTuning } from '../engine-permission.js';
import { CodeCache } from './code-cache.js';

/** From scripts/build.js: the fingerprint, and the chunk of each entry point. */
declare const POLYR_BUILD: { readonly fingerprint: string; readonly entries: Readonly<Record<string, string>> };

const { fingerprint, entries } = POLYR_BUILD;
/** By its fourth answer a thread has run nearly all that it ever will. */
const LAST_ANSWER_KEPT = 4;
const LONGEST_KEPT_MILLISECONDS = 2048;

/** Grows by one each time that the work doubles. */
function stageOfProcess(): number {
  return Math.floor(Math.log2(Math.min(process.cpuUsage().user / 1000 + 1, LONGEST_KEPT_MILLISECONDS)));
}

function load(entry: string, cache: CodeCache): unknown {
  const folder = path.join(__dirname, 'chunks') + path.sep;
  const loaded = new Map<string, unknown>();
  const meta = { url: pathToFileURL(__filename).href };

  function chunk(name: string): unknown {
    if (!loaded.has(name)) {
      const script = cache.compile(name, fs.readFileSync(folder + name, 'utf8'), folder + name);
      loaded.set(name, script.runInThisContext()({ chunk, later, meta }, require));
    }
    return loaded.get(name);
  }

  async function later(name: string): Promise<unknown> {
    // As with `import()`, the chunk that asks has run to its end first.
    await undefined;
    return name.startsWith('./') ? chunk(name.slice(2)) : module.require(name);
  }

  return chunk(entries[entry]);
}

function loadUntilExit(entry: string, use: string): unknown {
  const cache = new CodeCache(__dirname, fingerprint, use);
  process.once('exit', () => cache.keep(stageOfProcess()));
  return load(entry, cache);
}

/** Gives the exports of cli/main.ts, where oclif looks for the commands. */
export function command(): unknown {
  allowEngineTuning();
  const word = process.argv[2] ?? '';
  return loadUntilExit('main', `command-${/^-*([a-z]{1,12})$/.exec(word)?.[1] ?? 'help'}`);
}

export function library(): unknown {
  return loadUntilExit('index', 'library');
}

/** A thread is ended without notice, so it keeps its code before it answers. */
export function thread(entry: string): void {
  const cache = new CodeCache(__dirname, fingerprint, path.basename(entry));
  let answers = 0;
  load(entry, cache);
  parentPort?.on('answering', () => cache.keep(Math.min(++answers, LAST_ANSWER_KEPT)));
}
