// Words a clash of types: what differs, why it was expected, and where each side comes from.
import { error, type Diagnostic, type Note } from '../../../diagnostics/diagnostic.js';
import { lineKey } from '../../../diagnostics/slips.js';
import { contains, textOf, type Span } from '../../../diagnostics/source.js';
import { resolve, rowContents, type Type } from '../../core/type.js';
import type { Abbreviation } from '../definitions.js';
import { newConstructed } from '../plain/nodes.js';
import type { Mismatch, Step } from '../store.js';
import { explainLabels, isTupleClash } from './labels.js';
import { notesAround } from './notes.js';
import { isTupleRow } from './layout.js';
import { printBriefly } from './print-type.js';
import { headline, otherPlace, SIBLINGS, type Reason } from './reasons.js';
import { explainTwice } from './twice.js';

export interface Failure<Kind extends Mismatch['kind'] = Mismatch['kind']> {
  readonly mismatch: Mismatch & { readonly kind: Kind };
  readonly actual: Type;
  readonly expected: Type;
  readonly span: Span;
  readonly reason: Reason;
  readonly abbreviations: readonly Abbreviation[];
}

function describeStep(step: Step): string | undefined {
  if ('label' in step) {
    if (step.within === 'sum') return `the payload of \`${step.label}`;
    return /^\d/.test(step.label) ? `part ${step.label}` : `the field '${step.label}'`;
  }
  if (step.within === 'list') return 'the elements';
  if (step.within === 'function') return ['the parameter', 'the result', 'the exceptions'][step.part];
  return step.within === 'cases' ? [undefined, 'the result', 'the exceptions'][step.part] : undefined;
}

function describePath(path: readonly Step[]): string {
  const steps = path.flatMap((step) => describeStep(step) ?? []);
  return (steps.length > 3 ? [...steps.slice(0, 3), '...'] : steps).join(' of ');
}

function isTuple(type: Type): boolean {
  const row = type.kind === 'record' ? rowContents(type.parts[0]) : undefined;
  return row !== undefined && row.fields.size > 1 && isTupleRow(row);
}

function shapeHint(actual: Type, expected: Type, { kind, name }: Reason, isNested: boolean): string | undefined {
  const pair = `${actual.kind} ${expected.kind}`;
  if (kind === 'step')
    return actual.kind === 'function'
      ? 'Is an argument missing?'
      : 'To drop a value on purpose: let val _ = ... in ... end';
  if (kind === 'main' || kind === 'program')
    return actual.kind === 'record' ? 'End it with a status, as in: (...; 0)' : undefined;
  if (kind === 'callee') return "Is an operator, a comma or a ';' missing after it?";
  if (kind === 'operand' && actual.kind === 'string' && expected.kind === 'int') {
    return name === '+' ? "Join strings with '^'." : undefined;
  }
  if (kind === 'argument' && !isNested && isTuple(actual) !== isTuple(expected)) {
    return isTuple(expected)
      ? 'Does it take its arguments together, as in f (a, b)?'
      : 'Does it take its arguments one by one, as in f a b?';
  }
  if (pair === 'mutable record') return "A mutable record is written {| .. |} and read with '!'.";
  if (pair === 'record mutable') return "An immutable record is written { .. } and read with '.'.";
  if (pair === 'int string') return 'String.fromInt turns an int into a string.';
  if (pair === 'string int') return 'String.toInt reads an int from a string.';
  if (pair === 'int bool') return 'An int is no truth value: compare it, as in n <> 0.';
  return actual.kind === 'function' && expected.kind !== 'function' ? 'Is an argument missing?' : undefined;
}

const isCalleeAt = (origin: Span, argument: Span, { name }: Reason): boolean =>
  (textOf(origin) === name && lineKey(origin) === lineKey(argument)) ||
  (contains(argument, origin) && origin.start === argument.start && /^\w+\.\w+$/.test(textOf(origin)));

function explainShape(
  { span, reason, abbreviations }: Failure,
  actual: Type,
  expected: Type,
  path: readonly Step[],
): Diagnostic {
  const [found, wanted] = printBriefly([actual, expected], abbreviations);
  const where = describePath(path);
  const lines = [headline(reason), ...(where ? [`In ${where}:`] : []), `found:    ${found}`, `expected: ${wanted}`];
  // The type of a function of the library has its use for an origin, which the headline may name already.
  const originOf = (type: Type): Span | undefined =>
    type.kind === 'variable' || (type.origin && isCalleeAt(type.origin, span, reason)) ? undefined : type.origin;
  const notes: (Note | undefined)[] = [
    { span: originOf(actual), message: `${found} comes from here.` },
    path.length === 0 && reason.other
      ? undefined
      : { span: originOf(expected), message: `${wanted} is expected because of this.` },
    { span: reason.other, message: otherPlace(reason) },
  ];
  return error('type-mismatch', lines.join('\n'), span, {
    notes: notesAround(span, notes),
    hint: shapeHint(actual, expected, reason, path.length > 0),
    clues: { difference: [actual.kind, expected.kind].sort().join() },
  });
}

