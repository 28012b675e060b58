// One YAML token can be a formula of any length, and an alias repeats it. So formulas have a limit of their own.
import { Tally } from '../../support/limit.js';
import { YAML_FORMULA_TOKENS } from './limits.js';
import { entriesOf, field, itemsOf, type YamlNode } from '../../support/yaml/tree.js';

function addConditions(node: YamlNode, formulas: YamlNode[]): void {
  for (const item of itemsOf(node)) addConditions(item, formulas);
  for (const { key, value } of entriesOf(node)) {
    if (key.text === 'when' && value.kind === 'scalar') formulas.push(value);
    else addConditions(value, formulas);
  }
}

/** Counts the constraints of a line file and each `when`, before any is parsed. */
export function checkFormulaSize(root: YamlNode): void {
  const formulas = [...itemsOf(field(root, 'constraints'))];
  for (const { key, value } of entriesOf(root)) if (key.text !== 'features') addConditions(value, formulas);
  const tokens = new Tally(YAML_FORMULA_TOKENS);
  if (!tokens.lacks(formulas.reduce((length, { span }) => length + span.end - span.start, 0))) return;
  for (const { span } of formulas) tokens.addMatches(/[\p{L}\p{N}\p{M}_]+|\S/gu, span);
}
