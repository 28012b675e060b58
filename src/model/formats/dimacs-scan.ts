// The text of a DIMACS file as its header, names and clauses.
import type { Source, Span } from '../../diagnostics/source.js';
import type { Literal } from '../../logic/cnf.js';
import { HELPERS_COMMENT } from './dimacs-helpers.js';
import { syntaxError } from './format.js';
import { beyond, Tally } from '../../support/limit.js';
import { CLAUSES, FEATURES, LITERALS } from './limits.js';

export interface PlacedClause extends Span {
  readonly literals: readonly Literal[];
}

export interface VariableName {
  readonly name: string;
  readonly span: Span;
  /** Extractors of Kconfig mark their own variables with a '$'. */
  readonly marked: boolean;
}

export interface DimacsContent {
  readonly header: Span;
  readonly variableCount: number;
  readonly clauseCount: number;
  readonly firstHelper: number;
  readonly names: ReadonlyMap<number, VariableName>;
  readonly clauses: readonly PlacedClause[];
}

const HEADER_HINT = "Before its clauses, DIMACS has a line such as 'p cnf 3 2', for 3 variables and 2 clauses.";
const TOKEN = /[cp%][^\r\n]*|\S+/g;
const [TAB, RETURN, SPACE, MINUS, ZERO, NINE] = [...'\t\r -09'].map((character) => character.charCodeAt(0));

const isBlank = (code: number): boolean => code === SPACE || (code >= TAB && code <= RETURN);

function unquoted(name: string): string {
  if (!/^".*"$/s.test(name)) return name;
  try {
    return JSON.parse(name) as string;
  } catch {
    return name.slice(1, -1);
  }
}

class Scanner {
  private readonly names = new Map<number, VariableName>();
  private readonly clauses: PlacedClause[] = [];
  private readonly tallies = { clauses: new Tally(CLAUSES), literals: new Tally(LITERALS) };
  private header: Span | undefined;
  private variableCount = 0;
  private clauseCount = 0;
  private firstHelper = 0;
  /** The literals of the clause that has not met its 0 yet, and where they stand. */
  private open: Literal[] = [];
  private openStart = 0;
  private openEnd = 0;

  /** Unless `keeps` is set, it only checks the clauses against the limits. */
  constructor(
    private readonly source: Source,
    private readonly keeps: boolean,
  ) {}

  scan(): void {
    const { source } = this;
    const { text } = source;
    for (TOKEN.lastIndex = 0; ;) {
      if (this.header) TOKEN.lastIndex = this.plainNumbers(TOKEN.lastIndex);
      const match = TOKEN.exec(text);
      // SATLIB ends its files with a line '%'.
      if (!match || match[0][0] === '%') return;
      const [found] = match;
      const span = { source, start: match.index, end: TOKEN.lastIndex };
      if (found[0] === 'c') this.comment(found, span);
      else if (found[0] === 'p') this.problem(found, span);
      else if (!this.header) throw syntaxError(`Expected 'p cnf', but found '${found}'.`, span, HEADER_HINT);
      else if (/^[-+]?\d+$/.test(found)) this.literal(Number(found), span.start, span.end);
      else throw syntaxError(`Expected a number, but found '${found}'.`, span);
    }
  }

  content(): DimacsContent {
    const { source, header, variableCount, clauseCount, firstHelper, names, clauses } = this;
    if (!header) throw syntaxError("This file has no 'p cnf' line.", { source, start: 0, end: 0 }, HEADER_HINT);
    if (this.open.length > 0) {
      this.close();
      const message = "The file ends inside this clause, and before all that the 'p cnf' line declares.";
      if (clauses.length < clauseCount) throw syntaxError(message, clauses.at(-1)!);
    }
    // Some writers end the file with one more 0.
    if (clauses.length === clauseCount + 1 && clauses[clauseCount].literals.length === 0) clauses.pop();
    return { header, variableCount, clauseCount, firstHelper, names, clauses };
  }

  /** Reads the bulk of a file without making strings. Gives the place of the first thing that is no plain number. */
  private plainNumbers(from: number): number {
    const { text } = this.source;
    for (let at = from; ;) {
      while (isBlank(text.charCodeAt(at))) at++;
      const start = at;
      const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
      const digits = sign < 0 ? ++at : at;
      let value = 0;
      for (let code; (code = text.charCodeAt(at)) >= ZERO && code <= NINE; at++) value = value * 10 + code - ZERO;
      if (at === digits || value > this.variableCount || !isBlank(text.charCodeAt(at))) return start;
      this.literal(value && sign * value, start, at);
    }
  }

  private comment(line: string, { source, start }: Span): void {
    if (!this.keeps) return;
    if (line.startsWith(HELPERS_COMMENT)) this.firstHelper = Number(line.slice(HELPERS_COMMENT.length));
    const named = /^c\s+(\d+)(\$?)\s+(\S.*)/s.exec(line.trimEnd());
    if (!named || Number(named[1]) > FEATURES.max) return;
    const [{ length }, variable, mark, name] = named;
    const span = { source, start: start + length - name.length, end: start + length };
    this.names.set(Number(variable), { name: unquoted(name).normalize(), span, marked: mark !== '' });
  }

  private problem(line: string, span: Span): void {
    if (this.header) throw syntaxError("This is a second 'p' line.", span);
    this.header = span;
    const counts = /^p\s+cnf\s+(\d+)\s+(\d+)\s*$/.exec(line);
    if (!counts) throw syntaxError("Expected 'p cnf' and two numbers.", span, HEADER_HINT);
    [this.variableCount, this.clauseCount] = [Number(counts[1]), Number(counts[2])];
    if (this.variableCount > FEATURES.max) throw beyond(FEATURES, span);
  }

  private literal(literal: Literal, start: number, end: number): void {
    const { source, variableCount, open } = this;
    if (Math.abs(literal) > variableCount) {
      const message = `There is no variable ${Math.abs(literal)}: the 'p cnf' line declares ${variableCount}.`;
      throw syntaxError(message, { source, start, end });
    }
    this.tallies[literal === 0 ? 'clauses' : 'literals'].add(1, source, start);
    if (!this.keeps) return;
    if (open.length === 0) this.openStart = start;
    this.openEnd = end;
    if (literal === 0) this.close();
    else open.push(literal);
  }

  private close(): void {
    // The copy has no room to grow, which halves the memory of short clauses.
    this.clauses.push({ source: this.source, start: this.openStart, end: this.openEnd, literals: this.open.slice() });
    this.open = [];
  }
}

export function scanDimacs(source: Source): DimacsContent {
  // A file that is long enough to pass a limit is counted first, so that its refusal takes no memory.
  if (source.text.length > 2 * CLAUSES.max) new Scanner(source, false).scan();
  const scanner = new Scanner(source, true);
  scanner.scan();
  return scanner.content();
}
