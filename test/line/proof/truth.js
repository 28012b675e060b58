// Compares the proof with checking each variant alone.
import { expect } from 'vitest';
import { checkAllVariants } from '../../../src/compiler/types/variational/check.ts';
import { NO_OUTCOME } from '../../../src/compiler/types/variational/guesses.ts';
import { allSources } from '../../../src/line/proof/all-sources.ts';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { readLine } from '../../../src/line/file/line-file.ts';
import { parseLine } from '../../../src/line/parse-line.ts';
import { expandProduct } from '../../../src/line/product/product.ts';
import { holds } from '../../../src/logic/formula.ts';
import { parseFormula } from '../../../src/logic/parse-formula.ts';
import { Conditions } from '../../../src/model/conditions.ts';
import { Reasoner } from '../../../src/model/reasoner.ts';
import { allVariants } from '../../../src/model/variants.ts';
import { typeErrors } from '../support.js';
import { prelude } from '../../support/host.js';

export { prelude };

/** A line that is on no disk. `line` is the line file's data. */
export async function lineInMemory({ line, files }) {
  const sources = new Map(Object.entries(files).map(([path, text]) => [path, { path, text }]));
  const reach = { read: (path) => sources.get(path), find: (path) => ({ sources: [sources.get(path)], exact: true }) };
  return parseLine(await readLine({ path: 'line.yaml', text: JSON.stringify(line, undefined, 1) }, reach));
}

/** Says of each variant whether the proof finds an error in it, before anything is confirmed. */
function suspects(line, guesses) {
  const sets = new Conditions(new Reasoner(line.model));
  const { files, errors: known } = allSources(line, sets.reasoner);
  const { errors } = checkAllVariants(files, prelude, sets, guesses);
  const all = [...known.map(({ when }) => sets.of(when)), ...errors.map(({ when }) => when)];
  const withErrors = all.reduce((any, when) => sets.or(any, when), 0);
  return ({ features }) => sets.holds(withErrors, new Set(features));
}

/** Gives the valid variants, and those that fail. */
export function expectAgreement(line, context) {
  const variants = [...allVariants(line.model)];
  const errors = variants.map((variant) => {
    const { files, diagnostics } = expandProduct(line, variant);
    return diagnostics.length > 0 ? diagnostics : typeErrors(files);
  });
  const failing = variants.filter((_, index) => errors[index].length > 0);
  const names = (some) => some.map(({ name }) => name);
  expect(names(variants.filter(suspects(line))), context).toEqual(names(failing));
  // These lines are small, so every row with an optional field counts as wide.
  const guesses = { ...NO_OUTCOME, wide: 1 };
  const isSuspect = suspects(line, guesses);
  if (!guesses.failed) expect(names(failing.filter(isSuspect)), context).toEqual(names(failing));

  const { proved, diagnostics } = proveLine(line, prelude);
  expect(proved, context).toBe(failing.length === 0);
  const covered = new Set();
  for (const { severity, message, when, example } of diagnostics) {
    if (severity !== 'error') continue;
    const index = variants.findIndex(({ features }) => features.join() === example?.join());
    expect(
      errors[index]?.flatMap((error) => [error.message, error.clues?.reversed?.message]),
      context,
    ).toContain(message);
    const formula = parseFormula({ source: { path: 'when', text: when }, start: 0, end: when.length });
    const described = variants.filter(({ features }) => holds(formula, new Set(features)));
    expect(described, context).toContain(variants[index]);
    expect(names(described.filter((variant) => !failing.includes(variant))), context).toEqual([]);
    for (const variant of described) covered.add(variant);
  }
  const isCut =
    diagnostics.length >= 20 ||
    diagnostics.some(({ notes }) => notes?.some(({ message }) => /short formula/.test(message)));
  if (!isCut) expect(names(failing.filter((variant) => !covered.has(variant))), context).toEqual([]);
  return { variants, failing };
}
