// Words two rows that differ in their labels. Only those labels are shown.
import { error, type Diagnostic, type Note } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { nearest, similarNames } from '../../../diagnostics/suggest.js';
import { rowContents, type Type } from '../../core/type.js';
import type { Origin, Surplus } from '../store.js';
import type { Failure } from './mismatch.js';
import { notesAround } from './notes.js';
import { isTupleRow } from './layout.js';
import { listed } from '../../../diagnostics/words.js';

const MAX_NOTES = 3;

export const field = (label: string): string => `'${label}'`;
export const constructor = (label: string): string => `\`${label}`;

/** Tuples of different lengths, or `()` and a record, read better as whole types. */
export function isTupleClash(actual: Type, expected: Type): boolean {
  const rows = [actual, expected].flatMap((type) => (type.kind === 'record' ? [rowContents(type.parts[0])] : []));
  return rows.length === 2 && (rows.every(isTupleRow) || (rows.every(({ tail }) => !tail) && rows.some(isTupleRow)));
}

export function concernsExceptions({ mismatch, reason }: Failure): boolean {
  const [step] = mismatch.path;
  return step ? 'part' in step && step.part === 2 : reason.kind === 'raises' || reason.kind === 'context';
}

function names({ fields }: Surplus, show: (label: string) => string, conjunction?: 'and' | 'or'): string {
  return listed(
    fields.map(([label]) => show(label)),
    conjunction,
  );
}

function originNotes({ fields }: Surplus, describe: (label: string, role: Origin['role']) => string): Note[] {
  return fields
    .slice(0, MAX_NOTES)
    .map(([label, { origin }]) => originNote(origin, label, describe(label, roleOf(origin))));
}

/** The uses that brought a constructor along, the earliest first. */
function usesOf(origin: Origin | undefined): Span[] {
  const uses: Span[] = [];
  for (let step = origin?.via; step; step = step.earlier) if (!step.use.source.isLibrary) uses.push(step.use);
  return uses.reverse();
}

/** What the library raises or makes is shown at the user's call. */
export function originNote(origin: Origin | undefined, label: string, message: string): Note {
  if (!origin?.source.isLibrary) return { span: origin, message };
  return { span: usesOf(origin)[0], message: `${constructor(label)} comes from this function of the library.` };
}

export function roleOf(origin: Origin | undefined): Origin['role'] {
  return origin?.role;
}

function nearLabel({ fields, others }: Surplus, show: (label: string) => string): string | undefined {
  for (const [label] of fields.slice(0, MAX_NOTES)) {
    const near = nearest(label, others);
    if (near) return `There is ${show(near)}. Is one of ${show(label)} and ${show(near)} misspelt?`;
  }
  return undefined;
}

function explainFields({ span, mismatch }: Failure<'labels'>, surplus: Surplus): Diagnostic {
  const { inActual, inExpected } = mismatch;
  const count = (each: Surplus): string => (each.fields.length > 1 ? 'fields' : 'field');
  const unwanted =
    roleOf(surplus.closedAt) === 'use' || (surplus === inActual && roleOf(surplus.fields[0][1].origin) !== 'use');
  const lines = [
    unwanted
      ? `The record here has the ${count(surplus)} ${names(surplus, field)}, which it must not have.`
      : `The record here has no ${count(surplus)} ${names(surplus, field, 'or')}.`,
  ];
  if (inActual && inExpected) lines.push(`It has ${names(inActual, field)} instead.`);
  const notes = [
    ...originNotes(
      surplus,
      (label, role) =>
        `${field(label)} is ${role === 'use' ? 'needed' : role === 'written' ? 'in the type' : 'given'} here.`,
    ),
    {
      span: surplus.closedAt,
      message:
        roleOf(surplus.closedAt) === 'use'
          ? 'This pattern takes no other fields.'
          : `This ${roleOf(surplus.closedAt) === 'written' ? 'type' : 'record'} lacks it.`,
    },
  ];
  const offered =
    surplus.others.length > 0 && !unwanted && !inActual ? `It has ${listed(surplus.others.map(field))}.` : undefined;
  const open = roleOf(surplus.closedAt) === 'use' ? "End the pattern with '...' to allow more fields." : undefined;
  return error(unwanted ? 'extra-field' : 'missing-field', lines.join('\n'), span, {
    notes: notesAround(span, notes),
    hint: nearLabel(surplus, field) ?? offered ?? open,
  });
}

/** The last steps by which an exception escapes, in order. */
function wayOut({ fields }: Surplus, escape: Origin): Note[] {
  const [[label, { origin }]]: readonly (readonly [string, { origin?: Origin }])[] = fields;
  return usesOf(origin)
    .filter((use) => !overlaps(use, escape))
    .slice(-MAX_NOTES)
    .map((span) => ({ span, message: `${constructor(label)} passes through here.` }));
}

