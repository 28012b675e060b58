// What a version of a procedure may assume of a value that it is given.
import type { Atom, Procedure } from '../anf.js';
import { isConstant, ZERO } from '../constants.js';
import type { Census } from './census.js';
import type { KnownClosure, Knowledge } from './knowledge.js';

/** `depth` is the nesting of closures in what is assumed. */
export type Shape = { readonly atom: Atom; readonly depth: number } &
  // Nothing: the value is passed.
  (
    | { readonly kind: 'leaf' }
    // That it is `atom`, a constant or a variable of `main`.
    | { readonly kind: 'static' }
    | { readonly kind: 'closure'; readonly procedure: Procedure; readonly fields: readonly Shape[] }
  );

export type ClosureShape = Extract<Shape, { kind: 'closure' }>;

export const leaf = (atom: Atom): Shape => ({ kind: 'leaf', atom, depth: 0 });

export function closureShape(atom: Atom, procedure: Procedure, fields: readonly Shape[]): ClosureShape {
  return {
    kind: 'closure',
    atom,
    depth: fields.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1,
    procedure,
    fields,
  };
}

const UNUSED: Shape = { kind: 'static', atom: ZERO, depth: 0 };

export class Shapes {
  private opened = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly census: Census,
  ) {}

  /** For a known call. Ordinary data is never assumed: that would only unroll recursions. */
  ofCall(callee: Procedure, operands: readonly Atom[]): Shape[] {
    this.opened = 0;
    return callee.blocks[0].parameters.map((parameter, position) => {
      const atom = operands[position];
      if (position === 0 && callee.convention === 'closure') return this.open(atom, this.knowledge.closure(atom)!);
      return this.ofArgument(atom, this.census.isApplied(parameter));
    });
  }

  /** For a closure that must exist at run time. The layers below some cases become part of them. */
  ofEscaping(atom: Atom, closure: KnownClosure): ClosureShape {
    this.opened = 0;
    return this.escaping(atom, closure);
  }

  /** Assumes only what it must: the code, and that static data holds no variable. */
  plain(atom: Atom, closure: KnownClosure, isStaticData: boolean): ClosureShape {
    return this.withFields(atom, closure, (field) =>
      isStaticData && !isConstant(field) ? this.fixed(field) : leaf(field),
    );
  }

  private escaping(atom: Atom, closure: KnownClosure): ClosureShape {
    const { role, curried } = closure.procedure;
    const { rest } = this.census.summaries[closure.procedure.index];
    return this.withFields(atom, closure, (field, applied) => {
      if (isConstant(field)) return this.ofArgument(field, true);
      const isDefault = rest !== undefined && field === closure.fields[rest];
      if (!isDefault && this.knowledge.isStatic(field))
        return isConstant(atom) || !curried ? this.fixed(field) : leaf(field);
      const inner = role === 'cases' && applied ? this.knowledge.closure(field) : undefined;
      return inner?.procedure.role === 'cases' && this.opened++ < this.census.thresholds.maxLayers
        ? this.escaping(field, inner)
        : leaf(field);
    });
  }

  private open(atom: Atom, closure: KnownClosure): Shape {
    const { curried } = closure.procedure;
    return this.withFields(atom, closure, (field, applied) =>
      !curried && this.knowledge.isStatic(field)
        ? this.fixed(field)
        : this.ofArgument(field, applied || isConstant(field)),
    );
  }

  private ofArgument(atom: Atom, applied: boolean): Shape {
    const { knowledge } = this;
    if (isConstant(atom)) {
      const { kind, depth } = knowledge.constants.get(atom);
      return depth > 0 && (applied || kind === 'integer') ? this.fixed(atom) : leaf(atom);
    }
    if (!applied) return leaf(atom);
    const closure = knowledge.closure(atom);
    if (knowledge.isStatic(atom)) return closure || knowledge.object(atom) ? this.fixed(atom) : leaf(atom);
    return closure &&
      closure.fields.length <= this.census.thresholds.maxOpened &&
      this.opened++ < this.census.thresholds.maxOpened
      ? this.open(atom, closure)
      : leaf(atom);
  }

  private withFields(
    atom: Atom,
    { procedure, fields }: KnownClosure,
    shapeOf: (field: Atom, applied: boolean) => Shape,
  ): ClosureShape {
    const { captures } = this.census.summaries[procedure.index];
    const shapes = fields.map((field, index) => {
      const capture = captures[index];
      return capture === undefined ? UNUSED : shapeOf(field, this.census.isApplied(capture));
    });
    return closureShape(atom, procedure, shapes);
  }

  private fixed(atom: Atom): Shape {
    return { kind: 'static', atom, depth: isConstant(atom) ? this.knowledge.constants.depth(atom) : 1 };
  }
}

/** The values that must be passed, and a text that is equal for shapes that assume the same. */
export class Signature {
  key = '';
  readonly leaves: Atom[] = [];
  /** For each leaf of the shapes in turn, its position in `leaves`. */
  readonly positions: number[] = [];
  private readonly seen: Map<Atom, number> | undefined;

  /** With `share`, a value that occurs twice is passed once. */
  constructor(
    readonly shapes: readonly Shape[],
    share: boolean,
  ) {
    if (share) this.seen = new Map();
    for (const shape of shapes) this.add(shape);
  }

  private add(shape: Shape): void {
    switch (shape.kind) {
      case 'leaf': {
        const position = this.seen?.get(shape.atom) ?? this.leaves.push(shape.atom) - 1;
        this.seen?.set(shape.atom, position);
        this.positions.push(position);
        this.key += this.seen ? `_${position}` : '_';
        return;
      }
      case 'static':
        this.key += `=${shape.atom}`;
        return;
      case 'closure':
        this.key += `(${shape.procedure.index}`;
        for (const field of shape.fields) this.add(field);
        this.key += ')';
    }
  }
}
