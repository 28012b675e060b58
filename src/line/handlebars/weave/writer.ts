// Writes conditional tokens as annotated code. What varies is settled in the smallest item or brackets around it, so
// conditions in different places add up and do not multiply.
import { textOf } from '../../../diagnostics/source.js';
import { printFormula } from '../../../logic/print-formula.js';
import type { Conditions, Presence } from '../../../model/conditions.js';
import { armsAround, branchAt, chainAround, type Branch, type Range } from './chains.js';
import type { Output } from './output.js';
import { declarationsIn, type Outcome, type Sequences } from './sequences.js';
import { isGroup, tokensOf, Unweavable, type Group, type Part } from './tokens.js';

/** Has any type and raises nothing. It stands where an operand or a branch is absent. */
const FILLER = '(let fun absent () = absent () in absent () end)';

/** What changes nothing as an operand of each operator. */
const NEUTRAL: Readonly<Record<string, string>> = { '+': '0', '*': '1', '^': '""', andalso: 'true', orelse: 'false' };
const LAST_STEP = "last'step'";

/** Writes some parts, all of whose variation it can express. */
type Writing = () => void;

export class Writer {
  /** Whether the code asks more than the renderings do: a lone operand is still one, and a filler is no value. */
  isStricter = false;

  constructor(
    private readonly sets: Conditions,
    private readonly sequences: Sequences,
    private readonly output: Output,
    /** Whether the code will be run, and so must give the values that the renderings give. */
    private readonly isRun = false,
  ) {}

  declarations(parts: readonly Part[], within: Presence): void {
    const items = declarationsIn(this.sequences.kept(parts, within), ({ span }) => textOf(span));
    this.items(items, '', within);
  }

  private items(items: readonly (readonly Part[])[], separator: string, within: Presence, lead = ''): void {
    let isFirst = true;
    for (const item of items) {
      for (const { formula, when, parts } of this.versions(item, within)) {
        if (parts.length === 0) continue;
        if (!isFirst && separator) this.output.word(separator);
        isFirst = false;
        const own = parts[0].kind === '@when' ? parts[0] : undefined;
        const write = (): void => {
          if (lead) this.output.word(lead);
          this.stretch(parts.slice(own && formula.kind !== 'constant' ? 1 : 0), when);
        };
        if (formula.kind === 'constant') write();
        else this.output.item(formula, tokensOf(parts[0])[0].span, own, write);
      }
    }
  }

  /** As few versions as `stretch` can write. An item is first split on whether its first token is there. */
  private versions(all: readonly Part[], within: Presence): Outcome[] {
    const { sequences } = this;
    const parts = sequences.kept(all, within);
    const heads = sequences.outcomes(parts.slice(0, 1), within);
    const versions = heads.map((head) => ({ ...head, parts: sequences.kept(parts, head.when) }));
    const isEnough = parts[0]?.kind !== 'loose' && versions.every((each) => this.planned(each.parts, each.when));
    return isEnough ? versions : sequences.outcomes(parts, within);
  }

  private stretch(parts: readonly Part[], within: Presence): void {
    const write = this.planned(parts, within);
    if (!write) throw new Unweavable();
    write();
  }

  /** How to write parts without splitting the variants, if there is a way. */
  private planned(parts: readonly Part[], within: Presence): Writing | undefined {
    const { sequences, output } = this;
    const varies = parts.map((part) => sequences.varies(part, within));
    if (!varies.includes(true)) return () => parts.forEach((part) => this.part(part, within));
    const varying: Range = [varies.indexOf(true), varies.lastIndexOf(true) + 1];
    const around =
      ([start, end]: Range, write: Writing): Writing =>
      () => {
        this.stretch(parts.slice(0, start), within);
        write();
        this.stretch(parts.slice(end), within);
      };
    const neverEmpty = (range: Range): Part[] => {
      const absent = this.sets.without(within, sequences.presence(parts.slice(...range), within));
      if (this.sets.isPossible(absent)) throw new Unweavable(absent);
      return parts.slice(...range);
    };

    const arms = armsAround(parts, varying);
    if (arms) return around(arms, () => this.items(sequences.separated(neverEmpty(arms), ['|'], within), '|', within));
    const chain = chainAround(parts, varying);
    if (!chain) return this.branches(parts, varies, within);
    const isUniform = !parts.slice(...chain.range).some(({ kind }) => kind === '-');
    const absent = this.isRun ? isUniform && NEUTRAL[chain.operator.kind] : FILLER;
    if (!absent) return undefined;
    return around(chain.range, () => {
      this.isStricter = true;
      sequences.separated(neverEmpty(chain.range), chain.kinds, within).forEach((operand, at) => {
        if (at > 0) output.word(chain.operator.kind);
        this.bracketed(sequences.outcomes(operand, within), absent);
      });
    });
  }

