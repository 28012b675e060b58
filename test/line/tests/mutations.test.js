// Plants a mistake under a condition in the project's own lines. POLYR_TEST_MUTATIONS sets how often.
import path from 'node:path';
import { expect, test } from 'vitest';
import { forEachChild } from '../../../src/compiler/syntax/children.ts';
import { parseLine } from '../../../src/line/parse-line.ts';
import { holds } from '../../../src/logic/formula.ts';
import { Random } from '../../../src/logic/random.ts';
import { sampleVariants } from '../../../src/model/sample.ts';
import { root } from '../../support/cli.js';
import { loadLine } from '../../support/host.js';
import { expectSameVerdicts, truthOf } from './truth.js';

const rounds = Number(process.env.POLYR_TEST_MUTATIONS ?? 0);
const MUTATED_AT_ONCE = 3;

/** Places in a file, each with something else of the same type. */
function slipsOf({ source, declarations }) {
  const slips = [];
  const visit = (tree) => {
    const wrongly = (part, wrong) =>
      slips.push({ ...part.span, wrong: wrong(source.text.slice(part.span.start, part.span.end)) });
    const isPlain = (part) => part && ['integer', 'string', 'name'].includes(part.kind);
    if (tree.kind === 'compare' && isPlain(tree.right)) wrongly(tree.right, (text) => `(${text}) + 1`);
    if (tree.kind === 'arithmetic' && isPlain(tree.first)) wrongly(tree.first, (text) => `(${text}) - 1`);
    for (const part of tree.kind === 'concat' ? tree.operands : tree.kind === 'apply' ? [tree.argument] : [])
      if (part?.kind === 'string') wrongly(part, (text) => `${text} ^ "x"`);
    forEachChild(tree, visit);
  };
  declarations.forEach(visit);
  return slips;
}

/** The slip hides in variants that agree with `witness` on a few features. */
function mutate(line, witness, random) {
  const pick = (items) => items[random.below(items.length)];
  const entry = pick(line.sources.filter(({ file, when }) => holds(when, witness) && slipsOf(file).length > 0));
  const { start, end, wrong } = pick(slipsOf(entry.file));
  const names = Array.from({ length: 1 + random.below(3) }, () => pick(line.model.features).name);
  const formula = names.map((name) => (witness.has(name) ? name : `not ${name}`)).join(' and ');
  const { text } = entry.source;
  const planted = `(@if (${formula}) then ${wrong} else ${text.slice(start, end)})`;
  const source = { ...entry.source, text: text.slice(0, start) + planted + text.slice(end) };
  const sources = line.sources.map((each) => (each === entry ? { ...each, source } : each));
  return { what: `${planted} at ${start} of ${source.path}`, line: { ...line, sources } };
}

test.each([
  { name: 'sal', usually: 1, size: 12, tests: 9, calls: 10_000 },
  { name: 'graph', usually: 1, size: 8, tests: 15, calls: 40_000 },
  { name: 'box', usually: 1, size: 2, tests: 10, calls: 300_000 },
])(
  'mutations of $name get the verdicts of their variants',
  { timeout: 0 },
  async ({ name, usually, size, tests, calls }) => {
    const original = await parseLine(await loadLine(path.join(root, `product-lines/${name}.yaml`)));
    const random = new Random(3);
    let failures = 0;
    for (let round = 0; round < (rounds || usually); round++) {
      const variants = sampleVariants(
        original.model,
        { kind: 'random', size: rounds ? Math.max(size, 4) : size },
        { seed: round },
      );
      let [line, context] = [original, name];
      for (let count = 0; count < MUTATED_AT_ONCE; count++) {
        const mutant = mutate(line, new Set(variants[0].features), random);
        [line, context] = [await parseLine(mutant.line), `${context}\n${mutant.what}`];
      }
      const applying = line.tests.filter(({ when }) => variants.some(({ features }) => holds(when, new Set(features))));
      const chosen = rounds ? applying : applying.slice(0, tests);
      // A slip can make a loop endless. Both ways must then give up, and they have ample room for all other runs.
      const truth = truthOf(line, variants, chosen, calls / 1000);
      const options = { steps: 20 * calls, isWhole: name === 'sal' };
      failures += await expectSameVerdicts(
        line,
        truth,
        chosen.map((each) => [each, each]),
        context,
        options,
      );
    }
    if (rounds) console.log(name, failures);
    if (rounds || name === 'sal') expect(failures).toBeGreaterThan(0);
  },
);
