import { usageError } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { listed, quoted } from '../../diagnostics/words.js';
import type { Line } from '../line.js';

/** The line with just the tests of these names, or with all if none is given. Refuses a name that no test has. */
export function withOnlyTests<Some extends Line>(line: Some, only: readonly string[] = []): Some {
  if (only.length === 0) return line;
  const wanted = new Set(only.map((name) => name.normalize()));
  const names = [...new Set(line.tests.map(({ name }) => name.normalize()))];
  for (const name of wanted) {
    if (names.includes(name)) continue;
    const known = names.length > 0 ? `It has ${listed(names.map(quoted), 'and')}.` : undefined;
    throw usageError(`This line has no test ${quoted(name)}.`, didYouMean(name, names) ?? known);
  }
  return { ...line, tests: line.tests.filter(({ name }) => wanted.has(name.normalize())) };
}
