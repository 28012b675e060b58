// Makes sure that each test of a line either runs or is reported as not run.
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/words.js';
import type { Line, LineTest, Variant } from '../line/line.js';
import { and, holds, type Formula } from '../logic/formula.js';
import { Reasoner } from '../model/reasoner.js';
import { variantNamer } from '../model/variant-names.js';

const MAX_TESTS_NAMED = 20;

/** Tells whether a condition holds in one of the variants. */
export function holdsInAny(variants: readonly Variant[], condition: Formula): boolean {
  return variants.some(({ features }) => holds(condition, new Set(features)));
}

/** The sample, then a few variants for the tests that it leaves out. The same on every machine. */
export function extendedForTests(line: Line, sample: readonly Variant[]): readonly Variant[] {
  let open = line.tests.map(({ when }) => when).filter((when) => !holdsInAny(sample, when));
  if (open.length === 0) return sample;
  const reasoner = new Reasoner(line.model);
  const nameOf = variantNamer(line.model);
  const extended = [...sample];
  open = open.filter((when) => reasoner.isPossible(when));
  while (open.length > 0) {
    // Each new variant runs as many of these tests as can hold in one variant.
    const taken: Formula[] = [];
    for (const when of open) if (reasoner.isPossible(and([...taken, when]))) taken.push(when);
    const features = reasoner.find(and(taken))!;
    extended.push({ name: nameOf(features), features });
    const selected = new Set(features);
    open = open.filter((when) => !holds(when, selected));
  }
  return extended;
}

/** Names the tests that no chosen variant runs. Those that no valid variant runs need another remedy. */
export function notRunWarnings(line: Line, tests: readonly LineTest[]): Diagnostic[] {
  if (tests.length === 0) return [];
  const reasoner = new Reasoner(line.model);
  const possible = new Set(tests.filter(({ when }) => reasoner.isPossible(when)));
  const impossible = tests.filter((test) => !possible.has(test));
  const about = (some: readonly LineTest[], variants: string, hint: string): Diagnostic[] => {
    if (some.length === 0) return [];
    const names = some.map(({ name }) => quoted(name));
    const [subject, whose] = some.length > 1 ? [`${some.length} tests`, 'their'] : ['One test', 'its'];
    const message = `${subject} never ran, since no ${variants} variant meets ${whose} 'when': ${listed(names, 'and', MAX_TESTS_NAMED)}.`;
    return [warning('test-not-run', message, some[0].span, { hint })];
  };
  return [
    ...about([...possible], 'chosen', 'With --all or --sample pairwise, every test runs.'),
    ...about(impossible, 'valid', "Change the 'when', or the model."),
  ];
}
