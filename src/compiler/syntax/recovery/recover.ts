// A tree for any text. Sound declarations are parsed as ever; the others are repaired, and marked as damaged.
import { attempt, Refusal, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../../diagnostics/source.js';
import { FALSE, references } from '../../../logic/formula.js';
import type { Condition, Declaration, SourceFile, TopDeclaration } from '../ast.js';
import { Cursor } from '../cursor.js';
import { checkDepth } from '../depth.js';
import { tokenizeAnyText } from '../lexer.js';
import { parseDeclaration } from '../parse-declaration.js';
import { parseExpression } from '../parse-expression.js';
import { parseTopDeclaration } from '../parse-module.js';
import { MAX_ERRORS, parseFile } from '../parser.js';
import { kindSet, type Tokens } from '../tokens.js';
import { repair, type Trial } from './repair.js';
import { atBoundary, atDeclaration, atModuleEnd, columnOf, skipStretch, stretchOf } from './stretches.js';

/** How many tokens the attempts on one file may read. After that, broken declarations are left out unrepaired. */
const MAX_TOKENS_TRIED = 1_000_000;

/** An error at one of these may only show that indentation has misled us. */
const ENDINGS = kindSet('in', 'end', '}', 'eof');

/** Trials fail by the hundred, and nobody reads why. */
const FAILURE = new Refusal([]);

type Parse<T> = (cursor: Cursor) => T;

class QuietCursor extends Cursor {
  constructor(
    tokens: Tokens,
    private readonly recovery: Recovery,
    /** A lenient one takes any formula, and finds its way through the members of a module. */
    private readonly isLenient: boolean,
  ) {
    super(tokens);
    if (isLenient) this.recoverMembers = () => recovery.members(this);
  }

  override fail(): never {
    throw FAILURE;
  }

  override condition(): Condition {
    const span = this.spanOf(this.index);
    const parsed = attempt([], () => super.condition());
    if (parsed && references(parsed.formula).every(({ name }) => this.recovery.isFeature(name))) return parsed;
    if (!this.isLenient) throw FAILURE;
    return { formula: FALSE, span };
  }
}

const parseMember: Parse<Declaration> = (cursor) => parseDeclaration(cursor, cursor.when());

/** A file that is one broken expression is kept as a declaration, which can be marked. */
const parseLoneExpression: Parse<Declaration> = (cursor) => {
  const value = parseExpression(cursor);
  return { kind: 'val', pattern: { kind: 'wildcard', span: value.span }, value, span: value.span };
};

class Recovery {
  /** By their start, since the repair of a module's head reads its members again. */
  readonly damage = new Map<number, Span>();
  readonly memberErrors = new Map<number, Diagnostic>();
  private tried = 0;

  constructor(readonly isFeature: (name: string) => boolean) {}

  top(tokens: Tokens): TopDeclaration[] {
    const cursor = new QuietCursor(tokens, this, false);
    const declarations: TopDeclaration[] = [];
    while (!cursor.at('eof')) {
      const parse = atDeclaration(cursor) ? parseTopDeclaration : parseLoneExpression;
      const sound = atDeclaration(cursor) ? this.sound(cursor, parse, false) : undefined;
      for (const each of sound ?? this.broken(cursor, parse, false)) declarations.push(each);
    }
    return declarations;
  }

  members(outer: Cursor): { declarations: Declaration[]; damaged: boolean } {
    const cursor = new QuietCursor(outer.tokens, this, false);
    cursor.restartAt(outer.index);
    const declarations: Declaration[] = [];
    let damaged = false;
    for (let followsSound = true; !cursor.at('eof') && !atModuleEnd(cursor);) {
      const first = cursor.index;
      const sound = this.sound(cursor, parseMember, true);
      for (const each of sound ?? this.broken(cursor, parseMember, true)) declarations.push(each);
      if (!sound && followsSound && damaged) this.explain(cursor.tokens, first, cursor.index);
      followsSound = sound !== undefined;
      damaged ||= !sound;
    }
    while (outer.index < cursor.index) outer.advance();
    return { declarations, damaged: !outer.acceptDouble('}') || damaged };
  }

  /** The declarations up to the next boundary, if they all parse. Otherwise the cursor stays. */
  private sound<T extends TopDeclaration>(cursor: Cursor, parse: Parse<T>, isInModule: boolean): T[] | undefined {
    const first = cursor.index;
    const column = columnOf(cursor.tokens, first);
    const parsed: T[] = [];
    const isSound = attempt([], () => {
      do checkDepth(parsed[parsed.push(parse(cursor)) - 1]);
      while (!atBoundary(cursor, column) && !(isInModule && atModuleEnd(cursor)));
      return true;
    });
    if (isSound) return parsed;
    cursor.restartAt(first);
    return undefined;
  }

  private broken<T extends TopDeclaration>(cursor: Cursor, parse: Parse<T>, isInModule: boolean): T[] {
    const first = cursor.index;
    skipStretch(cursor, isInModule);
    const span = cursor.from(first);
    const stretch = stretchOf(cursor.tokens, first, cursor.index);
    // The damage of a module whose frame is sound is that of its members.
    const framed = isInModule ? undefined : this.trial(stretch, parse).tree;
    if (framed?.every((each) => 'body' in each) && this.hasSoundConditions(stretch)) return framed;
    this.damage.set(span.start, span);
    const repaired = framed ?? repair(stretch, (tokens) => this.trial(tokens, parse)) ?? [];
    return repaired.map((each) => ({ ...each, damaged: true }));
  }

  private hasSoundConditions(stretch: Tokens): boolean {
    const cursor = new QuietCursor(stretch, this, false);
    const isInDamage = (offset: number): boolean =>
      [...this.damage.values()].some(({ start, end }) => start <= offset && offset < end);
    const isSound = (index: number): boolean => {
      cursor.restartAt(index);
      return attempt([], () => cursor.condition()) !== undefined || isInDamage(stretch.starts[index]);
    };
    return stretch.kinds.every((kind, index) => kind[0] !== '@' || isSound(index));
  }

  private trial<T extends TopDeclaration>(tokens: Tokens, parse: Parse<T>): Trial<T[]> {
    if ((this.tried += tokens.kinds.length) > MAX_TOKENS_TRIED) return { tokens, left: tokens.kinds.length };
    const cursor = new QuietCursor(tokens, this, true);
    const tree = attempt([], () => {
      const parsed: T[] = [];
      do checkDepth(parsed[parsed.push(parse(cursor)) - 1]);
      while (!cursor.at('eof') && parse !== parseLoneExpression);
      return cursor.at('eof') ? parsed : undefined;
    });
    return { tokens, tree, left: tree ? 0 : Math.max(1, tokens.kinds.length - cursor.index) };
  }

  /** The parser stops at a module's first error. This words that of a later member. */
  private explain(tokens: Tokens, first: number, end: number): void {
    if (this.memberErrors.size >= MAX_ERRORS) return;
    const cursor = new Cursor(tokens);
    const errors: Diagnostic[] = [];
    cursor.restartAt(first);
    attempt(errors, () => {
      do parseMember(cursor);
      while (cursor.index < end && atDeclaration(cursor));
      if (cursor.index < end && !ENDINGS.has(cursor.kind)) cursor.fail("a declaration or '}}'");
    });
    if (errors.length > 0 && cursor.index <= end) this.memberErrors.set(tokens.starts[first], errors[0]);
  }
}

/** As `parseFile`, but it always gives a file. An annotation that names something other than a feature is damage too. */
export function recoverFile(
  source: Source,
  isFeature: (name: string) => boolean = () => true,
): { file: SourceFile; diagnostics: Diagnostic[] } {
  const { diagnostics } = parseFile(source);
  const { tokens, hasErrors } = tokenizeAnyText(source);
  const recovery = new Recovery(isFeature);
  const declarations = recovery.top(tokens);
  const isNew = ({ span }: Diagnostic): boolean => !diagnostics.some((known) => known.span?.start === span?.start);
  // After an unclosed string or comment, nobody knows what is code.
  const further = hasErrors ? [] : [...recovery.memberErrors.values()].filter(isNew);
  const all = [...diagnostics, ...further].sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  return {
    file: { source, declarations, damage: [...recovery.damage.values()] },
    diagnostics: all.slice(0, MAX_ERRORS),
  };
}
