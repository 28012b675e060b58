// What kind of word is being written. It goes by the text before the point, since what is being typed seldom parses.
import { commentEnd } from '../../compiler/syntax/lexer.js';
import { lineAt, type Source } from '../../diagnostics/source.js';

type Kind = 'nothing' | 'formula' | 'feature' | 'constructor' | 'module' | 'template' | 'selection' | 'name';

/** The start of the line is enough to tell, but a line may be very long. */
const LOOK_BACK = 2_000;

function isInCommentOrString(text: string, offset: number): boolean {
  const openers = /\(\*|"(?:[^"\\\n]|\\.)*("?)/g;
  for (let found = openers.exec(text); found && found.index < offset; found = openers.exec(text)) {
    if (found[0] === '(*')
      openers.lastIndex = Math.max(commentEnd(text, found.index, text.length), 0) || text.length + 1;
    if (offset < openers.lastIndex + (found[1] === '' ? 1 : 0)) return true;
  }
  return false;
}

function isInAnnotation(before: string): boolean {
  const last = [...before.matchAll(/@(?:when|if)\s*\(/g)].at(-1);
  if (!last) return false;
  let depth = 1;
  for (const character of before.slice(last.index + last[0].length))
    if ((depth += character === '(' ? 1 : character === ')' ? -1 : 0) === 0) return false;
  return true;
}

function inCode(text: string, start: number, before: string): Kind {
  if (isInCommentOrString(text, start)) return 'nothing';
  if (isInAnnotation(before)) return 'formula';
  if (/(`|\+\+\s*)$/.test(before)) return 'constructor';
  return /(?<!\.)[.!]$/.test(before) ? 'selection' : 'name';
}

function inHandlebars(text: string, start: number, before: string): Kind {
  if (/\bwhen\s+("[^"]*|'[^']*)$/.test(before)) return 'formula';
  if (/\battribute\s+["']$/.test(before)) return 'feature';
  return /\{\{(?!\s)[^}]*$/.test(before) ? 'nothing' : inCode(text, start, before);
}

function inLineFile(text: string, start: number, before: string): Kind {
  if (/(^|\s)#/.test(before) || /^\w*$/.test(before)) return 'nothing';
  const [, key] = /(\w+):\s[^:,{}]*$/.exec(before) ?? [];
  if (key === 'when') return 'formula';
  const section = [...text.slice(0, start).matchAll(/^["']?(\w+)["']?:/gm)].at(-1)?.[1];
  if (section === 'components') return key === 'wrap' ? 'template' : /\buse:\s/.test(before) ? 'module' : 'nothing';
  if (section === 'products')
    return /^\s*-\s|\[[^\]]*$/.test(before) || /\[[^\]]*$/.test(text.slice(Math.max(0, start - LOOK_BACK), start))
      ? 'feature'
      : 'nothing';
  return section === 'constraints' ? 'formula' : 'nothing';
}

/** Also gives where the word starts and ends. */
export function contextAt(
  source: Source,
  offset: number,
  language: 'code' | 'handlebars' | 'line',
): { kind: Kind; start: number; end: number } {
  const { text } = source;
  const wordPart = language === 'code' ? /[\p{L}\p{N}_']/u : /[\p{L}\p{N}_]/u;
  let [start, end] = [offset, offset];
  while (wordPart.test(text[start - 1] ?? '')) start--;
  while (wordPart.test(text[end] ?? '')) end++;
  const before = text.slice(Math.max(lineAt(source, start).start, start - LOOK_BACK), start);
  return {
    kind: { code: inCode, handlebars: inHandlebars, line: inLineFile }[language](text, start, before),
    start,
    end,
  };
}
