// LRec to ANF. It recurses only on the nesting of the source, which the parser thresholds.
import { DEFAULT_THRESHOLDS, type Thresholds } from '../../core/thresholds.js';
import type * as lrec from '../../lrec/lrec.js';
import type { Label } from '../../syntax/ast.js';
import type { Atom, Block, Case, Constructor, Program } from '../anf.js';
import { Constants, ZERO } from '../constants.js';
import { keepReachable, orderBlocks } from '../graph.js';
import { branch, call, jump, newBlock, newProcedure, stop, switchOn, UNREACHABLE } from '../operations.js';
import { Builder, type Member } from './builder.js';
import { chooseConstructors } from './constructors.js';
import { convertData } from './data.js';
import { withSharedDefault } from './shared-default.js';

type TermOf<Kind> = Extract<lrec.Term, { kind: Kind }>;

/** The join point that gets a term's value; undefined to return it. */
type Destination = Block | undefined;

export function convertToAnf(source: lrec.Program, thresholds: Thresholds = DEFAULT_THRESHOLDS): Program {
  const constructors = chooseConstructors(source, thresholds.maxInlineFields);
  const program: Program = {
    procedures: [],
    constants: new Constants(),
    constructors: [...constructors.values()],
    thresholds,
    variableCount: 0,
  };
  const main = newProcedure({ name: 'program', role: 'user', curried: false, results: 1 }, 'direct');
  const entry = newBlock();
  new Converter(new Builder(program, entry, source.variableCount), constructors).deliver(source.body, undefined);
  orderBlocks(main, entry);
  keepReachable(program, main);
  return program;
}

export class Converter {
  constructor(
    readonly builder: Builder,
    readonly constructors: ReadonlyMap<Label, Constructor>,
  ) {}

  value(outermost: lrec.Term): Atom {
    const { builder } = this;
    const term = this.underBindings(outermost);
    switch (term.kind) {
      case 'function':
        return builder.define([this.member(term)])[0];
      case 'cases':
        return this.cases(term);
      case 'if':
      case 'apply':
      case 'match':
      case 'raise':
      case 'try': {
        const join = newBlock([builder.fresh()]);
        if (term.kind === 'apply') this.call(this.operandsOf(term), join);
        else this.deliver(term, join);
        builder.block = join;
        return join.parameters[0];
      }
      case 'integer':
      case 'string':
      case 'variable':
      case 'index':
      case 'primitive':
      case 'arithmetic':
      case 'list':
      case 'record':
      case 'extend':
      case 'update':
      case 'remove':
      case 'select':
      case 'assign':
      case 'construct':
        return convertData(this, term);
    }
  }

  deliver(outermost: lrec.Term, destination: Destination): void {
    const { builder } = this;
    const term = this.underBindings(outermost);
    const shared = term.kind === 'if' ? withSharedDefault(term, () => builder.name(ZERO)) : undefined;
    if (shared) this.deliver(shared, destination);
    else if (term.kind === 'if') {
      for (const { test, value } of term.branches) {
        const [then, otherwise] = [newBlock(), newBlock()];
        this.test(test, then, otherwise);
        builder.block = then;
        this.deliver(value, destination);
        builder.block = otherwise;
      }
      this.deliver(term.otherwise, destination);
    } else if (term.kind === 'apply') this.callInto(this.operandsOf(term), destination);
    else if (term.kind === 'match') this.match(term, destination);
    else if (term.kind === 'try') this.try(term, destination);
    else if (term.kind === 'raise') this.raise(this.value(term.exception));
    else this.give(this.value(term), destination);
  }

  private give(atom: Atom, destination: Destination): void {
    this.builder.end(destination ? jump(destination, [atom]) : stop('return', [atom]));
  }

  private raise(exception: Atom): void {
    const { handler } = this.builder;
    this.builder.end(handler ? jump(handler, [exception]) : stop('raise', [exception]));
  }

  private operandsOf(term: TermOf<'apply'>): Atom[] {
    return [term.callee].concat(term.arguments).map((operand) => this.value(operand));
  }

  private call(operands: Atom[], next: Block | undefined): void {
    this.builder.end(call(undefined, operands, next, this.builder.handler), next);
  }

  private callInto(operands: Atom[], destination: Destination): void {
    const next = destination && newBlock([this.builder.fresh()]);
    this.call(operands, next);
    if (next) this.give(next.parameters[0], destination);
  }

