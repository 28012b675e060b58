// Writes DIMACS. Its readers take every variable for a feature, so rules are multiplied out wherever that is feasible.
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/words.js';
import type { Clause } from '../../logic/cnf.js';
import { Gates } from '../../logic/gates.js';
import { spellClauses } from '../../logic/spell-out.js';
import { ruleEncoder, rulesOf, variableOf, type Rule } from '../encode.js';
import type { FeatureModel } from '../feature-model.js';
import { describeRule } from '../wording.js';
import { unusedName } from './dimacs.js';
import { findHelpers, HELPERS_COMMENT } from './dimacs-helpers.js';
import type { WrittenModel } from './format.js';
import { boundFormula, Losses } from './writing.js';

const MOST_LITERALS_IN_A_RULE = 250_000;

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
  return [...(isFlat ? [] : [tree]), ...losses.warnings()];
}

export function writeDimacs(model: FeatureModel): WrittenModel {
  const names = model.features.map(({ name }) => name);
  const clauses: Clause[] = [];
  const addVariable = (): number => names.push(unusedName(`helper_${names.length + 1}`, model.indexOf));
  const encode = ruleEncoder(model, new Gates({ addVariable, addClause: (clause) => clauses.push(clause) }));
  const tooLarge: Rule[] = [];
  for (const rule of rulesOf(model)) {
    let spelt: Clause[] | undefined;
    if (rule.kind === 'constraint' || 'group' in rule) {
      const formula = rule.kind === 'constraint' ? rule.constraint.formula : boundFormula(model, rule);
      spelt = formula && spellClauses(formula, (name) => variableOf(model, name), MOST_LITERALS_IN_A_RULE);
      if (!spelt) tooLarge.push(rule);
    }
    for (const clause of spelt ?? encode(rule)) clauses.push(clause);
  }

  const diagnostics = lossesOf(model);
  // An invented root, variable 1, is true and goes.
  const skipped = model.inventedRoot ? 1 : 0;
  const shift = (clause: Clause): Clause => clause.filter((l) => l !== -1).map((l) => l - Math.sign(l));
  const body = skipped ? clauses.filter((clause) => !clause.includes(1)).map(shift) : clauses;
  const head = names.slice(skipped).map((name, index) => `c ${index + 1} ${printName(name)}`);
  const variableCount = head.length;
  const helperCount = names.length - model.features.length;
  if (helperCount > 0) {
    const first = variableCount - helperCount + 1;
    const readers = findHelpers(body, first, variableCount) ? 'other tools' : 'polyr and other tools';
    const message =
      `Some rules are too large to multiply out, so the file has ${counted(helperCount, 'helper variable')}. ` +
      `The features decide their values, so the number of variants is kept; but ${readers} will take them for features.`;
    const notes = tooLarge.slice(0, 5).map((rule) => describeRule(model, rule));
    diagnostics.push(warning('convert-loss', message, undefined, { notes }));
    head.push(`${HELPERS_COMMENT} ${first}`);
  }
  const lines = body.map((clause) => [...clause, 0].join(' '));
  return { text: [...head, `p cnf ${variableCount} ${body.length}`, ...lines, ''].join('\n'), diagnostics };
}
