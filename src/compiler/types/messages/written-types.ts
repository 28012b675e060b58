// The wording of errors in annotations and abbreviations.
import { error, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import { counted, listed } from '../../../diagnostics/words.js';
import { resolve, rowContents, type Type } from '../../core/type.js';
import type { Name, TypeDeclaration } from '../../syntax/ast.js';
import type { Abbreviation } from '../definitions.js';
import type { Sort } from '../written/bundles.js';
import type { Mention } from '../written/read-type.js';
import type { Loss } from '../written/variables.js';
import { cluesTo } from './errors.js';
import { notesAround } from './notes.js';
import { printBriefly } from './print-type.js';

const SORTS = { type: 'a type', record: 'the other fields of a record', sum: 'other constructors' };

const FOREIGN_TYPES = new Map([
  ['unit', 'The type of () is written ().'],
  ['list', 'The type of a list is written [int].'],
  ['char', 'A byte is an int.'],
  ['float', 'The only numbers are ints.'],
]);

const flexible = (name: string): string => `'_${name.slice(1)}`;

export function unknownType({ text, span }: Name, visible: readonly string[]): Diagnostic {
  const rule =
    text.length === 1 ? `A type variable starts with a quote: '${text}.` : `Define it first: type ${text} = ...`;
  return error('unknown-name', `No type is called '${text}' here.`, span, {
    hint: FOREIGN_TYPES.get(text) ?? didYouMean(text, visible) ?? rule,
    clues: cluesTo('type', text, FOREIGN_TYPES.has(text) ? [] : visible),
  });
}

export function typeArity(span: Span, name: string, wanted: number, given: number): Diagnostic {
  const hint =
    given === 0
      ? `Write them in brackets after the name: ${name} (${Array(wanted).fill('int').join(', ')})`
      : undefined;
  return error('type-arity', `The type '${name}' takes ${counted(wanted, 'argument')}, but gets ${given}.`, span, {
    hint,
  });
}

export function twoSorts(span: Span, name: string, here: Sort, there: Sort, other?: Span): Diagnostic {
  return error('wrong-kind', `${name} stands for ${SORTS[here]} here, but elsewhere for ${SORTS[there]}.`, span, {
    notes: notesAround(span, [{ span: other, message: 'The other use is here.' }]),
    hint: 'Give one of them another name.',
  });
}

export function builtInRedefined({ text, span }: Name): Diagnostic {
  return error('duplicate-definition', `The type '${text}' is built in, and cannot be defined again.`, span);
}

export function abbreviatesItself(span: Span): Diagnostic {
  return error('infinite-type', 'This type is defined as itself.', span, {
    hint: 'Inside its definition, the name stands for the type being defined.',
  });
}

export function irregularRecursion(span: Span, { name, parameters }: TypeDeclaration): Diagnostic {
  const head = parameters.length > 0 ? `${name.text} (${parameters.map(({ text }) => text).join(', ')})` : name.text;
  return error('type-arity', `Inside its own definition, this type can only be used as ${head}.`, span);
}

export function notAParameter({ name, span }: Mention, { name: type, parameters }: TypeDeclaration): Diagnostic {
  const all = [...parameters.map(({ text }) => text), name].join(', ');
  return error('unknown-name', `${name} is no parameter of the type '${type.text}'.`, span, {
    hint: `Add it: type ${type.text} (${all}) = ...`,
  });
}

export function rigidInComputation({ name, span }: Mention): Diagnostic {
  return error('too-general', `${name} stands for any type, but what is computed has only one.`, span, {
    hint: `Only values are polymorphic. Define it with 'fun', or write ${flexible(name)} for one type that is not known yet.`,
  });
}

export function rigidLost(rigid: Mention, loss: Loss<Mention>, abbreviations: readonly Abbreviation[]): Diagnostic {
  const { name, span, sort } = rigid;
  const any = `${name} stands for ${{ type: 'any type', record: 'any other fields', sum: 'any other constructors' }[sort]}`;
  const inferIt = `To leave it to inference, write ${flexible(name)}.`;
  const node = resolve(rigid.type);
  const report = (message: string, note: Span | undefined, noted: string, hint = inferIt): Diagnostic =>
    error('too-general', `${any}, but ${message}.`, span, {
      notes: notesAround(span, [{ span: note, message: noted }]),
      hint,
    });
  const show = (label: string): string => (sort === 'sum' ? `\`${label}` : label);
  if (loss.kind === 'shared')
    return report(
      `the code needs it to be the same as ${loss.other.name}`,
      loss.other.span,
      `${loss.other.name} is here.`,
      'Use one name for both.',
    );
  if (loss.kind === 'escapes') return report('the code ties it to something outside this declaration', undefined, '');
  if (loss.kind === 'lacks') {
    const origin = rowContents(node).tail?.lacks?.get(loss.label);
    const hint = `Say so after the type: where ${name} lacks ${show(loss.label)}`;
    return report(`the code needs it to lack ${show(loss.label)}`, origin, 'This needs it to be absent.', hint);
  }
  if (node.kind !== 'row') {
    const [found] = printBriefly([node], abbreviations);
    return report(
      `the code needs it to be ${found}`,
      'origin' in node ? node.origin : undefined,
      `${found} comes from here.`,
    );
  }
  const fields = [...rowContents(node).fields];
  if (fields.length === 0) return report('the code allows none', node.origin, 'This allows no others.');
  const labels = listed(fields.map(([label]) => show(label)));
  return report(
    `the code needs ${labels} among them`,
    fields[0][1].origin,
    `${show(fields[0][0])} comes from here.`,
    `Add ${labels} to the type.`,
  );
}

export function plainArrowRaises(span: Span, row: Type, written: Span): Diagnostic {
  const fields = [...rowContents(row).fields];
  const labels = listed(fields.map(([label]) => `\`${label}`));
  const [[label, { origin, type }]] = fields;
  const verb = origin && 'role' in origin ? 'is expected' : 'is raised';
  return error(
    'uncaught-exception',
    `This can raise ${labels}, but a plain arrow in its type says that it raises nothing.`,
    span,
    {
      notes: notesAround(span, [
        { span: origin, message: `\`${label} ${verb} here.` },
        { span: written, message: 'The type is written here.' },
      ]),
      hint: `Handle it, or write the arrow as -[\`${label} ${printBriefly([type])[0]}, ..]->`,
    },
  );
}