function explainUncaught({ span, reason }: Failure, surplus: Surplus): Diagnostic {
  const labels = names(surplus, constructor);
  const roles = surplus.fields.map(([, { origin }]) => roleOf(origin));
  if (reason.kind === 'context') {
    return error(
      'no-handler',
      `No handler for ${labels} is in force here, so there is none to replace or remove.`,
      span,
      {
        hint: "A new handler is written with 'handling' or 'handle'.",
      },
    );
  }
  const boundary = { span: surplus.closedAt, message: 'No exception may leave this.' };
  if (
    roles.every((role) => role === 'handler') &&
    reason.kind === 'raises' &&
    roleOf(surplus.closedAt) === 'boundary' &&
    !overlaps(surplus.closedAt, span)
  ) {
    return error(
      'exception-context',
      `This is used both where ${labels} is handled and where it is not, but has one type for its exceptions.`,
      span,
      {
        notes: notesAround(span, [
          ...originNotes(surplus, (label) => `${constructor(label)} is handled here.`),
          { ...boundary, message: 'It is used without that handler here.' },
        ]),
        hint: "Only values are polymorphic. Define it with 'fun', naming its argument.",
      },
    );
  }
  const from = reason.name ? `'${reason.name}'` : 'here';
  const notes = originNotes(
    surplus,
    (label, role) =>
      `${constructor(label)} ${role === 'written' ? 'is in the type' : role ? 'is taken to be handled outside' : 'is raised'} here.`,
  );
  return error(
    'uncaught-exception',
    `The exception${roles.length > 1 ? 's' : ''} ${labels} can escape from ${from}, and nothing handles ${roles.length > 1 ? 'them' : 'it'}.`,
    span,
    {
      notes: notesAround(span, [
        ...notes,
        ...wayOut(surplus, span),
        overlaps(surplus.closedAt, span) ? undefined : boundary,
      ]),
      hint: nearLabel(surplus, constructor) ?? `Handle it: ... handle ${constructor(surplus.fields[0][0])} x => ...`,
    },
  );
}

function overlaps(outer: Origin | undefined, inner: Origin): boolean {
  return outer?.source === inner.source && outer.start <= inner.end && inner.start <= outer.end;
}

function explainMissingCase({ span }: Failure, surplus: Surplus): Diagnostic {
  const labels = names(surplus, constructor, 'or');
  const verbs = {
    arm: 'has an arm',
    handler: 'is handled',
    use: 'is expected',
    boundary: 'stands',
    written: 'is in the type',
  };
  const notes = originNotes(surplus, (label, role) => `${constructor(label)} ${role ? verbs[role] : 'is made'} here.`);
  const onlyArms = surplus.fields.every(([, { origin }]) => roleOf(origin) === 'arm');
  const widen = `One sum is matched with both. Add the arm, or widen the value for the larger cases: value ++ ${surplus.fields[0][0]}`;
  return error('missing-case', `There is no arm for ${labels}.`, span, {
    notes: notesAround(span, [
      ...notes,
      { span: surplus.closedAt, message: `These cases lack ${surplus.fields.length > 1 ? 'them' : 'it'}.` },
    ]),
    hint:
      nearLabel(surplus, constructor) ??
      (onlyArms ? widen : `Add an arm: | ${constructor(surplus.fields[0][0])} x => ...`),
  });
}

/** A sum, or the exceptions of an arrow, that a written type closes. */
function explainUnlisted(failure: Failure<'labels'>, surplus: Surplus): Diagnostic {
  const { span } = failure;
  const labels = names(surplus, constructor, 'or');
  const isRaised = concernsExceptions(failure);
  const notes = [
    ...originNotes(surplus, (label) => `${constructor(label)} comes from here.`),
    { span: surplus.closedAt, message: 'This type allows no others.' },
  ];
  const message = isRaised
    ? `The written type has no exception ${labels}.`
    : `The written type has no constructor ${labels}.`;
  return error(isRaised ? 'uncaught-exception' : 'missing-case', message, span, {
    notes: notesAround(span, notes),
    hint:
      nearLabel(surplus, constructor) ?? "Add it to the type, or end the type's constructors with '..' to allow more.",
  });
}

export function explainLabels(failure: Failure<'labels'>): Diagnostic {
  const { sort, inActual, inExpected } = failure.mismatch;
  const surplus = sort === 'record' ? (inExpected ?? inActual) : (inActual ?? inExpected);
  if (!surplus) throw new Error('Two rows differ in no label.');
  const [[name]] = surplus.fields;
  const kind = sort === 'record' ? 'field' : 'constructor';
  // Of two closed rows, each may lack what the other has.
  const labels = [inActual, inExpected].flatMap((each) => each?.fields[0][0] ?? []);
  const missing = { kind, name, within: surplus.closedAt, similar: similarNames(name, surplus.others) } as const;
  return { ...explainSurplus(failure, surplus), clues: { missing, difference: labels.sort().join() } };
}

function explainSurplus(failure: Failure<'labels'>, surplus: Surplus): Diagnostic {
  if (failure.mismatch.sort === 'record') return explainFields(failure, surplus);
  if (roleOf(surplus.closedAt) === 'written') return explainUnlisted(failure, surplus);
  return roleOf(surplus.closedAt) === 'boundary'
    ? explainUncaught(failure, surplus)
    : explainMissingCase(failure, surplus);
}
