// Turns each term into a JavaScript closure, once, so that running it looks up no name and tests no kind of term.
import { wrap } from '../../core/primitives/integers.js';
import { Cons, type List } from '../../core/primitives/world.js';
import type { Block, Definition, Lambda, Statement, Term } from '../term.js';
import { utf8 } from './host.js';
import { Layout, type Operand } from './layout.js';
import { stackExhausted, type Machine } from './machine.js';
import { constant, operation } from './operators.js';
import { assignment, edit, literal, reification, selection } from './record-operations.js';
import { sequence, type Step } from './sequence.js';
import { Closure, Continuation, Injection, type Code, type Frame, type Value } from './values.js';

function erased(term: Term): Exclude<Term, { kind: 'typeLambda' | 'typeApply' }> {
  if (term.kind === 'typeLambda') return erased(term.body);
  return term.kind === 'typeApply' ? erased(term.callee) : term;
}

export class Preparer {
  constructor(
    private readonly machine: Machine,
    private readonly layout: Layout,
  ) {}

  /** A term in tail position. */
  code(typed: Term): Code {
    const term = erased(typed);
    if (term.kind === 'block') return this.block(term, (each) => this.code(each));
    return term.kind === 'apply' ? this.call(term.callee, term.operands) : this.operand(term);
  }

  private operand(typed: Term): Operand {
    const { machine } = this;
    const term = erased(typed);
    const all = (terms: readonly Term[]): Operand[] => terms.map((each) => this.operand(each));
    switch (term.kind) {
      case 'constant': {
        const { value } = term;
        return constant(typeof value === 'bigint' ? wrap(value) : typeof value === 'string' ? utf8(value) : value);
      }
      case 'variable':
        return this.layout.read(term);
      case 'block':
        return this.block(term, (each) => this.operand(each)) as Operand;
      case 'primitive':
        return operation(term.operator, all(term.operands), term.place, machine);
      case 'list':
        return list(all(term.elements), term.tail ? this.operand(term.tail) : constant(null));
      case 'lambda':
        return this.injection(term) ?? this.closure(term);
      case 'apply': {
        // Only values are called in direct style, so this nests no deeper than their definitions do.
        const load = this.call(term.callee, term.operands);
        return (frame) => load(frame) ?? machine.run();
      }
      case 'record': {
        const labels = term.fields.map(({ label }) => label);
        const values = all(term.fields.map(({ value }) => value));
        if (!term.base) return literal(labels, values, machine);
        const [base, removed] =
          term.base.kind === 'remove' && !term.mutable ? [term.base.record, term.base.labels] : [term.base, []];
        return edit(this.operand(base), removed, labels, values, machine);
      }
      case 'remove':
        return edit(this.operand(term.record), term.labels, [], [], machine);
      case 'select':
        return selection(this.operand(term.record), term.label);
      case 'assign':
        return assignment(this.operand(term.record), term.label, this.operand(term.value), machine);
      case 'reify':
        return reification(this.operand(term.consumer), machine);
    }
  }

  private call(calleeTerm: Term, operands: readonly Term[]): Code {
    const { machine } = this;
    const [callee, argument, continuation, handlers] = [calleeTerm, ...operands].map((each) => this.operand(each));
    if (operands.length === 1) {
      return (frame) => {
        const target = callee(frame);
        machine.argument = argument(frame);
        machine.callee = target;
        return undefined;
      };
    }
    return (frame) => {
      const target = callee(frame);
      machine.argument = argument(frame);
      machine.callee = target;
      machine.continuation = continuation(frame);
      machine.handlers = handlers(frame);
      return undefined;
    };
  }

  private injection({ parameters, body }: Lambda): Operand | undefined {
    if (parameters.length > 1 || body.kind !== 'apply' || body.operands.length > 1) return undefined;
    const [{ callee }, [operand]] = [body, body.operands];
    if (callee.kind !== 'select' || callee.record !== parameters[0] || operand === parameters[0]) return undefined;
    if (operand.kind !== 'variable' && operand.kind !== 'constant') return undefined;
    const [label, payload] = [callee.label, this.operand(operand)];
    return (frame) => new Injection(label, payload(frame));
  }

  /** Closures are made in two steps, so that those of a `letrec` can capture each other. */
  private function({ parameters, body }: Lambda): {
    make: () => Closure;
    fill: (made: Closure, frame: Frame) => Closure;
  } {
    const isComputation = parameters.length > 1;
    const layout = new Layout(this.layout.globals, this.layout, isComputation ? 2 : undefined);
    for (const parameter of parameters) layout.bind(parameter);
    const routine = { body: new Preparer(this.machine, layout).code(body), frameSize: layout.size, isComputation };
    const { captures } = layout;
    const closed = new Closure(routine, []);
    return {
      make: captures.length ? () => new Closure(routine, new Array<Value>(captures.length)) : () => closed,
      fill: (made, frame) => {
        for (let i = 0; i < captures.length; i++) made.captured[i] = captures[i](frame);
        return made;
      },
    };
  }

  private closure(term: Lambda): Operand {
    const { make, fill } = this.function(term);
    return (frame) => fill(make(), frame);
  }

  private block({ statements, result }: Block, finish: (term: Term) => Code): Code {
    return this.layout.scoped(() => {
      const steps = statements.map((statement) => this.step(statement, finish));
      return sequence(steps, finish(result));
    });
  }

  private step(statement: Statement, finish: (term: Term) => Code): Step {
    const { layout, machine } = this;
    switch (statement.kind) {
      case 'let': {
        const value = this.operand(statement.value);
        const slot = layout.bind(statement.variable);
        return { effect: (frame) => void (frame[slot] = value(frame)) };
      }
      case 'letrec':
        return this.recursion(statement.definitions);
      case 'if':
        return { test: this.operand(statement.test), exit: finish(statement.value) };
      case 'await': {
        const [own, call] = layout.scoped(
          () => [layout.bind(statement.continuation), this.code(statement.call)] as const,
        );
        const slot = layout.bind(statement.variable);
        const outer = layout.continuationSlot;
        return {
          suspend: (rest) => {
            const resume = (frame: Frame, result: Value): Value | undefined => {
              frame[slot] = result;
              return rest(frame);
            };
            return (frame) => {
              const depth = outer ? (frame[outer] as Continuation).depth + 1 : 0;
              if (depth > machine.maximumDepth) throw stackExhausted(machine.maximumDepth);
              frame[own] = new Continuation(resume, frame, depth);
              return call(frame);
            };
          },
        };
      }
    }
  }

  private recursion(definitions: readonly Definition[]): Step {
    const slots = definitions.map(({ variable }) => this.layout.bind(variable));
    const members = definitions.map(({ value }) => this.function(erased(value) as Lambda));
    return {
      effect: (frame) => {
        for (let i = 0; i < slots.length; i++) frame[slots[i]] = members[i].make();
        for (let i = 0; i < slots.length; i++) members[i].fill(frame[slots[i]] as Closure, frame);
      },
    };
  }
}

function list(elements: readonly Operand[], tail: Operand): Operand {
  if (!elements.length) return tail;
  const [first] = elements;
  if (elements.length === 1) return (frame) => new Cons(first(frame), tail(frame) as List<Value>);
  return (frame) => {
    const values = elements.map((element) => element(frame));
    return values.reduceRight((rest: List<Value>, value) => new Cons(value, rest), tail(frame) as List<Value>);
  };
}
