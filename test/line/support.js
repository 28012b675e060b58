import path from 'node:path';
import { readPrelude } from '../../src/build/assets.ts';
import { loadLine } from '../../src/build/line-files.ts';
import { parseFile } from '../../src/compiler/syntax/parser.ts';
import { checkProgram } from '../../src/compiler/types/program.ts';
import { Refusal, toJson } from '../../src/diagnostics/diagnostic.ts';
import { parseLine } from '../../src/line/parse-line.ts';
import { scratch } from '../support/cli.js';

const prelude = parseFile(readPrelude()).file;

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
