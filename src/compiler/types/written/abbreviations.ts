// `type name ('a) = t`.
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import type { Abbreviation } from '../definitions.js';
import { definedTwiceInGroup } from '../messages/errors.js';
import * as errors from '../messages/written-types.js';
import { generalise, tupleType } from '../rules/build.js';
import { boxed } from './bundles.js';
import { readType } from './read-type.js';
import { bindMention, VariableScope } from './variables.js';

/** Types are printed with these names, so they keep their meaning. */
const FIXED_NAMES = ['int', 'bool', 'string'];

function checkHead(checker: Checker, { name, parameters, type }: ast.TypeDeclaration): void {
  if (FIXED_NAMES.includes(name.text)) checker.fail(name.span, () => errors.builtInRedefined(name));
  if (type.kind === 'namedType' && type.name.text === name.text) checker.fail(type.span, errors.abbreviatesItself);
  for (const { text, span } of parameters) {
    const first = parameters.find((other) => other.text === text)!;
    if (first.span !== span) checker.fail(span, () => definedTwiceInGroup(span, text, first.span));
  }
}

export function defineAbbreviation(checker: Checker, declaration: ast.TypeDeclaration): Abbreviation {
  checkHead(checker, declaration);
  const parameters = declaration.parameters.map(({ text }) => text);
  const { whole, slots } = checker.deeper(() => {
    const { type, mentions, plainRows } = readType(checker, declaration.type, 'made', declaration);
    const own = new VariableScope(checker);
    for (const mention of mentions) {
      const unbound = (): void => checker.fail(mention.span, () => errors.notAParameter(mention, declaration));
      if (parameters.includes(mention.name)) checker.within(mention.when, () => own.bind(mention));
      else bindMention(checker, mention, unbound);
    }
    const rows = [plainRows.made, plainRows.given].map((each) => tupleType(checker, each));
    const holes = own.variables.map((variable) => boxed(checker, variable.type, variable.sort));
    return {
      whole: tupleType(checker, [type, ...rows, ...holes]),
      slots: own.variables.map(({ name, sort, when }) => ({ parameter: parameters.indexOf(name), sort, when })),
    };
  });
  const { name, type } = declaration;
  return { name: name.text, parameters, slots, scheme: generalise(checker, whole), span: type.span };
}
