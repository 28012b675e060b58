// The layout of any part. A form with no rule of its own has its parts side by side.
import { layCase, layCases, layHandle, layTry } from './arms.js';
import { layBrackets } from './brackets.js';
import { layFunctions, layModuleBinding } from './declarations.js';
import { layApplication, layArrow, layIf, layLet, layMatch, layOperators, layRaise } from './expressions.js';
import { indexOfToken, isToken, type Branch, type Part } from './parts.js';
import { before, group, indent, layToken, line, type Doc } from './spacing.js';

export function lay(part: Part): Doc {
  if (part.kind === 'token') return layToken(part);
  if (part.kind === 'brackets') return layBrackets(part, true);
  const { parts } = part;
  switch (part.kind) {
    case 'val':
    case 'type':
      return binding(parts, indexOfToken(parts, '='));
    case 'fn':
      return binding(parts, indexOfToken(parts, '=>'));
    case 'assign':
      return binding(parts, indexOfToken(parts, ':='));
    case 'typed':
    case 'foreign':
    case 'hasComponent':
      return binding(parts, indexOfToken(parts, ':'));
    case 'fun':
      return layFunctions(parts);
    case 'module':
    case 'template':
    case 'signature':
      return layModuleBinding(parts);
    case 'let':
      return layLet(parts);
    case 'if':
    case 'choice':
      return layIf(parts);
    case 'match':
      return layMatch(parts);
    case 'raise':
      return layRaise(parts);
    case 'case':
      return layCase(parts);
    case 'cases':
      return isToken(parts[0], 'cases') ? layCases(parts) : sideBySide(parts);
    case 'try':
      return isToken(parts[0], 'try') ? layTry(parts) : layHandle(parts);
    case 'apply':
      return layApplication(parts);
    case 'arithmetic':
    case 'concat':
    case 'compare':
    case 'andalso':
    case 'orelse':
    case 'list':
    case 'constrainedType':
      return layOperators(parts);
    case 'functionType':
    case 'casesType':
      return layArrow(parts);
    default:
      return sideBySide(parts, part.kind);
  }
}

function touch(left: Part, right: Part, owner?: Branch['kind']): boolean {
  if (isToken(right, ',', ';', '.', '!') || isToken(left, '.', '!', '`')) return true;
  if (isToken(right, ':')) return owner === 'recordType' || owner === 'mutableType';
  if (isToken(left, '-')) return owner === 'integer' || owner === 'negate';
  return isToken(left, '..', '...') && (owner === 'typeVariable' || owner === 'passesComponents');
}

/** Parts on one line. Only what is inside them can break. */
export function sideBySide(parts: readonly Part[], owner?: Branch['kind']): Doc {
  return parts.map((part, index) => {
    if (index === 0) return lay(part);
    const space = before(part, touch(parts[index - 1], part, owner) ? '' : ' ');
    return [typeof space === 'string' ? space : indent(space), layAfterText(part)];
  });
}

/** A part that does not start its line, so that nothing can be aligned with its first token. */
export function layAfterText(part: Part): Doc {
  return part.kind === 'brackets' ? layBrackets(part, false) : lay(part);
}

/** These open on the line of their `=` or `=>`, however long they are. */
function opensInPlace(part: Part): boolean {
  if (part.kind === 'brackets') return part.open.token !== '(';
  return part.kind === 'fn' || (part.kind === 'construct' && opensInPlace(part.parts[part.parts.length - 1]));
}

/** What follows an `=`, `=>`, `then` or `else`: on the same line if all of it fits, or else indented below. */
export function body(parts: readonly Part[]): Doc {
  const space = before(parts[0], ' ');
  if (space === ' ' && opensInPlace(parts[0])) return [space, sideBySide(parts)];
  return group(indent([before(parts[0], line), sideBySide(parts)]));
}

/** A head that ends with the part at `sign`, and its body. */
export function binding(parts: readonly Part[], sign: number): Doc {
  return [sideBySide(parts.slice(0, sign + 1)), body(parts.slice(sign + 1))];
}

/** An item of a list. Its `@when` goes above it if the two do not fit on a line. */
export function annotated(
  parts: readonly Part[],
  layItem: (parts: readonly Part[]) => Doc,
  separator: Doc = line,
): Doc {
  if (!isToken(parts[0], '@when')) return layItem(parts);
  return group([lay(parts[0]), before(parts[1], separator), layItem(parts.slice(1))]);
}
