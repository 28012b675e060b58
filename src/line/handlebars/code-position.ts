// The lexical state at the end of some MLPolyR text, which decides what the next character means.

export interface CodePosition {
  /** `formula` is the brackets of an annotation and `name` the quotes in there; `annotation` leads up to them.
   * `exact` is a string whose characters decide whether it is valid: that of a byte, or one with `\x` or `\u`. */
  readonly inside: 'code' | 'string' | 'exact' | 'annotation' | 'formula' | 'name';
  readonly comments: number;
  readonly brackets: number;
  /** The last character, if the next may join it: a backslash, half of a comment's bracket, or part of a token. */
  readonly pending: string;
  /** How many characters so far can matter to types. The insides of strings and comments cannot. */
  readonly significant: number;
}

export const START: CodePosition = { inside: 'code', comments: 0, brackets: 0, pending: '', significant: 0 };

export function advance(position: CodePosition, text: string): CodePosition {
  let { inside, comments, brackets, pending, significant } = position;
  for (const character of text) {
    const pair = pending + character;
    pending = '';
    if (comments > 0) {
      if (pair === '(*') comments++;
      else if (pair === '*)') comments--;
      else if ('(*'.includes(character)) pending = character;
    } else if (inside === 'string' || inside === 'exact' || inside === 'name') {
      if (inside !== 'string' || !/^([^"\n\r]|\\[ntr"\\])$/u.test(pair)) significant++;
      if (pair === '\\') pending = pair;
      else if (inside === 'string' && /^\\[xu]$/.test(pair)) inside = 'exact';
      else if (pair === '"') inside = inside === 'name' ? 'formula' : 'code';
    } else if (pair === '(*' && (inside === 'code' || brackets === 1)) {
      // The bracket that was counted turns out to open a comment.
      [comments, brackets, significant] = [1, 0, significant - 1];
      if (inside === 'formula') inside = 'annotation';
    } else if (inside === 'formula' || !/[ \t\n]/.test(character)) {
      significant++;
      pending = character;
      if (character === '"')
        [inside, pending] = [inside === 'formula' ? 'name' : pair === '#"' ? 'exact' : 'string', ''];
      else if (inside === 'code') inside = character === '@' ? 'annotation' : 'code';
      else if (character === '(') [inside, brackets] = ['formula', brackets + 1];
      else if (character === ')' && inside === 'formula' && --brackets === 0) inside = 'code';
    }
  }
  return { inside, comments, brackets, pending, significant };
}

/** Whether the text between two positions could be left out without changing any type. */
export function isInert(before: CodePosition, after: CodePosition): boolean {
  const same = before.inside === after.inside && before.comments === after.comments;
  return same && !before.pending && !after.pending && before.significant === after.significant;
}