  private branches(parts: readonly Part[], varies: readonly boolean[], within: Presence): Writing | undefined {
    const branches: Branch[] = [];
    for (let at = varies.indexOf(true); at >= 0; at = varies.indexOf(true, branches[branches.length - 1].range[1])) {
      const branch = branchAt(parts, at);
      if (!branch) return undefined;
      branches.push(branch);
    }
    return () => {
      this.isStricter = true;
      let done = 0;
      for (const { range, places } of branches) {
        const [test, then, end] = places;
        this.stretch(parts.slice(done, range[0]), within);
        this.output.word(range[0] < test ? 'else if' : 'if');
        this.bracketed(this.sequences.outcomes(parts.slice(test + 1, then), within), 'false');
        this.output.word('then');
        this.bracketed(this.sequences.outcomes(parts.slice(then + 1, end), within), FILLER);
        if (end < range[1]) this.output.word('else');
        done = range[1];
      }
      this.stretch(parts.slice(done), within);
    };
  }

  /** An expression that is each of its versions in their variants, and `absent` where it has no tokens. */
  private bracketed(versions: readonly Outcome[], absent: string | undefined): void {
    const { output } = this;
    output.word('(');
    versions.forEach(({ formula, when, parts }, at) => {
      if (parts.length === 0 && absent === undefined) throw new Unweavable(when);
      if (at < versions.length - 1) output.word(`@if (${printFormula(formula)}) then`);
      output.word(`( ${parts.length === 0 ? absent : ''}`);
      this.stretch(parts, when);
      output.word(at < versions.length - 1 ? ') else' : ')');
    });
    output.word(')');
  }

  private part(part: Part, within: Presence): void {
    if (!isGroup(part)) return this.output.token(part, within);
    this.output.token(part.opener, within);
    this.inside(part, this.sequences.kept(part.inside, within), within);
    this.output.token(part.closer, within);
  }

  private inside({ opener }: Group, parts: readonly Part[], within: Presence): void {
    const { sequences, output } = this;
    const [first] = parts;
    if (
      opener.kind === '{' &&
      parts.length === 1 &&
      first.kind === 'group' &&
      first.opener.kind === '{' &&
      !sequences.varies(first, within)
    ) {
      output.token(first.opener, within);
      this.declarations(first.inside, within);
      return output.token(first.closer, within);
    }
    if (!parts.some((part) => sequences.varies(part, within))) return this.stretch(parts, within);
    if (opener.kind === '(') return this.expressions(parts, within, true);
    if (opener.kind !== 'let') return this.items(sequences.separated(parts, [','], within), ',', within);
    const at = parts.findIndex(({ kind }) => kind === 'in');
    if (at < 0 || sequences.varies(parts[at], within)) throw new Unweavable();
    // An annotated `let` that loses all its declarations would become its body.
    output.word('val _ = ()');
    this.declarations(parts.slice(0, at), within);
    this.part(parts[at], within);
    this.expressions(parts.slice(at + 1), within, false);
  }

  /** One expression, a tuple or a sequence. */
  private expressions(parts: readonly Part[], within: Presence, mayBeEmpty: boolean): void {
    const { sequences, output } = this;
    const one = (own: readonly Part[], absent?: string): void => {
      const write = this.planned(own, within);
      if (write) write();
      else this.bracketed(this.versions(own, within), absent);
    };
    if (parts.some(({ kind }) => kind === ';')) {
      const steps = sequences.separated(parts, [';'], within);
      const endsAlike = sequences.presence(steps.at(-1) ?? [], within) === within;
      if (!mayBeEmpty && !this.sets.same(sequences.presence(parts, within), within)) throw new Unweavable();
      if (this.isRun && !endsAlike) {
        output.word(`let val ${LAST_STEP} = ()`);
        this.items(steps, '', within, `val ${LAST_STEP} =`);
        return output.word(`in ${LAST_STEP} end`);
      }
      this.isStricter ||= !endsAlike;
      this.items(endsAlike ? steps.slice(0, -1) : steps, ';', within);
      output.word(endsAlike ? ';' : '; ()');
      return endsAlike ? one(steps[steps.length - 1]) : undefined;
    }
    const commas = parts.flatMap((part, at) => (part.kind === ',' ? [at] : []));
    if (commas.some((at) => sequences.varies(parts[at], within)))
      return this.bracketed(sequences.outcomes(parts, within), mayBeEmpty ? '' : undefined);
    [...commas, parts.length].forEach((end, at) => {
      if (at > 0) output.word(',');
      one(parts.slice(at > 0 ? commas[at - 1] + 1 : 0, end), mayBeEmpty && commas.length === 0 ? '' : undefined);
    });
  }
}
