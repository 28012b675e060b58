// Reads DIMACS CNF. Every variable is a feature. One that a unit clause selects becomes the root, and the others its
// optional children; every other clause is a constraint.
import { warning } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import type { Clause, Literal } from '../../logic/cnf.js';
import { FALSE, feature, not, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { findHelpers, HELPERS_COMMENT } from './dimacs-helpers.js';
import { syntaxFault, type ReadModel } from './format.js';
import { MAX_FEATURES, ModelBuilder, tooManyFeatures } from './model-builder.js';

interface PlacedClause extends Span {
  readonly literals: Literal[];
  end: number;
}

interface Content {
  readonly header: Span;
  readonly variableCount: number;
  readonly clauseCount: number;
  readonly firstHelper: number;
  readonly names: ReadonlyMap<number, { readonly name: string; readonly span: Span }>;
  readonly clauses: readonly PlacedClause[];
}

const HEADER_HINT = "Before its clauses, DIMACS has a line such as 'p cnf 3 2', for 3 variables and 2 clauses.";

function unquoted(name: string): string {
  if (!/^".*"$/s.test(name)) return name;
  try {
    return JSON.parse(name) as string;
  } catch {
    return name.slice(1, -1);
  }
}

function scan(source: Source): Content {
  const { text } = source;
  const names = new Map<number, { name: string; span: Span }>();
  const clauses: PlacedClause[] = [];
  let header: Span | undefined;
  let [variableCount, clauseCount, firstHelper] = [0, 0, 0];
  let open: PlacedClause | undefined;
  // SATLIB ends its files with a line '%'.
  const token = /[cp%][^\r\n]*|\S+/g;
  for (let match; (match = token.exec(text)) && match[0][0] !== '%';) {
    const [found, start, end] = [match[0], match.index, token.lastIndex];
    if (found[0] === 'c') {
      if (found.startsWith(HELPERS_COMMENT)) firstHelper = Number(found.slice(HELPERS_COMMENT.length));
      // Extractors of Kconfig mark their own variables with a '$'.
      const named = /^c\s+(\d+)\$?\s+(\S.*)/s.exec(found.trimEnd());
      const span = named && { source, start: start + named[0].length - named[2].length, end: start + named[0].length };
      if (named && span) names.set(Number(named[1]), { name: unquoted(named[2]).normalize(), span });
    } else if (found[0] === 'p') {
      if (header) throw syntaxFault("This is a second 'p' line.", { source, start, end });
      header = { source, start, end };
      const counts = /^p\s+cnf\s+(\d+)\s+(\d+)\s*$/.exec(found);
      if (!counts) throw syntaxFault("Expected 'p cnf' and two numbers.", header, HEADER_HINT);
      [variableCount, clauseCount] = [Number(counts[1]), Number(counts[2])];
      if (variableCount >= MAX_FEATURES) throw tooManyFeatures(header);
    } else {
      if (!header) throw syntaxFault(`Expected 'p cnf', but found '${found}'.`, { source, start, end }, HEADER_HINT);
      if (!/^[-+]?\d+$/.test(found))
        throw syntaxFault(`Expected a number, but found '${found}'.`, { source, start, end });
      const literal = Number(found);
      if (Math.abs(literal) > variableCount) {
        const message = `There is no variable ${Math.abs(literal)}: the 'p cnf' line declares ${variableCount}.`;
        throw syntaxFault(message, { source, start, end });
      }
      if (!open) clauses.push((open = { source, start, end, literals: [] }));
      open.end = end;
      if (literal === 0) open = undefined;
      else open.literals.push(literal);
    }
  }
  if (!header) throw syntaxFault("This file has no 'p cnf' line.", { source, start: 0, end: 0 }, HEADER_HINT);
  if (open && clauses.length < clauseCount) {
    throw syntaxFault("The file ends inside this clause, and before all that the 'p cnf' line declares.", open);
  }
  // Some writers end the file with one more 0.
  if (clauses.length === clauseCount + 1 && clauses[clauseCount].literals.length === 0) clauses.pop();
  return { header, variableCount, clauseCount, firstHelper, names, clauses };
}

export function unusedName(wanted: string, taken: { has(name: string): boolean }): string {
  let name = wanted;
  while (taken.has(name)) name += '_';
  return name;
}

export function readDimacs(source: Source): ReadModel {
  const { header, variableCount, clauseCount, firstHelper, names, clauses } = scan(source);
  const builder = new ModelBuilder();
  if (clauses.length !== clauseCount) {
    const message = `This line declares ${clauseCount} clauses, but the file has ${clauses.length}.`;
    builder.report(warning('model-syntax', message, header, { hint: 'Check that the file is complete.' }));
  }
  const taken = new Set([...names.values()].map(({ name }) => name));
  const nameOf = (variable: number): string => names.get(variable)?.name ?? unusedName(String(variable), taken);
  const helpers =
    firstHelper > 0
      ? findHelpers(
          clauses.map(({ literals }) => literals),
          firstHelper,
          variableCount,
        )
      : undefined;
  const featureCount = variableCount - (helpers?.inputs.length ?? 0);
  const units = clauses.filter(({ literals: [first, second] }) => !second && first > 0 && first <= featureCount);
  const rootClause = units.sort((a, b) => a.literals[0] - b.literals[0]).at(0);
  const root = rootClause?.literals[0];
  if (root) builder.addFeature(nameOf(root), names.get(root)?.span ?? rootClause, undefined);
  else builder.addFeature(unusedName('Root', taken), header, undefined, { abstract: true });

  const group = builder.addGroup(0, 'optional', header);
  const [positive, negative]: Formula[][] = [[FALSE], [FALSE]];
  for (let variable = 1; variable <= featureCount; variable++) {
    if (variable !== root) builder.addFeature(nameOf(variable), names.get(variable)?.span ?? header, group);
    positive.push(feature(nameOf(variable)));
    negative.push(not(positive[variable]));
  }
  const disjunction = (clause: Clause): Formula => {
    const operands = clause.map((literal) => (literal > 0 ? positive[literal] : negative[-literal]));
    return operands.length > 1 ? { kind: 'or', operands } : (operands[0] ?? FALSE);
  };
  for (const inputs of helpers?.inputs ?? []) negative.push(not(positive[positive.push(disjunction(inputs)) - 1]));
  const words = new Map<Literal, string>();
  const wordOf = (literal: Literal): string =>
    words.get(literal) ?? words.set(literal, printFormula(disjunction([literal]))).get(literal)!;
  clauses.forEach((span, index) => {
    if (span === rootClause || helpers?.definitions.has(index)) return;
    // Joined by +, so that no text is copied until it is shown.
    const text = span.literals.reduce((left, literal) => (left && left + ' or ') + wordOf(literal), '') || 'false';
    builder.constraints.push({ formula: disjunction(span.literals), text, span });
  });
  const { model, diagnostics } = builder.finish(header);
  return { model: root ? model : { ...model, inventedRoot: true }, diagnostics };
}
