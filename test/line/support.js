import path from 'node:path';
import { expect } from 'vitest';
import { checkProgram } from '../../src/compiler/types/program.ts';
import { Refusal, toJson } from '../../src/diagnostics/diagnostic.ts';
import { parseLine } from '../../src/line/parse-line.ts';
import { polyrJson, scratch } from '../support/cli.js';
import { loadLine, prelude, userCacheFolder } from '../support/host.js';

/** Loads `line.yaml` from a new folder with these files. */
export const lineOf = (files) => loadLine(path.join(scratch(files), 'line.yaml'));

export const parsedLineOf = async (files) => parseLine(await lineOf(files));

/** As `--json` has it, with the file's base name. */
export function placed(diagnostic) {
  const json = toJson(diagnostic);
  return { ...json, file: json.file && path.basename(json.file) };
}

/** The diagnostics with which `action` refuses. */
export async function refusalOf(action) {
  try {
    await action();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.diagnostics.map(placed);
    throw thrown;
  }
  throw new Error('Nothing was refused.');
}

export function typeErrors(files) {
  return checkProgram(files, prelude).diagnostics.filter(({ severity }) => severity === 'error');
}

/** Gives `below(n)`, which draws whole numbers. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/**
 * Builds variants of a line and runs the line's own tests on them. The executables last until the current test ends.
 */
export function buildLine(line, ...choice) {
  const places = ['--out', scratch(), '--cache-dir', userCacheFolder()];
  const { status, variants, diagnostics } = polyrJson(['build', line, ...choice, '--test', ...places]);
  expect([status, diagnostics]).toEqual([0, []]);
  for (const { tests } of variants) expect(tests.passed).toBeGreaterThan(0);
  return variants;
}