/** The two types at the end of `path`, but for its innermost steps. */
function descend(failure: Failure, skipped: number): [Type, Type] {
  const follow = (type: Type): Type =>
    failure.mismatch.path.slice(skipped).reduceRight((outer, step) => {
      const node = resolve(outer);
      if (node.kind === 'variable') return node;
      if (node.kind === 'row') return ('label' in step && node.fields.get(step.label)?.type) || node;
      return 'part' in step ? node.parts[step.part] : node;
    }, type);
  return [resolve(follow(failure.actual)), resolve(follow(failure.expected))];
}

function explainCycle(failure: Failure): Diagnostic {
  const [found, wanted] = printBriefly(descend(failure, 0), failure.abbreviations);
  const lines = ['This would need a type that contains itself.', `found:    ${found}`, `expected: ${wanted}`];
  return error('infinite-type', lines.join('\n'), failure.span, {
    hint: 'A type may contain itself only through a sum. Wrap the inner value in a constructor, such as `Next x.',
  });
}

/** Rows that differ are told by their labels. Where one has a name, or was written down, that is shown too. */
function withNames(
  diagnostic: Diagnostic,
  types: readonly Type[],
  { span, reason, abbreviations }: Omit<Failure, 'mismatch'>,
): Diagnostic {
  // A selection or a match compares bare rows, and an abbreviation names a record or a sum.
  const wholes = types.map((type) => (type.kind === 'row' ? newConstructed(type.sort, 0, [type], type.origin) : type));
  const [found, wanted] = printBriefly(wholes, abbreviations);
  const named = [found, wanted].some(
    (text, index) => /^\w/.test(text) && ['record', 'mutable', 'sum'].includes(wholes[index].kind),
  );
  const message = named ? `${diagnostic.message}\nfound:    ${found}\nexpected: ${wanted}` : diagnostic.message;
  if (!reason.other || reason.kind === 'need') return { ...diagnostic, message };
  const written = { span: reason.other, message: otherPlace(reason) };
  return { ...diagnostic, message, notes: notesAround(span, [...(diagnostic.notes ?? []), written]) };
}

type AnyFailure = Omit<Failure, 'mismatch'> & { readonly mismatch: Mismatch | undefined };

function otherWayRound(mismatch: Mismatch | undefined): Mismatch | undefined {
  if (mismatch?.kind === 'shape') return { ...mismatch, actual: mismatch.expected, expected: mismatch.actual };
  return mismatch?.kind === 'labels'
    ? { ...mismatch, inActual: mismatch.inExpected, inExpected: mismatch.inActual }
    : mismatch;
}

export function explainMismatch(failure: AnyFailure): Diagnostic {
  const { mismatch, actual, expected, span, reason } = failure;
  const diagnostic = explain(failure);
  const name = SIBLINGS[reason.kind];
  if (!name || !reason.other) return diagnostic;
  const reversed = explain({
    ...failure,
    mismatch: otherWayRound(mismatch),
    actual: expected,
    expected: actual,
    span: reason.other,
    reason: { kind: 'oddFirst', name, other: span },
  });
  return { ...diagnostic, clues: { ...diagnostic.clues, reversed } };
}

function explain(failure: AnyFailure): Diagnostic {
  const { mismatch } = failure;
  switch (mismatch?.kind) {
    case undefined:
      return error('type-mismatch', headline(failure.reason), failure.span);
    case 'shape':
      return explainShape({ ...failure, mismatch }, mismatch.actual, mismatch.expected, mismatch.path);
    case 'cycle':
      return explainCycle({ ...failure, mismatch });
    case 'twice':
      return explainTwice({ ...failure, mismatch });
    case 'labels': {
      const whole = { ...failure, mismatch };
      const [actual, expected] = descend(whole, 1);
      if (mismatch.path.length > 0 && isTupleClash(actual, expected))
        return explainShape(whole, actual, expected, mismatch.path.slice(1));
      return withNames(explainLabels(whole), [actual, expected], failure);
    }
  }
}
