import pico from 'picocolors';
import type { Diagnostic } from './diagnostic.js';
import { lineAt, positionAt, writtenSpan, type Span } from './source.js';

const EXCERPT_WIDTH = 120;

/** Control characters in users' text must not reach a terminal. Line breaks and tabs stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function excerpt(span: Span, paint: (text: string) => string, dim: (text: string) => string): string[] {
  const { source, start, end } = writtenSpan(span);
  const line = lineAt(source, start);
  const from = start - line.start > EXCERPT_WIDTH - 20 ? start - 40 : line.start;
  const to = Math.min(line.end, from + EXCERPT_WIDTH);
  const shown = (a: number, b: number): string => printable(source.text.slice(a, b)).replaceAll('\t', '    ');
  const width = (text: string): number => [...text.replace(/\p{M}/gu, '')].length;
  const lead = from > line.start ? '...' : '';
  const marks = '^'.repeat(Math.max(1, width(shown(start, Math.min(end, to)))));
  const gutter = ' '.repeat(String(line.line).length);
  return [
    `${gutter} ${dim('-->')} ${printable(source.path)}:${line.line}:${positionAt(source, start).column}`,
    ` ${dim(`${line.line} |`)} ${lead}${shown(from, to)}${to < line.end ? '...' : ''}`.trimEnd(),
    ` ${dim(`${gutter} |`)} ${' '.repeat(width(lead + shown(from, start)))}${paint(marks)}`,
  ];
}

/** The diagnostic as a person reads it, without a final line break. */
export function render(diagnostic: Diagnostic, colour = false): string {
  const { red, yellow, cyan, bold, dim } = pico.createColors(colour);
  const { severity, code, message, span, file, notes = [], hint, when } = diagnostic;
  const paint = severity === 'error' ? red : yellow;
  const remark = (title: string, text: string): string =>
    `  ${cyan(`${title}:`)} ${printable(text).replaceAll('\n', '\n    ')}`;
  const lines = [`${paint(bold(severity))}${dim(`[${code}]`)}: ${printable(message).replaceAll('\n', '\n  ')}`];
  if (span) lines.push(...excerpt(span, paint, dim));
  else if (file) lines.push(`  ${dim('-->')} ${printable(file)}`);
  for (const note of notes)
    lines.push(remark('note', note.message), ...(note.span ? excerpt(note.span, cyan, dim) : []));
  if (when) lines.push(remark('when', when));
  if (hint) lines.push(remark('hint', hint));
  return lines.join('\n');
}
