// Reads DIMACS CNF. Every variable is a feature. One that is always selected becomes the root, and the others its
// optional children; every other clause is a constraint.
import { warning } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import type { Clause, Literal } from '../../logic/cnf.js';
import { FALSE, feature, not, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { findHelpers, type Helpers } from './dimacs-helpers.js';
import { scanDimacs, type DimacsContent, type PlacedClause } from './dimacs-scan.js';
import type { ReadModel } from './format.js';
import { ModelBuilder } from './model-builder.js';

/** FeatureIDE's name for a root that it selects without saying so in a clause. */
const FREE_ROOT = '__Root__';

/** What the variables of a file stand for. */
interface Roles {
  readonly helpers?: Helpers;
  /** The variables up to this one are features. */
  readonly featureCount: number;
  readonly root?: number;
  /** The clause that selects the root. */
  readonly rootClause?: PlacedClause;
}

export function rolesOf({ variableCount, firstHelper, names, clauses }: DimacsContent): Roles {
  const bare = (): Clause[] => clauses.map(({ literals }) => literals);
  const helpers = firstHelper > 0 ? findHelpers(bare(), firstHelper, variableCount) : undefined;
  const featureCount = variableCount - (helpers?.inputs.length ?? 0);
  for (const [root, { name }] of names) {
    if (name !== FREE_ROOT || root < 1 || root > featureCount) continue;
    const isFree = !clauses.some(({ literals }) => literals.includes(root) || literals.includes(-root));
    if (isFree) return { helpers, featureCount, root };
    break;
  }
  let [root, rootClause]: [number?, PlacedClause?] = [];
  for (const clause of clauses) {
    const first = clause.literals.length === 1 ? clause.literals[0] : 0;
    if (first > 0 && first < (root ?? featureCount + 1)) [root, rootClause] = [first, clause];
  }
  return { helpers, featureCount, root, rootClause };
}

export function unusedName(wanted: string, taken: { has(name: string): boolean }): string {
  let name = wanted;
  while (taken.has(name)) name += '_';
  return name;
}

export function readDimacs(source: Source): ReadModel {
  const content = scanDimacs(source);
  const { header, clauseCount, names, clauses } = content;
  const { helpers, featureCount, root, rootClause } = rolesOf(content);
  const builder = new ModelBuilder(root ? {} : { inventedRoot: true });
  if (clauses.length !== clauseCount) {
    const message = `This line declares ${clauseCount} clauses, but the file has ${clauses.length}.`;
    builder.report(warning('model-syntax', message, header, { hint: 'Check that the file is complete.' }));
  }
  const taken = new Set([...names.values()].map(({ name }) => name));
  const nameOf = (variable: number): string => names.get(variable)?.name ?? unusedName(String(variable), taken);
  if (root) builder.addFeature(nameOf(root), names.get(root)?.span ?? rootClause!, undefined);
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
  return builder.finish(header, { dimacs: { source, constraintCount: builder.constraints.length } });
}
