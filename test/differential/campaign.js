// The long mode. long.js starts it.
import fs from 'node:fs';
import path from 'node:path';
import { BatchRunner } from './batch.js';
import { CRunner } from './c-runner.js';
import { compare } from './compare.js';
import { generateThresholds } from './generator/thresholds.js';
import { generateMutant } from './generator/mutant.js';
import { generateProgram, INPUT } from './generator/program.js';
import { reduce } from './reduce.js';

const BATCH_SIZE = 50;
const PROGRESS_STEP = 1000;

const generate = (seed, mutants) => (mutants ? generateMutant : generateProgram)(seed);

function report(seed, { kind }, runner, { out, reduces, mutants }) {
  let thresholds = generateThresholds(seed);
  const failureOf = (program, own = thresholds) =>
    compare([program], runner, { mayBeRefused: mutants, thresholds: [own] })[0].failure;
  const original = generate(seed, mutants);
  for (const name of reduces ? Object.keys(thresholds) : []) {
    const fewer = Object.fromEntries(Object.entries(thresholds).filter(([other]) => other !== name));
    if (failureOf(original, fewer)?.kind === kind) thresholds = fewer;
  }
  const program = reduces ? reduce(original, (smaller) => failureOf(smaller)?.kind === kind) : original;
  const folder = path.join(out, String(seed));
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  console.log(`\nSeed ${seed}, in ${folder}: ${kind}\n${failureOf(program)?.detail ?? 'It fails only in its batch.'}`);
  if (Object.keys(thresholds).length) console.log(`With the thresholds ${JSON.stringify(thresholds)}`);
  for (const [name, text] of Object.entries(program)) {
    fs.writeFileSync(path.join(folder, name), text);
    if (reduces) console.log(`(* ${name} *)\n${text}`);
  }
}

/** Tries the seeds from `first` to `last`, and shows the smallest program for each kind of failure. Gives their number. */
export function campaign({ first, last, ...options }) {
  const runner = new (options.throughC ? CRunner : BatchRunner)(INPUT);
  const failures = new Map();
  const counts = { agreed: 0, faulting: 0, refused: 0, tooLong: 0, failed: 0 };
  const summary = () =>
    `${counts.agreed} agreed (${counts.faulting} on a run-time fault), ${counts.failed} failed, ${options.mutants ? `${counts.refused} refused, ` : ''}${counts.tooLong} left out as too long`;
  try {
    for (let start = first; start <= last; start += BATCH_SIZE) {
      const programs = Array.from({ length: Math.min(BATCH_SIZE, last - start + 1) }, (_, i) =>
        generate(start + i, options.mutants),
      );
      const thresholds = programs.map((_, i) => generateThresholds(start + i));
      compare(programs, runner, { mayBeRefused: options.mutants, thresholds }).forEach(
        ({ expected, failure, tooLong, refused }, i) => {
          counts[failure ? 'failed' : refused ? 'refused' : tooLong ? 'tooLong' : 'agreed']++;
          if (!failure) return void (expected?.stderr && counts.faulting++);
          if (!failures.has(failure.kind)) failures.set(failure.kind, []);
          failures
            .get(failure.kind)
            .push({ seed: start + i, failure, size: Object.values(programs[i]).join('').length });
          console.error(`Seed ${start + i}: ${failure.kind}`);
        },
      );
      const next = start + BATCH_SIZE;
      if ((next - first) % PROGRESS_STEP === 0 && next <= last) console.error(`Up to seed ${next - 1}: ${summary()}`);
    }
    console.log(`Seeds ${first} to ${last}: ${summary()}.`);
    for (const alike of failures.values()) {
      const [{ seed, failure }] = alike.sort((a, b) => a.size - b.size);
      report(seed, failure, runner, options);
    }
  } finally {
    runner.close();
  }
  return counts.failed;
}
