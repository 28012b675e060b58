// IL as text, for `--emit il`. docs/il.md explains the notation.
import { TypePrinter } from './print-type.js';
import type { Definition, Program, Statement, Term, Variable } from './term.js';

const STEP = '  ';

export function print(program: Program): string {
  const printer = new Printer();
  const body = printer.lines(program, '');
  const definitions = printer.types.definitions();
  return `${definitions.join('\n')}${definitions.length ? '\n\n' : ''}${body}\n`;
}

class Printer {
  readonly types = new TypePrinter();
  private readonly names = new Map<Variable, string>();

  /** A term that has lines of its own, each starting with `indent`. */
  lines(term: Term, indent: string): string {
    const lines: string[] = [];
    let rest = term;
    for (; rest.kind === 'block'; rest = rest.result) {
      for (const statement of rest.statements) lines.push(indent + this.statement(statement, indent));
    }
    lines.push(indent + this.term(rest, indent));
    return lines.join('\n');
  }

  private name(variable: Variable): string {
    let name = this.names.get(variable);
    if (!name) this.names.set(variable, (name = `${variable.name}#${this.names.size + 1}`));
    return name;
  }

  private binder(variable: Variable): string {
    return `${this.name(variable)}: ${this.types.print(variable.type)}`;
  }

  /** What follows `=`, `=>` or `then`. */
  private body(term: Term, indent: string): string {
    return term.kind === 'block' ? `\n${this.lines(term, indent + STEP)}` : ` ${this.term(term, indent)}`;
  }

  private statement(statement: Statement, indent: string): string {
    const define = ({ variable, value }: Definition): string => `${this.binder(variable)} =${this.body(value, indent)}`;
    switch (statement.kind) {
      case 'let':
        return `let ${define(statement)}`;
      case 'letrec':
        return `letrec ${statement.definitions.map(define).join(`\n${indent}and `)}`;
      case 'if':
        return `if ${this.operand(statement.test, indent)} then${this.body(statement.value, indent)}`;
      case 'await': {
        const { variable, continuation, call } = statement;
        return `await ${this.binder(variable)} at ${this.name(continuation)} from${this.body(call, indent)}`;
      }
    }
  }

  private operand(term: Term, indent: string): string {
    const closed = ['variable', 'constant', 'block', 'record', 'select', 'typeApply', 'list'].includes(term.kind);
    return closed ? this.term(term, indent) : `(${this.term(term, indent)})`;
  }

  private term(term: Term, indent: string): string {
    const operand = (part: Term): string => this.operand(part, indent);
    const inner = (part: Term): string => this.term(part, indent + STEP);
    switch (term.kind) {
      case 'variable':
        return this.name(term);
      case 'constant':
        return typeof term.value === 'string' ? JSON.stringify(term.value) : String(term.value);
      case 'block':
        return `(${this.body(term, indent)})`;
      case 'primitive':
        return [term.operator, ...term.operands.map(operand)].join(' ');
      case 'list': {
        const rest = term.tail ? ` | ${inner(term.tail)}` : `: ${this.types.print(term.element)}`;
        return `[${term.elements.map(inner).join(', ')}${rest}]`;
      }
      case 'lambda':
        return `fn ${term.parameters.map((each) => `(${this.binder(each)})`).join(' ')} =>${this.body(term.body, indent)}`;
      case 'apply':
        return [term.callee, ...term.operands].map(operand).join(' ');
      case 'typeLambda':
        return `Fn ${this.types.binders(term.variables)} =>${this.body(term.body, indent)}`;
      case 'typeApply':
        return `${operand(term.callee)}[${term.types.map((type) => this.types.argument(type)).join(', ')}]`;
      case 'record': {
        const base = term.base ? [`... = ${inner(term.base)}`] : [];
        const items = [...base, ...term.fields.map(({ label, value }) => `${label} = ${inner(value)}`)];
        const broken = items.length > 1 && term.fields.some(({ value }) => value.kind === 'lambda');
        const text = broken ? items.map((item) => `\n${indent}${STEP}${item}`).join(',') : items.join(', ');
        return term.mutable ? `{|${text}|}` : `{${text}}`;
      }
      case 'remove':
        return `${operand(term.record)} without ${term.labels.join(' ')}`;
      case 'select':
        return `${operand(term.record)}.${term.label}`;
      case 'assign':
        return `${operand(term.record)}.${term.label} := ${operand(term.value)}`;
      case 'reify':
        return `reify[${this.types.argument(term.row)}, ${this.types.print(term.result)}] ${operand(term.consumer)}`;
    }
  }
}
