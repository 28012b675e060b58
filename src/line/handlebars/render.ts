// Renders a Handlebars file. For one variant, conditions are decided; for all at once, each piece keeps its condition.
// Handlebars' own runtime gives a string and nothing else: no places, no conditions, no error for an unknown argument.
import { attempt, error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import { grouped } from '../../diagnostics/words.js';
import { and, not, or, TRUE, type Formula } from '../../logic/formula.js';
import type { ConditionalDiagnostic } from '../diagnostics.js';
import { Interpreter } from './interpret.js';
import { parametersValue } from './parameters.js';
import { enter, rootScope, type Scope } from './scope.js';
import type { Block, Statement } from './tree.js';
import { AnyFeatures, byValue, isFlag, isList, Optional, rootValue, roundsOf } from './values.js';
import { textFor, truthOf, Varying } from './values.js';
import type { Dependency, Subject, Value } from './values.js';

export const MAX_RENDERING_STEPS = 1_000_000;
/** Setting up a round of `each` costs about as much as this many tags. */
const STEPS_A_ROUND = 10;

export interface Piece {
  /** The file's own text, a value to escape, or a value to write as it is. */
  readonly kind: 'text' | 'value' | 'raw';
  readonly text: string;
  readonly from: Span;
  readonly when: Formula;
  /** Set if the text is only a stand-in for one that differs between variants. */
  readonly dependsOn?: Dependency;
  /** Set for a parameter's number, or its `true` or `false`. */
  readonly literal?: 'number' | 'flag';
}

export interface Rendering {
  readonly pieces: Piece[];
  readonly errors: ConditionalDiagnostic[];
  readonly warnings: ConditionalDiagnostic[];
  /** Each `{{#when}}` that was met, and the condition under which it was. */
  readonly branches: { readonly block: Block; readonly context: Formula; readonly formula: Formula }[];
  /** The features whose attributes were asked for by name. */
  readonly consulted: Set<string>;
  /** Where it stopped, if it ran into the limit. */
  stoppedAt?: Span;
}

function written(value: Value, span: Span): Pick<Piece, 'text' | 'dependsOn' | 'literal'> {
  if (!(value instanceof Varying)) {
    const isParameter = typeof value === 'object' && value !== null && 'isParameter' in value;
    return { text: textFor(value, span), ...(isParameter && { literal: 'number' }) };
  }
  const { type, dependsOn } = value;
  const number = value instanceof Optional && value.isFraction ? '1.5' : '1';
  const literal = value instanceof Optional && type !== 'text' ? type : undefined;
  return { text: type === 'number' ? number : 'true', dependsOn, literal };
}

class Renderer {
  readonly result: Rendering = { pieces: [], errors: [], warnings: [], branches: [], consulted: new Set() };
  private readonly interpreter: Interpreter;
  private steps = 0;

  constructor(subject: Subject) {
    this.interpreter = new Interpreter(subject, this.result);
  }

  run(statements: readonly Statement[], scope: Scope): void {
    if (scope.when.kind === 'constant' && !scope.when.value) return;
    for (const statement of statements) {
      if (++this.steps > MAX_RENDERING_STEPS) this.result.stoppedAt ??= statement.span;
      if (this.result.stoppedAt) return;
      const errors: Diagnostic[] = [];
      attempt(errors, () => this.statement(statement, scope));
      for (const diagnostic of errors) this.result.errors.push({ diagnostic, when: scope.when });
    }
  }

  private statement(statement: Statement, scope: Scope): void {
    if (statement.kind === 'block') return this.block(statement, scope);
    const place = { from: statement.span, when: scope.when };
    if (statement.kind === 'text')
      return void this.result.pieces.push({ kind: 'text', text: textOf(place.from), ...place });
    const value = this.interpreter.evaluate(statement.term, scope, false);
    const text = written(value, place.from);
    this.result.pieces.push({ kind: statement.escaped ? 'value' : 'raw', ...text, ...place });
  }

  private block(block: Block, scope: Scope): void {
    const { helper, body, otherwise, subject, parameters } = block;
    const value = this.interpreter.evaluate(subject, scope, true);
    const under = (condition: Formula): Scope =>
      condition === TRUE ? scope : { ...scope, when: and([scope.when, condition]) };
    if (helper === 'each' || (helper === 'section' && (isList(value) || value instanceof AnyFeatures))) {
      const rounds = roundsOf(value);
      this.steps += rounds.length * STEPS_A_ROUND;
      for (const { when, value: item, data } of rounds)
        this.run(body, { ...enter(under(when), parameters, item, data.get('key')!), data: [data, ...scope.data] });
      return this.run(otherwise, under(not(or(rounds.map(({ when }) => when)))));
    }
    const truth = this.takesBody(block, value, scope);
    const keepsContext = helper === 'if' || (helper === 'section' && isFlag(value));
    if (subject.kind === 'formula') this.result.branches.push({ block, context: scope.when, formula: subject.formula });
    this.run(body, keepsContext ? under(truth) : enter(under(truth), parameters, value));
    this.run(otherwise, under(not(truth)));
  }

  /** Handlebars' blocks differ on 0 and "": a section takes both as true, `with` takes 0, and `if` neither. */
  private takesBody({ helper, includeZero }: Block, value: Value, scope: Scope): Formula {
    const exists = value instanceof Optional ? value.exists : TRUE;
    if (helper === 'section' && value !== null && !isFlag(value)) return exists;
    const option = includeZero ? this.interpreter.evaluate(includeZero, scope, true) : false;
    const takesZero = helper === 'with' || isList(option) ? TRUE : truthOf(option);
    if (value instanceof Optional && value.type === 'number') return or([value.truth(), and([exists, takesZero])]);
    return byValue(value) === 0 ? takesZero : truthOf(value);
  }
}

/** Throws `NeedsValue` if the file depends on what `subject` leaves open in a way that pieces cannot express. */
export function render(statements: readonly Statement[], subject: Subject): Rendering {
  const renderer = new Renderer(subject);
  renderer.run(statements, rootScope(rootValue(subject, parametersValue(subject))));
  return renderer.result;
}

export function tooManySteps(span: Span): Diagnostic {
  return error('limit', `This Handlebars file takes more than ${grouped(MAX_RENDERING_STEPS)} steps.`, span);
}
