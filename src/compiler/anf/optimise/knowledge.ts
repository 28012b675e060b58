// What the simplifier knows of the variables that it has made: their definitions, and what holds on the way to a place.
import type { TreeNode } from '../../../support/dominators.js';
import type { Atom, Instruction, Procedure, Variable } from '../anf.js';
import { type Constants, isConstant } from '../constants.js';
import { Lasting } from './lasting.js';
import { ANY_ORDER, GREATER, LESS, orderOf, SAME } from './relations.js';

export interface KnownObject {
  readonly tag: number;
  readonly fields: readonly Atom[];
}

export interface KnownClosure {
  readonly procedure: Procedure;
  readonly fields: readonly Atom[];
}

/** That `topic`, of the variable and `other`, is `value` wherever `scope` dominates. */
interface Fact {
  readonly topic: string;
  readonly other: Atom;
  readonly value: number;
  readonly scope: TreeNode;
  readonly earlier: Fact | undefined;
}

export class Knowledge {
  readonly definitions: (Instruction | undefined)[] = [];
  /** Variables of `main` that are bound at most once in a run. */
  private readonly fixed: boolean[] = [];
  private readonly lasting = new Lasting((variable) => this.definitions[variable]);
  private readonly facts: (Fact | undefined)[] = [];
  /** Forward cases that were built before anything could match on them. */
  private readonly aliases = new Map<Variable, Atom>();

  constructor(
    readonly constants: Constants,
    private readonly factsSearched: number,
  ) {}

  get variableCount(): number {
    return this.definitions.length;
  }

  fresh(fixed: boolean): Variable {
    this.fixed.push(fixed);
    this.facts.push(undefined);
    return this.definitions.push(undefined) - 1;
  }

  freshVariables(count: number, fixed: boolean): Variable[] {
    const variables = new Array<Variable>(count);
    for (let position = 0; position < count; position++) variables[position] = this.fresh(fixed);
    return variables;
  }

  define(made: Instruction): void {
    this.definitions[made.result] = made;
    if (this.fixed[made.result]) this.lasting.note(made);
  }

  defineJoin(parameter: Variable, values: readonly Atom[]): void {
    if (this.fixed[parameter]) this.lasting.noteJoin(parameter, values);
  }

  /** Notes that to keep the value for good costs nothing. */
  keep(atom: Atom): void {
    if (!isConstant(atom) && this.fixed[atom]) this.lasting.keep(atom);
  }

  /** Whether any procedure may use it like a constant. */
  isStatic(atom: Atom): boolean {
    return isConstant(atom) || (this.fixed[atom] && this.lasting.has(atom));
  }

  alias(variable: Variable, constant: Atom): void {
    this.aliases.set(variable, constant);
  }

  resolve(atom: Atom): Atom {
    return this.aliases.size === 0 ? atom : (this.aliases.get(atom) ?? atom);
  }

  definition(atom: Atom): Instruction | undefined {
    return isConstant(atom) ? undefined : this.definitions[atom];
  }

  /** Only if it is immutable. */
  object(atom: Atom): KnownObject | undefined {
    if (isConstant(atom)) {
      const constant = this.constants.get(atom);
      return constant.kind === 'object' ? constant : undefined;
    }
    const definition = this.definitions[atom];
    if (definition?.operation.kind !== 'object' || definition.operation.mutable) return undefined;
    return { tag: definition.operation.tag, fields: definition.operands };
  }

  closure(unresolved: Atom): KnownClosure | undefined {
    const atom = this.resolve(unresolved);
    if (isConstant(atom)) {
      const constant = this.constants.get(atom);
      return constant.kind === 'closure' ? constant : undefined;
    }
    const definition = this.definitions[atom];
    if (definition?.operation.kind !== 'closure') return undefined;
    return { procedure: definition.operation.procedure, fields: definition.operands };
  }

  learn(subject: Atom, topic: string, other: Atom, value: number, scope: TreeNode): void {
    if (!isConstant(subject)) this.facts[subject] = { topic, other, value, scope, earlier: this.facts[subject] };
  }

  recall(subject: Atom, topic: string, other: Atom, scope: TreeNode): number | undefined {
    let fact = isConstant(subject) ? undefined : this.facts[subject];
    for (let left = this.factsSearched; fact && left > 0; fact = fact.earlier, left--) {
      if (fact.topic === topic && fact.other === other && fact.scope.covers(scope)) return fact.value;
    }
    return undefined;
  }

  learnOrders(left: Atom, right: Atom, orders: number, scope: TreeNode): void {
    this.learn(left, 'order', right, orders & this.orders(left, right, scope), scope);
    if (orders === SAME && isConstant(right)) this.learn(left, 'value', 0, right, scope);
  }

  /** How `left` may compare with `right`. */
  orders(left: Atom, right: Atom, scope: TreeNode): number {
    if (left === right) return SAME;
    const limit = this.constants.integerValue(right);
    if (limit !== undefined) {
      const value = this.integer(left, scope);
      if (value !== undefined) return orderOf(value, limit);
      if (this.object(left)) return LESS | GREATER;
    }
    return this.recall(left, 'order', right, scope) ?? ANY_ORDER;
  }

  integer(atom: Atom, scope: TreeNode): bigint | undefined {
    return this.constants.integerValue(this.recall(atom, 'value', 0, scope) ?? atom);
  }

  learnTag(sum: Atom, tag: number, scope: TreeNode): void {
    this.learn(sum, 'tag', 0, tag, scope);
  }

  tag(sum: Atom, scope: TreeNode): number | undefined {
    return this.object(sum)?.tag ?? this.constants.smallValue(sum) ?? this.recall(sum, 'tag', 0, scope);
  }
}
