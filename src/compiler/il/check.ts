// The type checker of IL. It infers nothing: every binder is annotated. As the translation copies its annotations
// from Core, this also checks type inference, by other rules and with none of its code.
import type { Label } from '../syntax/ast.js';
import { Equality } from './equality.js';
import { TypePrinter } from './print-type.js';
import { fieldOf, lacks, normalise } from './rows.js';
import { signatureOf } from './signatures.js';
import { freeVariables, instantiate } from './substitute.js';
import type { Block, Definition, Program, Statement, Term, Variable } from './term.js';
import * as types from './type.js';
import { IllTyped, type Type, type TypeVariable } from './type.js';

type Of<Kind> = Extract<Term, { kind: Kind }>;

/** Throws `IllTyped` unless `program` is closed and has the type `answer`. */
export function check(program: Program): void {
  new Checker().expect(program, types.ANSWER, 'the program');
}

class Checker {
  private readonly equality = new Equality();
  /** For each variable in scope, and each type variable, how many type lambdas are around its binder. */
  private readonly depths = new Map<Variable | TypeVariable, number>();
  private readonly everBound = new Set<Variable>();
  private depth = 0;
  /** Whether a type lambda is nearer than any lambda. */
  private mustBeValue = false;
  /** The names of the definitions that are being checked. */
  private readonly path: string[] = [];

  expect(term: Term, expected: Type, what: string): void {
    this.same(this.typeOf(term), expected, what);
  }

  private same(found: Type, expected: Type, what: string): void {
    const difference = this.equality.difference(found, expected);
    if (!difference) return;
    const printer = new TypePrinter();
    const [a, b] = difference.map((type) => printer.print(type));
    this.fail([`the type of ${what} has ${a} where ${b} must be`, ...printer.definitions()].join('\n'));
  }

  private fail(message: string): never {
    throw new IllTyped(`Ill-typed IL in ${this.path.join(' > ') || 'the program'}: ${message}`);
  }

  private effect(what: string): void {
    if (this.mustBeValue) this.fail(`${what} stands under a type lambda`);
  }

  private typeOf(term: Term): Type {
    switch (term.kind) {
      case 'constant':
        return typeof term.value === 'bigint' ? types.INT : typeof term.value === 'string' ? types.STRING : types.BOOL;
      case 'variable':
        return this.use(term);
      case 'block':
        return this.block(term);
      case 'primitive':
        return this.primitive(term);
      case 'list':
        for (const element of term.elements) this.expect(element, term.element, 'an element');
        if (term.tail) this.expect(term.tail, types.listOf(term.element), 'a tail');
        return types.listOf(term.element);
      case 'lambda':
        return this.lambda(term);
      case 'apply':
        return term.operands.reduce((callee: Type, operand) => {
          if (callee.kind !== 'arrow') this.fail(`a term of the type ${callee.kind} is applied`);
          this.expect(operand, callee.parts[0], operand.kind === 'variable' ? operand.name : 'an argument');
          return callee.parts[1];
        }, this.typeOf(term.callee));
      case 'typeLambda':
        return this.typeLambda(term);
      case 'typeApply':
        return this.typeApply(term);
      case 'record':
        return this.record(term);
      case 'remove': {
        const { kind, row } = this.recordType(term.record);
        const { fields, tail } = normalise(row);
        const rest = types.rowOf(fields, tail);
        for (const label of term.labels) if (!rest.fields.delete(label)) this.fail(`no field ${label} can be removed`);
        return types.compound(kind, rest);
      }
      case 'select':
        return this.field(this.recordType(term.record).row, term.label);
      case 'assign': {
        const { kind, row } = this.recordType(term.record);
        if (kind !== 'mutable') this.fail(`the field ${term.label} is assigned, but is not mutable`);
        this.expect(term.value, this.field(row, term.label), `what is assigned to ${term.label}`);
        return types.UNIT;
      }
      case 'reify':
        this.expect(term.consumer, types.arrow(types.compound('sum', term.row), term.result), 'what is reified');
        return types.functionsOf(term.row, term.result);
    }
  }

  private bind(variable: Variable): void {
    if (this.everBound.has(variable)) this.fail(`${variable.name} is bound twice`);
    this.everBound.add(variable);
    this.depths.set(variable, this.depth);
  }

  /** Also the side condition of generalisation: no type lambda inside a variable's scope may bind part of its type. */
  private use(variable: Variable): Type {
    const depth = this.depths.get(variable) ?? this.fail(`${variable.name} is not in scope`);
    if (depth === this.depth) return variable.type;
    for (const free of freeVariables(variable.type)) {
      if ((this.depths.get(free) ?? 0) > depth) this.fail(`a variable in the type of ${variable.name} is generalised`);
    }
    return variable.type;
  }

  private definition({ variable, value }: Definition): void {
    this.path.push(variable.name);
    this.expect(value, variable.type, variable.name);
    this.path.pop();
  }

