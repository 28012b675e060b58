// Damages the project's own lines in one place at a time. POLYR_PROOF_MUTATIONS sets how often.
import path from 'node:path';
import { expect, test } from 'vitest';
import { forEachChild } from '../../../src/compiler/syntax/children.ts';
import { proveLine } from '../../../src/line/proof/prove.ts';
import { parseLine } from '../../../src/line/parse-line.ts';
import { feature, not } from '../../../src/logic/formula.ts';
import { Random } from '../../../src/logic/random.ts';
import { root } from '../../support/cli.js';
import { expectAgreement, prelude } from './truth.js';
import { loadLine } from '../../support/host.js';

/** The arms, handlers, named fields and components of a file, and the heads of its `@if`s. */
function itemsOf({ source, declarations }) {
  const items = [];
  const visit = (tree) => {
    const braced =
      tree.kind === 'record' && source.text[tree.span.start] === '{' && tree.fields.every(({ value }) => value);
    const lists = [tree.arms, tree.handling, tree.rehandling, braced ? tree.fields : [], tree.declarations];
    items.push(...lists.flatMap((list) => list ?? []));
    if (tree.kind === 'choice') items.push(...tree.branches.map(({ condition }) => ({ when: condition })));
    forEachChild(tree, visit);
  };
  declarations.forEach(visit);
  return items;
}

function mutate(line, random) {
  const pick = (items) => items[random.below(items.length)];
  const { name } = pick(line.model.features);
  const replaced = (items, old, change) => items.map((item) => (item === old ? { ...item, ...change } : item));
  if (random.below(5) === 0) {
    const component = pick(line.components.filter(({ wraps }) => wraps.length > 0));
    const wraps = replaced(component.wraps, pick(component.wraps), { when: pick([feature(name), not(feature(name))]) });
    return {
      what: `a rule of ${component.name} on ${name}`,
      line: { ...line, components: replaced(line.components, component, { wraps }) },
    };
  }
  const entry = pick(line.sources.filter(({ file }) => itemsOf(file).length > 0));
  const { when, span } = pick(itemsOf(entry.file));
  const { text } = entry.source;
  const [start, end] = when ? [when.span.start, when.span.end] : [span.start, span.start];
  const annotation = `${span ? '@when' : '@if'} (${pick([name, `not ${name}`, `not ${name}`, 'false'])}) `;
  const source = { ...entry.source, text: text.slice(0, start) + annotation + text.slice(end) };
  return {
    what: `${annotation}at ${start} of ${source.path}`,
    line: { ...line, sources: replaced(line.sources, entry, { source }) },
  };
}

test.each([
  ['sal', 20],
  ['graph', 3],
])('%s is proved, and its mutations get the verdict of their variants', { timeout: 0 }, async (name, usually) => {
  const line = await parseLine(await loadLine(path.join(root, `product-lines/${name}.yaml`)));
  expect(proveLine(line, prelude)).toEqual({ proved: true, diagnostics: [] });
  const random = new Random(7);
  const rounds = Number(process.env.POLYR_PROOF_MUTATIONS ?? usually);
  let failingMutants = 0;
  for (let round = 0; round < rounds; round++) {
    const mutant = mutate(line, random);
    const parsed = await parseLine(mutant.line);
    expect(
      parsed.sources.flatMap(({ errors }) => errors),
      mutant.what,
    ).toEqual([]);
    if (expectAgreement(parsed, mutant.what).failing.length > 0) failingMutants++;
  }
  expect(failingMutants).toBeGreaterThan(rounds / 4);
});
