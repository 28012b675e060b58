// LRec as `--emit lrec` shows it.
import type { Arm, Binding, Continuation, Index, Program, Term, Variable } from './lrec.js';

/** Indentation stops growing here, so that the text stays linear in the size of the program. */
const MAX_INDENT = 60;
const KEYWORDS = { user: 'fn', indices: 'indices', thunk: 'thunk', template: 'template' };

const variableName = (variable: Variable): string => `v${variable}`;
const deeper = (margin: string): string => (margin.length < MAX_INDENT ? `${margin}  ` : margin);
const braces = (mutable: boolean, inside: string): string => (mutable ? `{|${inside}|}` : `{${inside}}`);

function printIndex({ offset, base }: Index): string {
  if (base === undefined) return `${offset}`;
  return offset === 0 ? variableName(base) : `${variableName(base)}+${offset}`;
}

function printBinding(binding: Binding, margin: string): string {
  const define = (keyword: string, { variable, value }: { variable: Variable; value: Term }): string =>
    `${margin}${keyword} ${variableName(variable)} = ${printTerm(value, margin)}`;
  if (binding.kind === 'recursive')
    return binding.members.map((member, at) => define(at ? 'and' : 'rec', member)).join('');
  if (binding.kind === 'forward') return `${margin}forward ${variableName(binding.variable)}`;
  return define(binding.kind === 'value' ? 'val' : 'fulfil', binding);
}

function printContinuation(head: string, continuation: Continuation | undefined, margin: string): string {
  if (!continuation) return '';
  return `${margin}${head} ${variableName(continuation.variable)} => ${printTerm(continuation.body, margin)}`;
}

function printArms(arms: readonly Arm[], margin: string): string {
  return arms
    .map(({ label, payload, body }) => printContinuation(`| \`${label}`, { variable: payload, body }, margin))
    .join('');
}

/** `margin` is a line break and the indentation of the current line. */
function printTerm(term: Term, margin: string): string {
  const inner = deeper(margin);
  const print = (part: Term): string => printTerm(part, margin);
  const printAll = (parts: readonly Term[]): string => parts.map(print).join(', ');
  switch (term.kind) {
    case 'integer':
      return term.value;
    case 'string':
      return JSON.stringify(term.value);
    case 'variable':
      return variableName(term.variable);
    case 'index':
      return `#${printIndex(term.index)}`;
    case 'primitive':
      return `%${term.primitive}(${printAll(term.operands)})`;
    case 'arithmetic':
      return `(${print(term.first)}${term.steps.map((step) => ` ${step.operator} ${print(step.operand)}`).join('')})`;
    case 'list':
      return `[${printAll(term.elements)}${term.tail ? ` | ${print(term.tail)}` : ''}]`;
    case 'if': {
      const branches = term.branches.map(
        ({ test, value }) => `if ${print(test)}${inner}then ${printTerm(value, inner)}`,
      );
      return `(${branches.join(`${inner}else `)}${inner}else ${printTerm(term.otherwise, inner)})`;
    }
    case 'let':
      return `let${term.bindings.map((each) => printBinding(each, inner)).join('')}${margin}in ${print(term.body)} end`;
    case 'function': {
      const parameters = term.parameters.map(variableName).join(', ');
      return `(${KEYWORDS[term.role]} ${term.name} (${parameters}) =>${inner}${printTerm(term.body, inner)})`;
    }
    case 'apply':
      return `${print(term.callee)}(${printAll(term.arguments)})`;
    case 'record':
      return braces(term.mutable, printAll(term.fields));
    case 'extend':
    case 'update': {
      const slots = term.slots.map(({ index, value }) => `${printIndex(index)} = ${print(value)}`);
      return `${term.kind}(${print(term.record)}, ${braces(term.mutable, slots.join(', '))})`;
    }
    case 'remove':
      return `remove(${print(term.record)}, ${braces(term.mutable, term.indices.map(printIndex).join(', '))})`;
    case 'select':
      return `${print(term.record)}${term.mutable ? '!' : '.'}[${printIndex(term.index)}]`;
    case 'assign':
      return `(${print(term.record)}![${printIndex(term.index)}] := ${print(term.value)})`;
    case 'construct':
      return `\`${term.label}(${print(term.payload)})`;
    case 'cases':
      return `(cases${printArms(term.arms, inner)}${term.default ? `${inner}default: ${printTerm(term.default, inner)}` : ''})`;
    case 'match':
      return `match(${print(term.sum)}, ${print(term.cases)})`;
    case 'raise':
      return `raise(${print(term.exception)})`;
    case 'try': {
      const handlers = printArms(term.arms, inner) + printContinuation('|', term.catchAll, inner);
      return `(try ${printTerm(term.guarded, inner)}${printContinuation('success', term.success, inner)}${handlers})`;
    }
  }
}

export function printLrec({ body }: Program): string {
  return `${printTerm(body, '\n')}\n`;
}
