// Why a selection is refused, in words.
import { error, type Diagnostic, type Note } from '../diagnostics/diagnostic.js';
import { counted, listed, quoted } from '../diagnostics/words.js';
import type { Literal } from '../logic/cnf.js';
import { references } from '../logic/formula.js';
import { voidError } from './anomalies.js';
import { variableOf, type Rule } from './encode.js';
import { explainConflict } from './explain.js';
import type { FeatureModel } from './feature-model.js';
import type { Choice } from './feature-names.js';
import type { Reasoner } from './reasoner.js';
import { describeBreach, describeRule, listedFeatures, neededOf } from './wording.js';

const MAX_DECISIONS_SHOWN = 10;
/** One more than a list shows in full. */
const MAX_OPTIONS_TRIED = 10;

function about(product: Choice | undefined, state: string, sentence: string): string {
  return product ? `The product ${quoted(product.name)} is ${state}. ${sentence}` : sentence;
}

export function sayConflict(model: FeatureModel, literals: readonly Literal[]): string {
  const [wanted, refused] = [1, -1].map((sign) => literals.filter((l) => l * sign > 0).map((l) => l * sign - 1));
  const [on, off] = [listedFeatures(model, wanted, 'and'), listedFeatures(model, refused, 'or')];
  if (wanted.length === 0) return `Every valid variant has ${off}.`;
  if (refused.length === 0)
    return wanted.length > 1 ? `${on} cannot be selected together.` : `No valid variant has ${on}.`;
  return on === off ? `${on} is both wanted and refused.` : `${on} cannot be selected without ${off}.`;
}

function wayOut({ model, solver }: Reasoner, all: readonly Literal[], blamed: readonly Literal[]): string {
  const tried = blamed.slice(0, MAX_OPTIONS_TRIED);
  const enough = tried.filter((literal) => solver.solveNear(all.filter((other) => other !== literal)));
  const options = (enough.length > 0 ? enough : tried).map(
    (literal) => `${literal > 0 ? 'leave out' : 'allow'} ${quoted(model.features[Math.abs(literal) - 1].name)}`,
  );
  const sentence = `${listed(options, 'or')}.${enough.length > 0 ? '' : ' Other choices conflict too.'}`;
  return sentence[0].toUpperCase() + sentence.slice(1);
}

/** For choices that no valid variant has. */
export function conflictError(reasoner: Reasoner, choices: ReadonlyMap<Literal, Choice>, product?: Choice): Diagnostic {
  const ofModel = voidError(reasoner);
  if (ofModel) return ofModel;
  const { model } = reasoner;
  const all = [...choices.keys()];
  const { choices: blamed, reasons } = explainConflict(reasoner, all)!;
  const chosen = blamed.flatMap((literal): Note[] => {
    const { name, span } = choices.get(literal)!;
    return span ? [{ message: `${quoted(name)} is ${literal > 0 ? 'chosen' : 'refused'} here.`, span }] : [];
  });
  const message = about(product, 'not valid', sayConflict(model, blamed));
  const details = { notes: [...chosen, ...reasons], hint: wayOut(reasoner, all, blamed) };
  return error('selection-conflict', message, product?.span ?? reasons.at(-1)?.span, details);
}

interface Wording {
  readonly product?: Choice;
  readonly otherWay?: string;
}

function undecidedError(
  reasoner: Reasoner,
  rule: Rule,
  selected: ReadonlySet<number>,
  { product, otherWay }: Wording,
): Diagnostic {
  const { model, solver } = reasoner;
  const names = [...selected].map((variable) => model.features[variable - 1].name);
  const reason = rule.kind === 'constraint' ? describeBreach(model, rule, names, ' so far') : describeRule(model, rule);
  let candidates: readonly number[] = [];
  let sentence = 'A constraint is still to be met.';
  if (rule.kind === 'constraint') {
    candidates = [...new Set(references(rule.constraint.formula).map(({ name }) => variableOf(model, name) - 1))];
  } else if (rule.kind === 'atLeast') {
    candidates = rule.group.members;
    const members = listedFeatures(model, candidates, 'and');
    sentence = `A group is still to be decided: ${quoted(model.features[rule.parent].name)} needs ${neededOf(rule.group)}${members}.`;
  }
  // Only options that the hint will show are worth a question to the solver.
  let confirmed = 0;
  const options = candidates.filter((index) => {
    if (selected.has(index + 1) || solver.value(index + 1) < 0) return false;
    return confirmed >= MAX_OPTIONS_TRIED || (solver.solveNear([index + 1]) && ++confirmed > 0);
  });
  const add = `Add ${listedFeatures(model, options, 'or')}`;
  const hint = product ? `${add} to the product.` : `${add}${otherWay ? `, or ${otherWay}` : ''}.`;
  const notes = product?.span || rule.kind === 'constraint' ? [reason] : [];
  return error('selection-incomplete', about(product, 'incomplete', sentence), product?.span ?? reason.span, {
    notes,
    hint,
  });
}

/** For choices, pushed on the solver, that leave the rules `open` to be met by features not among `selected`. */
export function undecidedErrors(
  reasoner: Reasoner,
  open: readonly Rule[],
  selected: ReadonlySet<number>,
  wording: Wording,
): Diagnostic[] {
  const { product } = wording;
  const shown = open.slice(0, MAX_DECISIONS_SHOWN).map((rule) => undecidedError(reasoner, rule, selected, wording));
  if (shown.length === open.length) return shown;
  const message = about(
    product,
    'incomplete',
    `That leaves ${counted(open.length - shown.length, 'more decision')} open.`,
  );
  return [...shown, error('selection-incomplete', message, product?.span)];
}
