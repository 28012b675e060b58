// Every procedure of the simplifier's output is a version of one of its input, for certain shapes of its arguments.
// This one device specialises to indices and to function arguments, lifts lambdas and finishes uncurrying.
import type { Thresholds } from '../../core/thresholds.js';
import type { Atom, Procedure } from '../anf.js';
import { isConstant } from '../constants.js';
import { newBlock, newProcedure } from '../operations.js';
import type { Budget } from './budget.js';
import type { Census } from './census.js';
import type { KnownClosure, Knowledge } from './knowledge.js';
import { closureShape, leaf, type Shape, Shapes, Signature } from './shapes.js';

export interface Version {
  readonly source: Procedure;
  /** Of the source's parameters; for a closure procedure, only of its closure. */
  readonly signature: Signature;
  /** At first with only its entry. */
  readonly procedure: Procedure;
  /** The version that first called it. */
  readonly parent: Version | undefined;
}

/** A version, and the arguments or captured values for it. */
export interface Use {
  readonly version: Version;
  readonly leaves: Atom[];
}

export class Versions {
  /** Whether any version assumes something of an argument. */
  specialised = false;
  private readonly shapes: Shapes;
  private readonly known: (Map<string, Version> | undefined)[];
  private readonly calledDirectly = new Set<Procedure>();
  private readonly byProcedure = new Map<Procedure, Version>();

  constructor(
    private readonly knowledge: Knowledge,
    private readonly census: Census,
    private readonly budget: Budget,
  ) {
    this.shapes = new Shapes(knowledge, census);
    this.known = new Array(census.summaries.length);
  }

  of(procedure: Procedure): Version {
    return this.byProcedure.get(procedure)!;
  }

  hasDirect(source: Procedure): boolean {
    return this.calledDirectly.has(source);
  }

  forCall(callee: Procedure, operands: readonly Atom[], caller?: Version): Use | undefined {
    const exact = this.shapes.ofCall(callee, operands);
    const wanted = new Signature(withoutGrowth(exact, callee, caller, this.census.thresholds), false);
    const mostLeaves = operands.length + this.census.thresholds.maxLifted;
    const use = wanted.leaves.length > mostLeaves ? undefined : this.obtain(callee, 'direct', wanted, caller, false);
    if (use) return use;
    const shapes = operands.map(leaf);
    if (callee.convention === 'closure')
      shapes[0] = this.shapes.plain(operands[0], this.knowledge.closure(operands[0])!, false);
    const plain = new Signature(shapes, false);
    return plain.leaves.length > mostLeaves ? undefined : this.obtain(callee, 'direct', plain, caller, true);
  }

  forClosure(atom: Atom, closure: KnownClosure): Use {
    const shape = this.shapes.ofEscaping(atom, closure);
    const layered = shape.fields.some(({ kind }) => kind === 'closure');
    return (
      this.obtain(closure.procedure, 'closure', new Signature([shape], layered), undefined, false) ??
      this.obtain(
        closure.procedure,
        'closure',
        new Signature([this.shapes.plain(atom, closure, isConstant(atom))], false),
        undefined,
        true,
      )!
    );
  }

  private obtain(
    source: Procedure,
    convention: Procedure['convention'],
    signature: Signature,
    parent: Version | undefined,
    needed: boolean,
  ): Use | undefined {
    const { leaves, shapes } = signature;
    const known = (this.known[source.index] ??= new Map());
    const key = convention === 'closure' ? `c${signature.key}` : signature.key;
    let version = known.get(key);
    if (!version) {
      if (!this.budget.buyCopy(source) && !needed) return undefined;
      const procedure = newProcedure(source, convention);
      const arity = convention === 'closure' ? source.blocks[0].parameters.length : leaves.length;
      procedure.blocks = [newBlock(this.knowledge.freshVariables(arity, false))];
      version = { source, signature, procedure, parent };
      known.set(key, version);
      this.byProcedure.set(procedure, version);
      if (convention === 'direct') this.calledDirectly.add(source);
      this.specialised ||= convention === 'direct' && shapes.some(({ kind }) => kind !== 'leaf');
    }
    return { version, leaves };
  }
}

/** Gives up on closures that get deeper with each step of a recursion, as continuations and environments do. */
function withoutGrowth(
  shapes: Shape[],
  callee: Procedure,
  caller: Version | undefined,
  { ancestorsSearched }: Thresholds,
): Shape[] {
  if (shapes.every(({ depth }) => depth === 0)) return shapes;
  let ancestor = caller;
  for (let left = ancestorsSearched; ancestor && ancestor.source !== callee && left > 0; left--)
    ancestor = ancestor.parent;
  if (ancestor?.source !== callee || ancestor.procedure.convention === 'closure') return shapes;
  const limit = (shape: Shape, before: Shape): Shape => (shape.depth > before.depth ? leaf(shape.atom) : shape);
  return shapes.map((shape, position) => {
    const before = ancestor.signature.shapes[position];
    if (position > 0 || callee.convention === 'direct' || shape.kind !== 'closure' || before.kind !== 'closure')
      return limit(shape, before);
    return closureShape(
      shape.atom,
      callee,
      shape.fields.map((field, index) => limit(field, before.fields[index])),
    );
  });
}
