// Writes the body of a version: copies the blocks of its source that can be reached, in order, and inlines on the way.
import { TreeNode } from '../../../support/dominators.js';
import {
  type Atom,
  type Block,
  type Branch,
  type Call,
  type Exit,
  NEVER_RETURNS,
  type Procedure,
  type Switch,
  type Variable,
} from '../anf.js';
import { isConstant, ZERO } from '../constants.js';
import { NO_LOOP, orderBlocks } from '../graph.js';
import { branch, call, capturedAt, closureOf, instruction, newBlock, stop, switchOn } from '../operations.js';
import type { Budget } from './budget.js';
import type { Census } from './census.js';
import { Emitter } from './emitter.js';
import { isWorthInlining, isWorthUnrolling, mayNest, type Mode } from './inlining.js';
import { Join } from './join.js';
import type { Knowledge } from './knowledge.js';
import { Records } from './records.js';
import { ANY_ORDER, decide, ORDERS, SAME } from './relations.js';
import type { Shape } from './shapes.js';
import type { Use, Version, Versions } from './versions.js';

/** Where the results and the exceptions of a call go. Undefined: out of the procedure that is being written. */
interface Context {
  readonly next: Join | undefined;
  readonly handler: Join | undefined;
  readonly once: boolean;
  /** Whether the result is called. */
  readonly applied: boolean;
}

/** A copy of a source procedure in the making. */
interface Instance {
  readonly source: Procedure;
  readonly context: Context;
  /** What the source's variables stand for, by their slots. */
  readonly values: Atom[];
  /** By source block. */
  readonly joins: (Join | undefined)[];
  /** The source block to copy next. */
  position: number;
  readonly onFinish: (() => void) | undefined;
}

const isDeadEnd = ({ instructions, exit }: Block): boolean => exit.kind === 'unreachable' && instructions.length === 0;

export class Rewriter {
  inlined = false;
  private readonly emitter: Emitter;
  private readonly records: Records;
  private readonly stack: Instance[] = [];
  /** For each source procedure, the first operands of its instances on the stack. */
  private readonly active: Atom[][];
  /** Calls of constants that came to a constant and nothing else, as those of thunks and templates do. */
  private readonly evaluated = new Map<string, Atom>();
  private valuesOfMain: Atom[] = [];
  private version!: Version;

  constructor(
    private readonly mode: Mode,
    private readonly census: Census,
    private readonly knowledge: Knowledge,
    private readonly versions: Versions,
    private readonly budget: Budget,
  ) {
    this.emitter = new Emitter(knowledge, census);
    this.records = new Records(this.emitter, budget, census.thresholds.maxUnrolledCopyWidth);
    this.active = census.summaries.map(() => []);
  }

  /** `main` must be first. */
  write(version: Version): void {
    const { emitter, stack } = this;
    const { source, procedure } = version;
    const context = { next: undefined, handler: undefined, once: source.index === 0, applied: false };
    this.version = version;
    emitter.block = procedure.blocks[0];
    emitter.scope = new TreeNode();
    emitter.once = context.once;
    const operands = this.rebuildArguments(version);
    const worker = this.workerFor(version, operands);
    if (worker) this.emitCall(worker.version.procedure, worker.leaves, context);
    else this.enter(source, operands, context);
    if (source.index === 0) this.valuesOfMain = stack[0].values;
    while (stack.length > 0) this.advance(stack[stack.length - 1]);
    orderBlocks(procedure);
  }

  /** Makes the source's arguments of the version's. Most of what this builds is never used. */
  private rebuildArguments({ signature, procedure }: Version): Atom[] {
    const { emitter } = this;
    const { parameters } = procedure.blocks[0];
    const isDirect = procedure.convention === 'direct';
    const leaves = isDirect
      ? parameters
      : signature.leaves.map((_, index) => emitter.append(capturedAt(index), [parameters[0]]));
    let seen = 0;
    const rebuild = (shape: Shape): Atom => {
      if (shape.kind === 'closure') return emitter.emit(closureOf(shape.procedure), shape.fields.map(rebuild));
      return shape.kind === 'leaf' ? leaves[signature.positions[seen++]] : shape.atom;
    };
    const [own] = signature.shapes;
    if (isDirect || own.kind !== 'closure') return signature.shapes.map(rebuild);
    if (leaves.length === 0) return [rebuild(own), ...parameters.slice(1)];
    this.knowledge.definitions[parameters[0]] = instruction(
      parameters[0],
      closureOf(own.procedure),
      own.fields.map(rebuild),
    );
    return parameters;
  }

  /** The code of a closure just calls the direct version, if known calls need one anyway. */
  private workerFor(version: Version, operands: Atom[]): Use | undefined {
    const { source, procedure } = version;
    if (procedure.convention === 'direct' || source.role === 'cases') return undefined;
    const { callsItself, size } = this.census.summaries[source.index];
    return callsItself || (size > this.census.thresholds.smallProcedure && this.versions.hasDirect(source))
      ? this.versions.forCall(source, operands, version)
      : undefined;
  }

