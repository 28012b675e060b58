// A component's rules as an annotated file: each rule defines the module anew, over the definition before it.
import { tokenize } from '../../compiler/syntax/lexer.js';
import { parseModuleExpression } from '../../compiler/syntax/parser.js';
import { attempt, error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { and, not, or, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import type { Component, Line, Rule } from '../line.js';
import { MappedText } from './mapped-text.js';
import { parseCode, type Code } from '../parse-code.js';

export interface AppliedRule {
  readonly rule: Rule;
  readonly kind: 'use' | 'wrap';
  readonly applies: Formula;
}

/** Where some `use` holds, so that the component exists. */
export function coverage({ uses }: Component): Formula {
  return or(uses.map(({ when }) => when));
}

export function appliedRules(component: Component): AppliedRule[] {
  const { uses, wraps } = component;
  const covered = coverage(component);
  const first = (at: number): Formula => and([...uses.slice(0, at).map(({ when }) => not(when)), uses[at].when]);
  return [
    ...uses.map((rule, at): AppliedRule => ({ rule, kind: 'use', applies: first(at) })),
    ...wraps.map((rule): AppliedRule => ({ rule, kind: 'wrap', applies: and([covered, rule.when]) })),
  ];
}

function isName(span: Span): boolean {
  return /^[A-Za-z][\w']*$/.test(textOf(span)) && tokenize(span).kinds[0] === 'name';
}

function ruleErrors({ name, span, uses, wraps }: Component): Diagnostic[] {
  const errors: Diagnostic[] = [];
  if (!isName(span)) {
    const hint = "A module's name is a letter and then letters, digits, _ and ', and is no keyword.";
    errors.push(error('line-file', `'${name}' cannot be the name of a module.`, span, { hint }));
  }
  for (const { code } of uses) attempt(errors, () => parseModuleExpression(code));
  for (const { code } of wraps) {
    const hint = "For more, define a template of one argument in a source file, as in 'template T (Below) = ...'.";
    if (!isName(code)) errors.push(error('line-file', "'wrap' takes just the name of a template.", code, { hint }));
  }
  return errors;
}

export function parseComponent(component: Component, line: Line): Code {
  const errors = ruleErrors(component);
  if (errors.length > 0) return { errors };
  const { name, span } = component;
  const text = new MappedText();
  for (const { rule, kind, applies } of appliedRules(component)) {
    if (applies.kind !== 'constant') text.add(`@when (${printFormula(applies)}) `, rule.span);
    else if (!applies.value) continue;
    text.add('module ', rule.code).add(name, span, true).add(' = ', rule.code);
    text.add(textOf(rule.code).trimEnd(), rule.code, true).add(kind === 'wrap' ? ` (${name})\n` : '\n', rule.code);
  }
  const { path, name: fileName = path } = line.source;
  return parseCode(text.toSource(`${path} (${name})`, `${fileName} (${name})`), line.model);
}
