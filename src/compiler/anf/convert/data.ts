// The terms of LRec that neither branch nor call.
import { entryOf } from '../../core/primitives/table.js';
import type * as lrec from '../../lrec/lrec.js';
import type { Atom } from '../anf.js';
import { ONE, ZERO } from '../constants.js';
import {
  ADD,
  ASSIGN,
  EQUAL,
  LENGTH,
  LIST_CELL,
  MUTABLE_RECORD,
  MUTABLE_SELECT,
  RECORD,
  SELECT,
  SUBTRACT,
} from '../operations.js';
import type { Builder } from './builder.js';
import type { Converter } from './convert.js';

type TermOf<Kind> = Extract<lrec.Term, { kind: Kind }>;
type DataTerm = Exclude<lrec.Term, { kind: 'let' | 'function' | 'cases' | 'if' | 'apply' | 'match' | 'raise' | 'try' }>;

export function convertData(converter: Converter, term: DataTerm): Atom {
  const { builder } = converter;
  const { constants } = builder.program;
  switch (term.kind) {
    case 'integer':
      return constants.integer(BigInt(term.value));
    case 'string':
      return constants.string(term.value);
    case 'variable':
      return builder.lookUp(term.variable);
    case 'index':
      return term.index.base === undefined ? constants.index(BigInt(term.index.offset)) : position(builder, term.index);
    case 'primitive':
      return primitive(builder, term, values(converter, term.operands));
    case 'arithmetic': {
      let result = converter.value(term.first);
      for (const { operator, operand, place } of term.steps) {
        result = builder.emit({ kind: 'arithmetic', operator, place }, [result, converter.value(operand)]);
      }
      return result;
    }
    case 'list': {
      const elements = values(converter, term.elements);
      return elements.reduceRight(
        (tail, head) => builder.emit(LIST_CELL, [head, tail]),
        term.tail ? converter.value(term.tail) : ZERO,
      );
    }
    case 'record':
      if (term.fields.length === 0) return ZERO;
      return builder.emit(term.mutable ? MUTABLE_RECORD : RECORD, values(converter, term.fields));
    case 'extend':
    case 'update':
    case 'remove':
      return copy(converter, term);
    case 'select':
      return builder.emit(term.mutable ? MUTABLE_SELECT : SELECT, [
        converter.value(term.record),
        position(builder, term.index),
      ]);
    case 'assign':
      builder.emit(ASSIGN, [converter.value(term.record), position(builder, term.index), converter.value(term.value)]);
      return ZERO;
    case 'construct':
      return construct(converter, term);
  }
}

function values(converter: Converter, terms: readonly lrec.Term[]): Atom[] {
  return terms.map((term) => converter.value(term));
}

function position(builder: Builder, { offset, base }: lrec.Index): Atom {
  const { constants } = builder.program;
  if (base === undefined) return constants.small(offset);
  return offset === 0
    ? builder.lookUp(base)
    : builder.emit(ADD, [builder.lookUp(base), constants.integer(BigInt(offset))]);
}

function primitive(builder: Builder, { primitive, place }: TermOf<'primitive'>, operands: Atom[]): Atom {
  switch (primitive) {
    case '==':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return builder.emit({ kind: 'compare', operator: primitive }, operands);
    case 'negate':
      return builder.emit(SUBTRACT, [ZERO, operands[0]]);
    case 'not':
    case 'isnull':
      return builder.emit(EQUAL, [operands[0], ZERO]);
    case 'head':
      return builder.emit(SELECT, [operands[0], ZERO]);
    case 'tail':
      return builder.emit(SELECT, [operands[0], ONE]);
    default: {
      const result = builder.emit({ kind: 'primitive', primitive, place }, operands);
      return entryOf(primitive).gives === 'unit' ? ZERO : result;
    }
  }
}

function copy(converter: Converter, term: TermOf<'extend' | 'update' | 'remove'>): Atom {
  const { builder } = converter;
  const record = converter.value(term.record);
  const indices = term.kind === 'remove' ? term.indices : term.slots.map((slot) => slot.index);
  const fields = term.kind === 'remove' ? [] : term.slots.map((slot) => converter.value(slot.value));
  const width = term.size === undefined ? term.width : { offset: term.size };
  const length = width ? position(builder, width) : builder.emit(LENGTH, [record]);
  const operands = [record, length].concat(
    indices.map((index) => position(builder, index)),
    fields,
  );
  return builder.emit({ kind: 'copy', change: term.kind, mutable: term.mutable }, operands);
}

function construct(converter: Converter, term: TermOf<'construct'>): Atom {
  const { builder } = converter;
  const { constants } = builder.program;
  const { tag, representation } = converter.constructors.get(term.label)!;
  const object = (fields: Atom[]): Atom => builder.emit({ kind: 'object', tag, mutable: false, record: false }, fields);
  if (representation === 'inline' && term.payload.kind === 'record')
    return object(values(converter, term.payload.fields));
  const payload = converter.value(term.payload);
  switch (representation) {
    case 'immediate':
      return constants.small(tag);
    case 'inline':
      return object(
        Array.from({ length: term.size! }, (_, index) => builder.emit(SELECT, [payload, constants.small(index)])),
      );
    case 'boxed':
      return object([payload]);
  }
}
