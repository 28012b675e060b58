// Turns the places and conditions that the proof finds into ordinary errors. Each is confirmed on an example
// by the checker that a build uses, and worded by it.
import type { Finding } from '../../compiler/types/variational/check.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { writtenSpan, type Span } from '../../diagnostics/source.js';
import { counted } from '../../diagnostics/words.js';
import { printFormula } from '../../logic/print-formula.js';
import { NEVER, type Conditions, type Presence } from '../../model/conditions.js';
import { buildCommand } from '../printed-commands.js';
import { conditionsOf, isShort, MAX_APART, spreadsAmong } from './spread.js';

const MAX_REPORTED = 20;
/** More than are reported, since repeats become one. */
const MAX_CONFIRMED = 40;
/** How many errors to examine that may well be none: most that occur only beside an earlier error follow from it. */
const MAX_DOUBTFUL_TRIED = 30;

interface Confirmed {
  readonly diagnostic: Diagnostic;
  readonly example: readonly string[];
  when: Presence;
  /** Further places at which some of these variants fail instead. */
  otherPlaces: number;
}

export type CheckVariant = (features: readonly string[]) => readonly Diagnostic[];

function placeKey(span: Span | undefined): string {
  if (!span) return '';
  const { source, start, end } = writtenSpan(span);
  return `${start}-${end} ${source.path}`;
}

/** Expansion drops the annotation around an expression, so the ordinary checker may blame a part of the proof's place. */
function isInside(inner: Span | undefined, outer: Span): boolean {
  const [a, b] = [inner && writtenSpan(inner), writtenSpan(outer)];
  return a?.source.path === b.source.path && a.start >= b.start && a.end <= b.end;
}

/** The types shown below the first line may differ from variant to variant. */
const headline = ({ message }: Diagnostic): string => message.split('\n')[0];

export class ErrorReport {
  /** Whether the proof found an error that the ordinary checker does not confirm. That would be a bug. */
  hasDoubt = false;
  private readonly confirmed = new Map<string, Confirmed>();
  private explained = NEVER;
  private doubtful = 0;

  constructor(
    private readonly sets: Conditions,
    private readonly line: string,
    private readonly errorsIn: CheckVariant,
    /** Whether the findings may hold in variants that lack the error. */
    private readonly isUpperBound: boolean,
  ) {}

  /** An error that needs no types, such as one of syntax. */
  addKnown(diagnostic: Diagnostic, when: Presence): void {
    this.record(diagnostic, when, this.sets.example(when));
  }

  addAllFound(findings: readonly Finding[]): void {
    const sure = findings.filter(({ isSure }) => isSure);
    const spreads = spreadsAmong(this.sets, sure);
    const spreadOf = new Map(spreads.flatMap((spread) => spread.errors.map((each) => [each, spread] as const)));
    for (const finding of findings) {
      const spread = spreadOf.get(finding);
      if (!spread) this.addFound(finding);
      else if (spread.errors[0] === finding) this.addSpread(spread.when, spread.errors);
    }
  }

  diagnostics(): Diagnostic[] {
    const reported = this.withoutRepeats().slice(0, MAX_REPORTED);
    return reported.map(({ diagnostic, when, example, otherPlaces }) => {
      const { formula, exact } = this.sets.describe(when, example);
      const remarks = [
        otherPlaces > 0 &&
          `Other variants fail at ${counted(otherPlaces, 'further place')} or more, likely for the same reason.`,
        !exact && 'More variants have this error than a short formula can say.',
        this.isUpperBound &&
          'The condition could not be narrowed in time, so some of its variants may lack this error.',
        `One such variant: ${buildCommand(this.line, example)}`,
      ];
      const notes = [...(diagnostic.notes ?? []), ...remarks.flatMap((message) => (message ? [{ message }] : []))];
      return { ...diagnostic, notes, when: printFormula(formula), example };
    });
  }

  /** The same complaint in the code of many features points at what they all use. */
  private withoutRepeats(): Confirmed[] {
    const byHeadline = new Map<string, Confirmed[]>();
    for (const each of this.confirmed.values())
      byHeadline.set(headline(each.diagnostic), [...(byHeadline.get(headline(each.diagnostic)) ?? []), each]);
    return [...this.confirmed.values()].flatMap((each) => {
      const alike = byHeadline.get(headline(each.diagnostic)) ?? [];
      if (conditionsOf(alike).length <= MAX_APART) return [each];
      if (each !== alike[0]) return [];
      const all = conditionsOf(alike).reduce((any, part) => this.sets.or(any, part));
      const when = isShort(this.sets, all) ? all : each.when;
      return [{ ...each, when, otherPlaces: alike.reduce((sum, { otherPlaces }) => sum + otherPlaces + 1, -1) }];
    });
  }

  private addFound({ value: span, when, isSure }: Finding): void {
    const { sets } = this;
    if (this.confirmed.size >= MAX_CONFIRMED || when === NEVER) return;
    const unexplained = sets.without(when, this.explained);
    const mustFail = isSure && unexplained !== NEVER;
    if ((!mustFail || this.isUpperBound) && this.doubtful >= MAX_DOUBTFUL_TRIED) return;
    if (!mustFail) this.doubtful++;
    const example = sets.example(unexplained === NEVER ? when : unexplained);
    const errors = this.errorsIn(example);
    const there = errors.find((each) => placeKey(each.span) === placeKey(span));
    if (there) this.record(there, when, example);
    if (there || unexplained === NEVER) return;
    const near = errors.find((each) => isInside(each.span, span)) ?? (mustFail ? errors[0] : undefined);
    if (near) this.record(near, unexplained, example);
    else if (mustFail && !this.isUpperBound) this.record(this.doubt(span), unexplained, example);
    else if (mustFail) this.doubtful++;
  }

  private addSpread(when: Presence, findings: readonly Finding[]): void {
    const { sets } = this;
    const unexplained = sets.without(when, this.explained);
    const example = sets.example(unexplained === NEVER ? when : unexplained);
    const places = new Set(findings.map(({ value }) => placeKey(value)));
    const errors = this.errorsIn(example).filter(({ span }) => findings.some(({ value }) => isInside(span, value)));
    if (errors.length === 0) return findings.forEach((finding) => this.addFound(finding));
    // Several errors in the smallest variant are several slips, in the code of one feature.
    const room = Math.max(0, MAX_CONFIRMED - this.confirmed.size);
    for (const [at, each] of errors.slice(0, room).entries())
      this.record(each, when, example).otherPlaces = at === 0 ? places.size - errors.length : 0;
  }

  private record(diagnostic: Diagnostic, when: Presence, example: readonly string[]): Confirmed {
    const key = `${headline(diagnostic)} ${placeKey(diagnostic.span)}`;
    const known = this.confirmed.get(key) ?? { diagnostic, example, when, otherPlaces: 0 };
    known.when = this.sets.or(known.when, when);
    this.confirmed.set(key, known);
    this.explained = this.sets.or(this.explained, when);
    return known;
  }

  private doubt(span: Span): Diagnostic {
    this.hasDoubt = true;
    const message =
      'This could not be proved for all variants at once, though the one that was tried alone is well typed.';
    return error('not-proved', message, span, {
      hint: 'The types of all variants together may be above the limit for one type.',
    });
  }
}