  private enter(source: Procedure, operands: Atom[], context: Context, onFinish?: () => void): void {
    const values = new Array<Atom>(this.census.summaries[source.index].variableCount).fill(ZERO);
    const instance = { source, context, values, joins: new Array(source.blocks.length), position: 0, onFinish };
    this.stack.push(instance);
    this.active[source.index].push(operands[0]);
    this.goTo(this.joinOf(instance, source.blocks[0]), operands);
  }

  /** Copies one block. */
  private advance(instance: Instance): void {
    const { emitter, census } = this;
    const { source, values } = instance;
    const index = instance.position++;
    if (index === source.blocks.length) {
      this.stack.pop();
      this.active[source.index].pop();
      return instance.onFinish?.();
    }
    const join = instance.joins[index];
    if (!join?.isReached) return;
    const loop = census.summaries[source.index].loops?.innermost[index] ?? NO_LOOP;
    const { parameters, instructions, exit } = source.blocks[index];
    emitter.once = instance.context.once && loop === NO_LOOP;
    const received = loop === index ? join.open(emitter, true) : this.records.open(source, parameters, join);
    for (let position = 0; position < parameters.length; position++)
      this.bind(values, parameters[position], received[position]);
    for (let position = 0; position < instructions.length; position++) {
      const { result, operation, operands } = instructions[position];
      const atoms = this.substitute(operands, values);
      const value =
        operation.kind === 'copy'
          ? this.records.copy(source, result, operation, atoms)
          : emitter.emit(operation, atoms);
      this.bind(values, result, value);
    }
    this.exit(instance, exit, this.substitute(exit.operands, values));
  }

  private bind(values: Atom[], variable: Variable, value: Atom): void {
    const { slots, inMain, lasting } = this.census;
    values[slots[variable]] = value;
    if (inMain[variable] && lasting.has(variable)) this.knowledge.keep(value);
  }

  private substitute(atoms: readonly Atom[], values: readonly Atom[]): Atom[] {
    const { slots, inMain } = this.census;
    const result = atoms.slice();
    for (let position = 0; position < result.length; position++) {
      const atom = result[position];
      if (!isConstant(atom)) result[position] = (inMain[atom] ? this.valuesOfMain : values)[slots[atom]];
    }
    return result;
  }

  private joinOf({ joins }: Instance, { index }: Block): Join {
    return (joins[index] ??= new Join());
  }

  private goTo(join: Join, operands: Atom[]): void {
    join.add(this.emitter.block, operands, this.emitter.scope);
  }

  private exit(instance: Instance, exit: Exit, operands: Atom[]): void {
    switch (exit.kind) {
      case 'jump':
        return this.goTo(this.joinOf(instance, exit.target), operands);
      case 'branch':
        return this.branch(instance, exit, operands);
      case 'switch':
        return this.switch(instance, exit, operands[0]);
      case 'call':
        return this.call(instance, exit, operands);
      case 'return':
      case 'raise':
        return this.leave(exit.kind, operands, instance.context);
      case 'unreachable':
        return;
    }
  }

  private leave(kind: 'return' | 'raise', operands: Atom[], context: Context): void {
    const join = kind === 'return' ? context.next : context.handler;
    if (join) this.goTo(join, operands);
    else this.emitter.block.exit = stop(kind, operands);
  }

  /** A block for one outcome of a test. `learn` notes what holds there. */
  private outcome(instance: Instance, target: Block, learn?: (scope: TreeNode) => void): Block {
    const block = newBlock();
    const scope = new TreeNode(this.emitter.scope);
    learn?.(scope);
    this.joinOf(instance, this.pastDecidedTests(instance, target, scope)).add(block, [], scope);
    return block;
  }

  /** A later test may be decided on this way to it, though not on all. Clauses are chains of such tests. */
  private pastDecidedTests({ source, values }: Instance, target: Block, scope: TreeNode): Block {
    const { loops } = this.census.summaries[source.index];
    let block = target;
    for (
      let left = this.census.thresholds.maxTestsSkipped;
      left > 0 && block.instructions.length === 0 && block.exit.kind === 'branch';
      left--
    ) {
      if (loops?.innermost[block.index] === block.index) break;
      const { operator, operands, then, otherwise } = block.exit;
      const [first, second] = this.substitute(operands, values);
      const holds = decide(operator, this.knowledge.orders(first, second, scope));
      if (holds === undefined) break;
      block = holds ? then : otherwise;
    }
    return block;
  }

