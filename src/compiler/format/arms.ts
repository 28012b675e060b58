// The forms with arms. Their patterns stand below each other, with each `|` to the left.
import { binding, body, lay, sideBySide } from './layout.js';
import { cutBefore, indexOfToken, isToken, type Part } from './parts.js';
import { align, before, beforeClosing, between, group, ifBreak, indent, line, type Doc } from './spacing.js';

/** More arms than these never share a line. */
const MAX_ARMS_ON_A_LINE = 2;

/** Arms whose first starts `column` to the right of the indentation. Their bodies go `depth` further. */
function layArms(arms: readonly (readonly Part[])[], column: number, depth: number): Doc {
  return arms.map((arm, index) => [
    index > 0 ? align(column - 2, between(arm[0], line)) : '',
    align(column + depth - 4, binding(arm, indexOfToken(arm, '=>'))),
  ]);
}

const isCrowded = (parts: readonly Part[]): boolean =>
  cutBefore(parts, '|').length > MAX_ARMS_ON_A_LINE || indexOfToken(parts, '@when') >= 0;

/** A keyword, and the arms after it. */
function layKeywordArms([keyword, ...parts]: readonly Part[]): Doc {
  const column = keyword.kind === 'token' ? keyword.text.length + 1 : 0;
  const arms = cutBefore(parts, '|');
  const laid = arms.length === 1 ? layArms(arms, 4, 0) : layArms(arms, column, 2);
  const shouldBreak = arms.length > 1 && isCrowded(parts);
  return group([lay(keyword), align(column, before(parts[0], ' ')), laid], { shouldBreak });
}

export function layCases(parts: readonly Part[]): Doc {
  const [arms, base] = cutBefore(parts, 'default');
  if (!base) return layKeywordArms(arms);
  const [keyword, colon, ...value] = base;
  const rest = [between(keyword, line), lay(keyword), before(colon, ''), lay(colon), body(value)];
  return group([layKeywordArms(arms), rest]);
}

/** A keyword, an expression, and the keyword after that, as in `if test then`. */
export function layHead(parts: readonly Part[]): Doc {
  const [keywords, subject, last] = [parts.slice(0, -2), parts[parts.length - 2], parts[parts.length - 1]];
  const column = keywords.reduce((sum, part) => sum + (part.kind === 'token' ? part.text.length + 1 : 0), 0);
  return group([
    sideBySide(keywords),
    align(column, [before(subject, ' '), lay(subject)]),
    before(last, line),
    lay(last),
  ]);
}

export function layCase(parts: readonly Part[]): Doc {
  const arms = parts.slice(3);
  const laid = [indent(before(arms[0], line)), layArms(cutBefore(arms, '|'), 4, 4)];
  return group([layHead(parts.slice(0, 3)), laid], { shouldBreak: isCrowded(arms) });
}

/** `handle` or `rehandle`, after the expression that it guards. */
export function layHandle([guarded, ...handlers]: readonly Part[]): Doc {
  return group([lay(guarded), before(handlers[0], line), layKeywordArms(handlers)]);
}

export function layTry(parts: readonly Part[]): Doc {
  const sections = cutBefore(parts, 'in', 'handling', 'rehandling', 'end');
  return group(
    sections.map((section) => {
      const [keyword, first] = section;
      if (isToken(keyword, 'try')) return indent(binding(section, indexOfToken(section, '=')));
      if (isToken(keyword, 'end')) return [beforeClosing(keyword, line), lay(keyword)];
      return [
        before(keyword, line),
        isToken(keyword, 'in') ? layIn(keyword, first, lay(first)) : layKeywordArms(section),
      ];
    }),
  );
}

/** `in`, and a body that starts with `first`. On a line of its own, the body is aligned with the declarations above. */
export function layIn(keyword: Part, first: Part, content: Doc): Doc {
  return [lay(keyword), indent([before(first, ifBreak('  ', ' ')), content])];
}
