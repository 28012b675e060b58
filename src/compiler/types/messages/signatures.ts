// The wording of errors about signatures.
import { error, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Type } from '../../core/type.js';
import type { Name } from '../../syntax/ast.js';
import type { Abbreviation, Specification } from '../definitions.js';
import { cluesTo } from './errors.js';
import { notesAround } from './notes.js';
import { printInFull, weakNames } from './print-type.js';

const MAX_TYPE_LENGTH = 400;

export function unknownSignature({ text, span }: Name, visible: readonly string[]): Diagnostic {
  return error('unknown-name', `No signature is called '${text}' here.`, span, {
    hint: didYouMean(text, visible) ?? `Define it first: signature ${text} = {{ val name : type }}`,
    clues: cluesTo('signature', text, visible),
  });
}

export function specifiedTwice(span: Span, name: string, first: Span | undefined): Diagnostic {
  return error('duplicate-component', `The signature has two items for '${name}'.`, span, {
    notes: notesAround(span, [{ span: first, message: 'The first is here.' }]),
  });
}

export function unfitForSignature(
  span: Span,
  module: string,
  side: 'has' | 'lacks',
  item: Specification,
  offered: Iterable<string>,
): Diagnostic {
  const notes = notesAround(span, [{ span: item.span, message: 'The signature says so here.' }]);
  if (side === 'lacks')
    return error(
      'duplicate-component',
      `'${module}' has a component '${item.name}', which its signature forbids.`,
      span,
      { notes },
    );
  const names = [...offered];
  return error(
    'missing-component',
    `'${module}' has no component '${item.name}', which its signature asks for.`,
    span,
    {
      notes,
      hint: didYouMean(item.name, names),
      clues: cluesTo('component', item.name, names, { owner: module }),
    },
  );
}

export function notInSignature(span: Span, parameter: string, name: string, offered: Iterable<string>): Diagnostic {
  return error('missing-component', `The signature of '${parameter}' has no component '${name}'.`, span, {
    hint: didYouMean(name, [...offered]) ?? `Add it to the signature: val ${name} : ...`,
  });
}

export function doesNotPass(span: Span, template: string, parameter: string, name?: string): Diagnostic {
  const what = name ? `The component '${name}' of '${parameter}' does` : `The components of '${parameter}' do`;
  return error('missing-component', `${what} not pass through '${template}'.`, span);
}

/** The types are printed whole: what differs may be a shared row, or a label that one lacks. */
export function lessGeneral(
  span: Span,
  name: string,
  { found, expected, written }: { found: Type; expected: Type; written: Span | undefined },
  abbreviations: readonly Abbreviation[],
  isArgument = false,
): Diagnostic {
  const weak = weakNames();
  const [has, wanted] = [found, expected].map((type) => printInFull([type], weak, { abbreviations })[0]);
  const cut = (text: string): string => (text.length > MAX_TYPE_LENGTH ? `${text.slice(0, MAX_TYPE_LENGTH)}...` : text);
  const lines = [
    `The component '${name}' is less general than the signature says.`,
    `found:    ${cut(has)}`,
    `expected: ${cut(wanted)}`,
  ];
  const rows =
    "In the signature of a parameter, a plain arrow fits every context. Write the exceptions as found, or as -[..'_e]-> to let the argument decide.";
  const hint =
    isArgument && /[-~]\[/.test(has)
      ? rows
      : has.includes("'_")
        ? "Only values are polymorphic. Define it with 'fun'."
        : undefined;
  return error('too-general', lines.join('\n'), span, {
    notes: notesAround(span, [{ span: written, message: 'The signature says so here.' }]),
    hint,
  });
}