  private block({ statements, result }: Block): Type {
    const bound: Variable[] = [];
    const exits = statements.map((statement) => this.statement(statement, bound));
    const type = this.typeOf(result);
    for (const exit of exits) if (exit) this.same(exit, type, 'a branch');
    for (const variable of bound) this.depths.delete(variable);
    return type;
  }

  /** Gives the type that the rest of the block must have, if the statement calls for one. */
  private statement(statement: Statement, bound: Variable[]): Type | undefined {
    const bind = (variable: Variable): void => {
      this.bind(variable);
      bound.push(variable);
    };
    switch (statement.kind) {
      case 'let':
        this.definition(statement);
        bind(statement.variable);
        return undefined;
      case 'letrec':
        for (const { variable, value } of statement.definitions) {
          const body = value.kind === 'typeLambda' ? value.body : value;
          if (body.kind !== 'lambda') this.fail(`${variable.name} is recursive, but is no lambda`);
          bind(variable);
        }
        for (const definition of statement.definitions) this.definition(definition);
        return undefined;
      case 'if':
        this.expect(statement.test, types.BOOL, 'a test');
        return this.typeOf(statement.value);
      case 'await':
        this.effect('a computation');
        this.same(statement.continuation.type, types.continuationOf(statement.variable.type), 'a continuation');
        this.bind(statement.continuation);
        this.expect(statement.call, types.ANSWER, 'a computation');
        this.depths.delete(statement.continuation);
        bind(statement.variable);
        return types.ANSWER;
    }
  }

  private primitive({ operator, operands }: Of<'primitive'>): Type {
    const found = operands.map((operand) => this.typeOf(operand));
    const { parameters, result, effect } = signatureOf(operator, found);
    if (effect) this.effect(operator);
    if (parameters.length !== found.length) this.fail(`${operator} has ${found.length} operands`);
    found.forEach((type, i) => this.same(type, parameters[i], `an operand of ${operator}`));
    return result;
  }

  private lambda({ parameters, body }: Of<'lambda'>): Type {
    const { mustBeValue } = this;
    this.mustBeValue = false;
    for (const parameter of parameters) this.bind(parameter);
    const result = this.typeOf(body);
    for (const parameter of parameters) this.depths.delete(parameter);
    this.mustBeValue = mustBeValue;
    return parameters.reduceRight((rest, parameter) => types.arrow(parameter.type, rest), result);
  }

  private typeLambda({ variables, body }: Of<'typeLambda'>): Type {
    const { mustBeValue } = this;
    const shadowed = variables.map((variable) => this.depths.get(variable) ?? 0);
    this.mustBeValue = true;
    this.depth++;
    for (const variable of variables) this.depths.set(variable, this.depth);
    const result = this.typeOf(body);
    variables.forEach((variable, i) => this.depths.set(variable, shadowed[i]));
    this.depth--;
    this.mustBeValue = mustBeValue;
    return types.forall(variables, result);
  }

  private typeApply({ callee, types: given }: Of<'typeApply'>): Type {
    const type = this.typeOf(callee);
    if (type.kind === 'sum' && given.length === 1 && types.sortOf(given[0]) === 'type') {
      return types.sumAt(type.parts[0], given[0]);
    }
    const name = callee.kind === 'variable' ? callee.name : 'a term';
    if (type.kind !== 'forall' || type.variables.length !== given.length) {
      this.fail(`${name} does not take ${given.length} types`);
    }
    type.variables.forEach((variable, i) => {
      if (types.sortOf(given[i]) !== variable.sort) this.fail(`${name} needs a ${variable.sort} at place ${i + 1}`);
      for (const label of variable.lacks)
        if (!lacks(given[i], label)) this.fail(`${name} needs a row without ${label}`);
    });
    return instantiate(type, given);
  }

  private record({ mutable, base, fields }: Of<'record'>): Type {
    const kind = mutable ? 'mutable' : 'record';
    if (mutable) this.effect('a mutable record');
    const extended = base && this.recordType(base);
    if (extended && extended.kind !== kind) this.fail('a record and its base differ in mutability');
    const row = types.rowOf([], extended?.row);
    for (const { label, value } of fields) {
      if (!lacks(row, label)) this.fail(`${label} is added to a record that may have it`);
      row.fields.set(label, this.typeOf(value));
    }
    return types.compound(kind, row);
  }

  private recordType(term: Term): { kind: 'record' | 'mutable'; row: Type } {
    const type = this.typeOf(term);
    if (type.kind !== 'record' && type.kind !== 'mutable') this.fail(`a term of the type ${type.kind} is no record`);
    if (type.kind === 'mutable') this.effect('the use of a mutable record');
    return { kind: type.kind, row: type.parts[0] };
  }

  private field(row: Type, label: Label): Type {
    return fieldOf(row, label) ?? this.fail(`a record has no field ${label}`);
  }
}