  /** Makes `andalso`, `orelse` and `not` jumps. */
  private test(outermost: lrec.Term, then: Block, otherwise: Block): void {
    const { builder } = this;
    const term = this.underBindings(outermost);
    if (term.kind === 'integer') builder.end(jump(term.value === '0' ? otherwise : then));
    else if (term.kind === 'primitive' && term.primitive === 'not') this.test(term.operands[0], otherwise, then);
    else if (term.kind === 'if') {
      for (const { test, value } of term.branches) {
        const [taken, skipped] = [newBlock(), newBlock()];
        this.test(test, taken, skipped);
        builder.block = taken;
        this.test(value, then, otherwise);
        builder.block = skipped;
      }
      this.test(term.otherwise, then, otherwise);
    } else {
      const condition = this.value(term);
      builder.end(branch('<>', [condition, ZERO], then, otherwise));
    }
  }

  /** Converts the bindings of any `let` around the term. */
  private underBindings(outermost: lrec.Term): Exclude<lrec.Term, { kind: 'let' }> {
    let term = outermost;
    for (; term.kind === 'let'; term = term.body) for (const binding of term.bindings) this.binding(binding);
    return term;
  }

  private binding(binding: lrec.Binding): void {
    const { builder } = this;
    switch (binding.kind) {
      case 'value':
        return builder.bind(binding.variable, this.value(binding.value));
      case 'recursive':
        builder.define(binding.members.map(({ value, variable }) => this.member(value, variable)));
        return;
      case 'forward':
        return builder.bind(binding.variable, builder.emit({ kind: 'forward', place: binding.place }, []));
      case 'fulfil': {
        const value = this.value(binding.value);
        builder.emit({ kind: 'fulfil' }, [builder.lookUp(binding.variable), value]);
        return builder.bind(binding.variable, value);
      }
    }
  }

  private member(term: lrec.FunctionTerm, variable?: lrec.Variable, curried = false): Member {
    const body = (parameters: Atom[]): void => {
      term.parameters.forEach((parameter, position) => this.builder.bind(parameter, parameters[position]));
      const inner = this.underBindings(term.body);
      if (inner.kind !== 'function' || term.role !== 'user') this.deliver(inner, undefined);
      else this.give(this.builder.define([this.member(inner, undefined, true)])[0], undefined);
    };
    const procedure = newProcedure({ name: term.name, role: term.role, curried, results: 1 }, 'closure');
    return { procedure, variable, parameterCount: term.parameters.length, body };
  }

  private cases(term: TermOf<'cases'>): Atom {
    const { builder } = this;
    const rest = term.default && builder.name(this.value(term.default));
    const body = ([sum]: Atom[]): void => {
      this.dispatch(
        sum,
        term.arms,
        undefined,
        rest === undefined ? undefined : () => this.call([builder.lookUp(rest), sum], undefined),
      );
    };
    const procedure = newProcedure({ name: term.name, role: 'cases', curried: false, results: 1 }, 'closure');
    return builder.define([{ procedure, parameterCount: 1, body }])[0];
  }

  private match(term: TermOf<'match'>, destination: Destination): void {
    const sum = this.value(term.sum);
    const cases = this.underBindings(term.cases);
    if (cases.kind !== 'cases') return this.callInto([this.value(cases), sum], destination);
    const rest = cases.default && this.value(cases.default);
    this.dispatch(
      sum,
      cases.arms,
      destination,
      rest === undefined ? undefined : () => this.callInto([rest, sum], destination),
    );
  }

  private try(term: TermOf<'try'>, destination: Destination): void {
    const { builder } = this;
    const { success, catchAll } = term;
    const outer = builder.handler;
    const exception = builder.fresh();
    const handler = newBlock([exception]);
    builder.handler = handler;
    const result = this.value(term.guarded);
    builder.handler = outer;
    if (success) this.continue(success, result, destination);
    else this.give(result, destination);
    builder.block = handler;
    this.dispatch(exception, term.arms, destination, () =>
      catchAll ? this.continue(catchAll, exception, destination) : this.raise(exception),
    );
  }

  private continue({ variable, body }: lrec.Continuation, value: Atom, destination: Destination): void {
    this.builder.bind(variable, value);
    this.deliver(body, destination);
  }

  private dispatch(sum: Atom, arms: readonly lrec.Arm[], destination: Destination, convertRest?: () => void): void {
    const { builder } = this;
    const from = builder.block;
    const cases: Case[] = [];
    for (const arm of arms) {
      const constructor = this.constructors.get(arm.label);
      if (!constructor) continue;
      const { tag, representation } = constructor;
      builder.block = newBlock();
      cases.push({ tag, target: builder.block });
      const payload =
        representation === 'immediate'
          ? ZERO
          : builder.emit({ kind: 'payload', boxed: representation === 'boxed' }, [sum]);
      this.continue({ variable: arm.payload, body: arm.body }, payload, destination);
    }
    const otherwise = convertRest && newBlock();
    if (cases.length > 0) from.exit = switchOn('tag', [sum], cases, otherwise);
    else from.exit = otherwise ? jump(otherwise) : UNREACHABLE;
    builder.block = otherwise ?? newBlock();
    convertRest?.();
  }
}