  private branch(instance: Instance, exit: Branch, operands: Atom[]): void {
    const { emitter, knowledge } = this;
    const { operator, left, right } = emitter.comparison(exit.operator, operands[0], operands[1]);
    const holds = decide(operator, knowledge.orders(left, right, emitter.scope));
    if (holds !== undefined) return this.goTo(this.joinOf(instance, holds ? exit.then : exit.otherwise), []);
    const orders = ORDERS[operator];
    const then = this.outcome(instance, exit.then, (scope) => knowledge.learnOrders(left, right, orders, scope));
    const otherwise = this.outcome(instance, exit.otherwise, (scope) =>
      knowledge.learnOrders(left, right, ANY_ORDER & ~orders, scope),
    );
    emitter.block.exit = branch(operator, [left, right], then, otherwise);
  }

  private switch(instance: Instance, exit: Switch, value: Atom): void {
    const { emitter, knowledge } = this;
    const { on } = exit;
    const known = on === 'tag' ? knowledge.tag(value, emitter.scope) : knowledge.integer(value, emitter.scope);
    const rest = exit.otherwise && isDeadEnd(exit.otherwise) ? undefined : exit.otherwise;
    if (known !== undefined || (exit.cases.length === 1 && !rest)) {
      const target =
        known === undefined
          ? exit.cases[0].target
          : (exit.cases.find(({ tag }) => tag === Number(known))?.target ?? rest);
      if (target) this.goTo(this.joinOf(instance, target), []);
      return;
    }
    const cases = exit.cases.map(({ tag, target }) => {
      const learn = (scope: TreeNode): void =>
        on === 'tag'
          ? knowledge.learnTag(value, tag, scope)
          : knowledge.learnOrders(value, knowledge.constants.small(tag), SAME, scope);
      return { tag, target: this.outcome(instance, target, learn) };
    });
    emitter.block.exit = switchOn(on, [value], cases, rest && this.outcome(instance, rest));
  }

  private call(instance: Instance, exit: Call, operands: Atom[]): void {
    const outer = instance.context;
    const context: Context = {
      next: exit.next ? this.joinOf(instance, exit.next) : outer.next,
      handler: exit.handler ? this.joinOf(instance, exit.handler) : outer.handler,
      once: this.emitter.once,
      applied: exit.next ? exit.next.parameters.some((result) => this.census.isApplied(result)) : outer.applied,
    };
    const callee = exit.callee ?? this.knowledge.closure(operands[0])?.procedure;
    if (callee && this.inline(callee, operands, context)) return;
    const use = callee && this.versions.forCall(callee, operands, this.version);
    this.emitCall(use?.version.procedure, use?.leaves ?? operands, context);
  }

  private inline(callee: Procedure, operands: Atom[], context: Context): boolean {
    const { knowledge, mode } = this;
    const key = operands.every(isConstant) ? `${callee.index}${operands.join('')}` : undefined;
    const result = key === undefined ? undefined : this.evaluated.get(key);
    if (result !== undefined) {
      this.leave('return', [result], context);
      return true;
    }
    const summary = this.census.summaries[callee.index];
    const active = this.active[callee.index];
    const passesObject = operands.some((atom) => knowledge.definition(atom)?.operation.kind === 'object');
    const unrolls =
      callee === this.version.source && active.length === 1 && isWorthUnrolling(mode, summary, this.census.thresholds);
    if (!unrolls) {
      if (
        !isWorthInlining(
          mode,
          callee,
          summary,
          {
            applied: context.applied,
            once: context.once,
            handled: context.handler !== undefined,
            passesObject,
          },
          this.census.thresholds,
        )
      )
        return false;
      if (active.length > 0 && !mayNest(callee, operands[0], active)) return false;
    }
    if (!this.budget.buyCopy(callee)) return false;
    this.inlined ||= !unrolls && callee.role !== 'guard';
    this.enter(callee, operands, context, key === undefined ? undefined : this.watchForConstant(key, context.next));
    return true;
  }

  private watchForConstant(key: string, next: Join | undefined): (() => void) | undefined {
    const { block } = this.emitter;
    const { length } = block.instructions;
    return (
      next &&
      (() => {
        const results = next.latestFrom(block);
        if (results?.length === 1 && isConstant(results[0]) && block.instructions.length === length)
          this.evaluated.set(key, results[0]);
      })
    );
  }

  private emitCall(callee: Procedure | undefined, operands: Atom[], { next, handler }: Context): void {
    const { emitter } = this;
    const results = callee?.results ?? 1;
    emitter.calls++;
    if (!next) {
      emitter.block.exit = call(callee, operands);
      return;
    }
    const after = newBlock(emitter.fresh(Math.max(results, 0)));
    if (results !== NEVER_RETURNS) next.add(after, after.parameters.slice(), new TreeNode(emitter.scope));
    emitter.block.exit = call(callee, operands, after, handler?.landing(emitter));
  }
}
