// Puts the marks for debugging into LRec: at each step that a debugger can stop at, and before whatever calls or fails.
import { positionAt, writtenSpan, type Source, type Span } from '../../diagnostics/source.js';
import type * as core from '../core/core.js';
import { placeOfMark, TOP_LEVEL } from '../core/primitives/mark.js';
import type { Context } from './context.js';
import type { Binding, Term } from './lrec.js';

/** Where a debugger finds a file. */
export type PathOf = (source: Source) => string;

/** Of the first part that the user wrote. A `let` starts with its first binding. */
function startOf(expression: core.Expression): Span | undefined {
  if (expression.kind === 'let') {
    const values = expression.bindings.flatMap((binding) => (isStep(binding) ? binding.value : []));
    return values.find(({ span }) => span)?.span ?? startOf(expression.body);
  }
  if (expression.kind === 'if' && !expression.span) return startOf(expression.branches[0].value);
  return expression.span;
}

const isStep = (binding: core.Binding): binding is core.Binding & { kind: 'value' } =>
  binding.kind === 'value' && binding.value.kind !== 'function' && binding.value.kind !== 'cases';

/** One serves all the files of a program, so that each function has a number of its own. */
export class Marker {
  /** Of the innermost written expression around the one being translated. */
  around?: Span;
  private owner = { number: TOP_LEVEL, name: 'the top level' };
  private ownerCount = 0;

  constructor(private readonly pathOf: PathOf) {}

  /** Translates the body of a function, or of an arm of cases that are a value. */
  body(context: Context, name: string, body: core.Expression, translate: () => Term): Term {
    // A curried function starts when it has all its arguments.
    if (body.kind === 'function') return translate();
    const outer = this.owner;
    this.owner = { number: ++this.ownerCount, name };
    const mark = this.mark(context, startOf(body) ?? this.around, true);
    const term = translate();
    this.owner = outer;
    return { kind: 'let', bindings: [mark], body: term };
  }

  /** Values at the top level get no marks, since the linker could then not drop them. */
  step(context: Context, { kind, span }: core.Expression, term: Term): Term {
    if (!span || kind === 'let' || this.owner.number === TOP_LEVEL) return term;
    return { kind: 'let', bindings: [this.mark(context, span)], body: term };
  }

  before(context: Context, binding: core.Binding): Binding[] {
    const span = isStep(binding) && this.owner.number !== TOP_LEVEL ? binding.value.span : undefined;
    return span ? [this.mark(context, span)] : [];
  }

  /** Marks the place of an operation once `operand`, its last, has been evaluated. */
  after(context: Context, operand: Term, span = this.around): Term {
    const variable = context.fresh();
    const bindings: Binding[] = [{ kind: 'value', variable, value: operand }, this.mark(context, span)];
    return { kind: 'let', bindings, body: { kind: 'variable', variable } };
  }

  /** For an operation without operands. */
  ahead(context: Context, term: Term, span: Span): Term {
    return { kind: 'let', bindings: [this.mark(context, span)], body: term };
  }

  private mark(context: Context, span: Span | undefined, enters = false): Binding {
    const written = span && writtenSpan(span);
    const at = written
      ? { file: written.source.name ?? written.source.path, path: this.pathOf(written.source) }
      : { file: '', path: '' };
    const { line, column } = written ? positionAt(written.source, written.start) : { line: 0, column: 0 };
    const place = placeOfMark({ owner: this.owner.number, name: this.owner.name, enters, ...at, line, column });
    const value: Term = { kind: 'primitive', primitive: 'mark', operands: [], place };
    return { kind: 'value', variable: context.fresh(), value };
  }
}
