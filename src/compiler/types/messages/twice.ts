// Words a label that is in a row which must lack it.
import { error, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { concernsExceptions, constructor, field, originNote, roleOf } from './labels.js';
import type { Failure } from './mismatch.js';
import { notesAround } from './notes.js';

export function explainTwice(failure: Failure<'twice'>): Diagnostic {
  const { span, mismatch } = failure;
  const { sort, label, present, absent } = mismatch;
  const report = (code: string, message: string, notes: readonly [string, string], hint: string): Diagnostic =>
    error(code, message, span, {
      notes: notesAround(span, [originNote(present, label, notes[0]), { span: absent, message: notes[1] }]),
      hint,
      clues: { difference: `${label} twice`, twice: label },
    });
  if (roleOf(absent) === 'written') {
    const shown = sort === 'record' ? field(label) : constructor(label);
    const notes = [`${shown} comes from here.`, 'This type says that the rest of the row lacks it.'] as const;
    return report(
      'duplicate-label',
      `${shown} is in a row that a written type says lacks it.`,
      notes,
      'A row variable lacks the labels that stand before it.',
    );
  }
  if (sort === 'record') {
    if (roleOf(absent) === 'use') {
      return report(
        'missing-field',
        `The field ${field(label)} has been taken out of the record here.`,
        ['It is asked for here.', 'It is taken out here.'],
        'Use the name that the pattern gives it.',
      );
    }
    return report(
      'duplicate-label',
      `The record here would have the field ${field(label)} twice.`,
      [`${field(label)} is there already because of this.`, 'This adds it.'],
      `To replace a field: record where { ${label} = ... }`,
    );
  }
  const name = constructor(label);
  if (concernsExceptions(failure) || roleOf(absent) === 'handler') {
    const notes = [
      `${name} ${roleOf(present) ? 'is handled' : 'is raised'} here.`,
      roleOf(absent) === 'handler'
        ? `This handler for ${name} cannot be added there.`
        : `This needs a context without ${name}.`,
    ] as const;
    if (roleOf(absent) === 'use')
      return report(
        'uncaught-exception',
        `${name} can be raised here, where its handler has been removed.`,
        notes,
        'Handle it inside.',
      );
    const hint = `To override the outer handler, write 'rehandling' or 'rehandle'. To call code that brings its own: (...) unhandle ${name}`;
    return report(
      'handler-in-force',
      `A handler for ${name} is added where ${name} is part of the context already.`,
      notes,
      hint,
    );
  }
  const hint = `To replace an arm, take it out first: val \`{ ${label} = old, ... = rest } = ...`;
  return report(
    'duplicate-label',
    `${name} would be there twice.`,
    [`${name} is there already because of this.`, `This needs it to be absent.`],
    hint,
  );
}
