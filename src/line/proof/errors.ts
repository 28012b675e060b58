// Turns the places and conditions that the proof finds into ordinary errors. Each is confirmed on an example
// by the checker that a build uses, and worded by it.
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { buildCommand } from '../printed-commands.js';
import { writtenSpan, type Span } from '../../diagnostics/source.js';
import { NONE, type Diagram } from '../../logic/bdd.js';
import { printFormula } from '../../logic/print-formula.js';
import type { VariantSets } from './variant-sets.js';

const MAX_REPORTED = 20;
/** How many errors to examine that occur only in variants with an earlier error. Most are caused by that one. */
const MAX_LATER_ERRORS_TRIED = 30;

interface Confirmed {
  readonly diagnostic: Diagnostic;
  readonly example: readonly string[];
  when: Diagram;
}

function placeKey(span: Span | undefined): string {
  if (!span) return '';
  const { source, start, end } = writtenSpan(span);
  return `${start}-${end} ${source.path}`;
}

export class ErrorReport {
  /** Whether the proof found an error that the ordinary checker does not confirm. That would be a bug. */
  hasDoubt = false;
  private readonly confirmed = new Map<string, Confirmed>();
  private readonly errorsOf = new Map<string, readonly Diagnostic[]>();
  private explained = NONE;
  private secondLooks = 0;

  constructor(
    private readonly sets: VariantSets,
    private readonly line: string,
    private readonly checkVariant: (features: readonly string[]) => readonly Diagnostic[],
  ) {}

  /** An error that needs no types, such as one of syntax. */
  addKnown(diagnostic: Diagnostic, when: Diagram): void {
    this.record(diagnostic, when, this.sets.example(when));
  }

  addFound(span: Span, when: Diagram): void {
    const { sets } = this;
    if (this.confirmed.size >= MAX_REPORTED || !sets.isPossible(when)) return;
    const unexplained = sets.without(when, this.explained);
    const isFirst = sets.isPossible(unexplained);
    if (!isFirst && this.secondLooks++ >= MAX_LATER_ERRORS_TRIED) return;
    const example = sets.example(isFirst ? unexplained : when);
    const errors = this.errorsIn(example);
    const there = errors.find((each) => placeKey(each.span) === placeKey(span));
    if (there) this.record(there, when, example);
    else if (isFirst) this.record(errors[0] ?? this.doubt(span), unexplained, example);
  }

  diagnostics(): Diagnostic[] {
    return Array.from(this.confirmed.values(), ({ diagnostic, when, example }) => {
      const { formula, exact } = this.sets.describe(when);
      const notes = [...(diagnostic.notes ?? [])];
      if (!exact) notes.push({ message: 'More variants have this error than a short formula can say.' });
      notes.push({ message: `One such variant: ${buildCommand(this.line, example)}` });
      return { ...diagnostic, notes, when: printFormula(formula), example };
    });
  }

  private errorsIn(example: readonly string[]): readonly Diagnostic[] {
    const key = JSON.stringify(example);
    const errors = this.errorsOf.get(key) ?? this.checkVariant(example).filter(({ severity }) => severity === 'error');
    this.errorsOf.set(key, errors);
    return errors;
  }

  private record(diagnostic: Diagnostic, when: Diagram, example: readonly string[]): void {
    // The types shown below the first line may differ from variant to variant.
    const key = `${diagnostic.message.split('\n')[0]} ${placeKey(diagnostic.span)}`;
    const known = this.confirmed.get(key) ?? { diagnostic, example, when };
    known.when = this.sets.or(known.when, when);
    this.confirmed.set(key, known);
    this.explained = this.sets.or(this.explained, when);
  }

  private doubt(span: Span): Diagnostic {
    this.hasDoubt = true;
    return error(
      'not-proved',
      'This could not be proved for all variants at once, though the one that was tried alone is well typed.',
      span,
      {
        hint: 'The types of all variants together may be above the limit for one type.',
      },
    );
  }
}
