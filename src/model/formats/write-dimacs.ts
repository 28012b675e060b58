// Writes DIMACS. Its readers take every variable for a feature, so rules are multiplied out wherever that is feasible.
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/words.js';
import { withoutComparisons } from '../../logic/arithmetic/spell-comparison.js';
import type { Clause } from '../../logic/cnf.js';
import { Gates } from '../../logic/gates.js';
import { spellClauses } from '../../logic/spell-out.js';
import { ruleEncoder, rulesOf, variableOf, type Rule } from '../encode.js';
import type { FeatureModel } from '../feature-model.js';
import type { KeptOfModel } from '../kept.js';
import { describeRule } from '../wording.js';
import { rolesOf, unusedName } from './dimacs.js';
import { findHelpers, HELPERS_COMMENT } from './dimacs-helpers.js';
import { scanDimacs } from './dimacs-scan.js';
import type { WrittenModel } from './format.js';
import { boundFormula, comparisonLosses, Losses } from './writing.js';

const MAX_LITERALS_IN_A_RULE = 250_000;

function printName(name: string): string {
  return /^[\s"]|\s$|[\p{Cc}\p{Cs}]/u.test(name) ? JSON.stringify(name) : name;
}

function lossesOf(model: FeatureModel): Diagnostic[] {
  const losses = new Losses(model);
  model.features.forEach(({ abstract, description, attributes }, index) => {
    if (index === 0 && model.inventedRoot) return;
    if (abstract) losses.add('DIMACS cannot mark a feature as abstract.', index);
    if (description) losses.add('DIMACS holds no descriptions.', index);
    if (attributes.size > 0) losses.add('DIMACS holds no attributes.', index);
  });
  const isFlat = model.features.every(({ groups }, index) =>
    groups.every(({ kind }) => index === 0 && kind === 'optional'),
  );
  const tree = warning('convert-loss', 'DIMACS holds no tree: parents, groups and constraints all became clauses.');
  return [...(isFlat ? [] : [tree]), ...losses.warnings(), ...comparisonLosses(model, 'DIMACS')];
}

/** The variables and clauses that a file starts with. */
interface Start {
  readonly head: string[];
  readonly clauses: Clause[];
  readonly variableCount: number;
  /** The variable of each feature. A root that no clause selects has 0, and so stays out of all clauses. */
  readonly variables: readonly number[];
  /** The first variable that is no feature. */
  readonly firstHelper: number;
  /** Those that `clauses` do not say yet. */
  readonly rules: readonly Rule[];
}

function freshStart(model: FeatureModel): Start {
  const head = model.features.map(({ name }, index) => `c ${index + 1} ${printName(name)}`);
  const variables = model.features.map((_, index) => index + 1);
  const variableCount = variables.length;
  return { head, clauses: [], variableCount, variables, firstHelper: variableCount + 1, rules: rulesOf(model) };
}

/** Other files refer to variables and clauses by their numbers, so those of a DIMACS file stay. */
function keptStart(model: FeatureModel, { source, constraintCount }: NonNullable<KeptOfModel['dimacs']>): Start {
  const content = scanDimacs(source);
  const { variableCount, names } = content;
  const { featureCount, root = Infinity, rootClause } = rolesOf(content);
  const head = [...names]
    .filter(([variable]) => variable >= 1 && variable <= variableCount)
    .map(([variable, { name, marked }]) => `c ${variable}${marked ? '$' : ''} ${printName(name)}`);
  const variables = model.features.map((_, index) => (index < root ? index : index + 1));
  if (rootClause) variables[0] = root;
  const added = new Set(model.constraints.slice(constraintCount));
  const rules = added.size > 0 ? rulesOf(model).filter((r) => r.kind === 'constraint' && added.has(r.constraint)) : [];
  const clauses = content.clauses.map(({ literals }) => literals);
  return { head, clauses, variableCount, variables, firstHelper: featureCount + 1, rules };
}

/** In the encoding's own numbers: the features from 1, and then the helpers. */
function clausesOf(model: FeatureModel, rules: readonly Rule[]): [Clause[], helperCount: number, tooLarge: Rule[]] {
  const clauses: Clause[] = [];
  let count = model.features.length;
  const gates = new Gates({ addVariable: () => ++count, addClause: (clause) => clauses.push(clause) });
  const encode = ruleEncoder(model, gates);
  const tooLarge: Rule[] = [];
  for (const rule of rules) {
    let spelt: Clause[] | undefined;
    if (rule.kind === 'constraint' || 'group' in rule) {
      const formula =
        rule.kind === 'constraint' ? withoutComparisons(rule.constraint.formula) : boundFormula(model, rule);
      spelt = formula && spellClauses(formula, (name) => variableOf(model, name), MAX_LITERALS_IN_A_RULE);
      if (!spelt) tooLarge.push(rule);
    }
    for (const clause of spelt ?? encode(rule)) clauses.push(clause);
  }
  return [clauses, count - model.features.length, tooLarge];
}

export function writeDimacs(model: FeatureModel): WrittenModel {
  const start = model.kept?.dimacs ? keptStart(model, model.kept.dimacs) : freshStart(model);
  const { head, clauses, variables, firstHelper } = start;
  const [added, helperCount, tooLarge] = clausesOf(model, start.rules);
  const numberOf = (own: number): number => variables[own - 1] ?? start.variableCount + own - variables.length;
  for (const clause of added) {
    if (variables[0] === 0 && clause.includes(1)) continue;
    clauses.push(clause.map((literal) => Math.sign(literal) * numberOf(Math.abs(literal))).filter((l) => l !== 0));
  }
  const variableCount = start.variableCount + helperCount;
  for (let helper = start.variableCount + 1; helper <= variableCount; helper++) {
    head.push(`c ${helper} ${unusedName(`helper_${helper}`, model.indexOf)}`);
  }
  if (firstHelper <= variableCount) head.push(`${HELPERS_COMMENT} ${firstHelper}`);

  const diagnostics = lossesOf(model);
  if (helperCount > 0) {
    const readers = findHelpers(clauses, firstHelper, variableCount) ? 'other tools' : 'polyr and other tools';
    const message =
      `Some rules are too large to multiply out, so the file has ${counted(helperCount, 'helper variable')}. ` +
      `The features decide their values, so the number of variants is kept; but ${readers} will take them for features.`;
    const notes = tooLarge.slice(0, 5).map((rule) => describeRule(model, rule));
    diagnostics.push(warning('convert-loss', message, undefined, { notes }));
  }
  const lines = clauses.map((clause) => [...clause, 0].join(' '));
  return { text: [...head, `p cnf ${variableCount} ${clauses.length}`, ...lines, ''].join('\n'), diagnostics };
}
