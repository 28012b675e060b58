// Turns the places and conditions that the proof finds into ordinary errors. Each is confirmed on an example
// by the checker that a build uses, and worded by it.
import type { ConditionalFile, Finding } from '../../compiler/types/variational/check.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { headline, placesOf } from '../../diagnostics/slips.js';
import { placeKey, writtenSpan, type Span } from '../../diagnostics/source.js';
import { counted } from '../../diagnostics/words.js';
import { printFormula } from '../../logic/print-formula.js';
import { NEVER, type Conditions, type Presence } from '../../model/conditions.js';
import { buildCommand } from '../printed-commands.js';
import { withRenderedValue } from '../handlebars/rendered-values.js';
import { slipsAmong, type Confirmed } from './slips.js';
import { spreadsAmong } from './spread.js';

const MAX_REPORTED = 20;
/** More than are reported, since repeats become one. */
const MAX_CONFIRMED = 40;
/** How many errors to examine that may well be none: most that occur only beside an earlier error follow from it. */
const MAX_DOUBTFUL_TRIED = 30;

export type CheckVariant = (features: readonly string[]) => readonly Diagnostic[];

/** Expansion drops the annotation around an expression, so the ordinary checker may blame a part of the proof's place. */
function isInside(inner: Span | undefined, outer: Span): boolean {
  const [a, b] = [inner && writtenSpan(inner), writtenSpan(outer)];
  return a?.source.path === b.source.path && a.start >= b.start && a.end <= b.end;
}

export class ErrorReport {
  /** Whether the proof found an error that the ordinary checker does not confirm. That would be a bug. */
  hasDoubt = false;
  private readonly confirmed = new Map<string, Confirmed>();
  private explained = NEVER;
  private doubtful = 0;
  private readonly unexamined: Presence[] = [];

  constructor(
    private readonly sets: Conditions,
    private readonly files: readonly ConditionalFile[],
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
    const slips = slipsAmong([...this.confirmed.values()], this.files, this.sets);
    // What is beyond the limits is most likely more of the same.
    if (slips.length === 1) for (const when of this.unexamined) slips[0].when = this.sets.or(slips[0].when, when);
    return slips.slice(0, MAX_REPORTED).map(({ diagnostic: found, when, example, otherPlaces }) => {
      const diagnostic = withRenderedValue(found, this.sets.reasoner.model, example);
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

  private addFound({ value: span, when, isSure }: Finding): void {
    const { sets } = this;
    if (when === NEVER) return;
    if (this.confirmed.size >= MAX_CONFIRMED) return void (isSure && this.unexamined.push(when));
    const unexplained = sets.without(when, this.explained);
    const mustFail = isSure && unexplained !== NEVER;
    if ((!mustFail || this.isUpperBound) && this.doubtful >= MAX_DOUBTFUL_TRIED) return;
    if (!mustFail) this.doubtful++;
    const example = sets.example(unexplained === NEVER ? when : unexplained);
    const errors = this.errorsIn(example);
    const there = errors.find((each) => placesOf(each).some((place) => placeKey(place) === placeKey(span)));
    if (there) this.record(there, when, example);
    if (there || unexplained === NEVER) return;
    const near =
      errors.find((each) => placesOf(each).some((place) => isInside(place, span))) ??
      (mustFail ? errors[0] : undefined);
    if (near) this.record(near, unexplained, example);
    else if (mustFail && !this.isUpperBound) this.record(this.doubt(span), unexplained, example);
    else if (mustFail) this.doubtful++;
  }

  private addSpread(when: Presence, findings: readonly Finding[]): void {
    const { sets } = this;
    const unexplained = sets.without(when, this.explained);
    const example = sets.example(unexplained === NEVER ? when : unexplained);
    const places = new Set(findings.map(({ value }) => placeKey(value)));
    const errors = this.errorsIn(example).filter((each) =>
      placesOf(each).some((place) => findings.some(({ value }) => isInside(place, value))),
    );
    if (errors.length === 0) return findings.forEach((finding) => this.addFound(finding));
    // Several errors in the smallest variant are several slips, in the code of one feature.
    const room = Math.max(0, MAX_CONFIRMED - this.confirmed.size);
    for (const [at, each] of errors.slice(0, room).entries())
      this.record(each, when, example).otherPlaces =
        at === 0 ? Math.max(0, places.size - errors.flatMap(placesOf).length) : 0;
  }

  private record(diagnostic: Diagnostic, when: Presence, example: readonly string[]): Confirmed {
    const key = `${headline(diagnostic)} ${placeKey(diagnostic.span)}`;
    const known = this.confirmed.get(key) ?? { diagnostic, example, when, otherPlaces: 0, ties: [] };
    known.ties.push(...(diagnostic.clues?.ties ?? []));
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
