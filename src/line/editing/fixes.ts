// Repairs for the commonest mistakes: a misspelt name, a forgotten constraint and a missing arm.
import { attempt, type Diagnostic, type Edit, type Fix } from '../../diagnostics/diagnostic.js';
import { lineAt, textOf, writtenSpan, type Source, type Span } from '../../diagnostics/source.js';
import { nearest } from '../../diagnostics/suggest.js';
import { and, not, or, references, type Formula } from '../../logic/formula.js';
import { parseFormula } from '../../logic/parse-formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { entriesOf, readYaml } from '../../support/yaml/tree.js';
import { ownFeatures } from '../parameter-cases.js';
import type { Analysis } from './analysis.js';
import { asWritten } from './places.js';

/** Errors that a missing part gives, and so a missing constraint. */
const ABSENCES = new Set([
  'unknown-name',
  'missing-component',
  'missing-field',
  'missing-case',
  'uncaught-exception',
  'unknown-type',
]);

const insertion = (source: Source, offset: number, text: string): Edit => ({
  span: { source, start: offset, end: offset },
  text,
});

function indentAt(source: Source, offset: number): string {
  return ' '.repeat(offset - lineAt(source, offset).start);
}

/** Changes the word that is like `meant`, in the diagnostic's place or else in that of a note. */
function changeTo(meant: string, { span, notes = [] }: Diagnostic): Fix[] {
  for (const place of [span, ...notes.map((note) => note.span)].flatMap((each) => (each && asWritten(each)) ?? [])) {
    const text = textOf(place);
    // A path, or a feature with a space in its name, is one word too.
    const words = [...text.matchAll(/[@\p{L}\p{N}_][\p{L}\p{N}_']*/gu), ...text.matchAll(/[^"'/]+/g)];
    const slip = nearest(
      meant,
      words.map(([word]) => word),
    );
    const found = words.find(([word]) => word === slip);
    if (!found) continue;
    const start = place.start + found.index;
    return [
      {
        title: `Change to '${meant}'`,
        edits: [{ span: { ...place, start, end: start + found[0].length }, text: meant }],
      },
    ];
  }
  return [];
}

/** Of two labels that are nearly the same, either may be the slip. */
function nearName(diagnostic: Diagnostic, analysis: Analysis | undefined): Fix[] {
  const { hint = '', code, span } = diagnostic;
  const [, quoted, constructor] = /Did you mean (?:'(.+?)'|`([\w']+))\?/.exec(hint) ?? [];
  const [, first, second] = /Is one of ['`](\w+)'? and ['`](\w+)'? misspelt/.exec(hint) ?? [];
  const offered = [quoted, constructor, second, first].filter((name) => name !== undefined);
  // The checker knows only the modules of the files that came before.
  const modules = analysis?.files.flatMap(({ file }) =>
    file.declarations.flatMap((each) => ('body' in each ? each.name.text : [])),
  );
  const module = offered.length === 0 && code === 'unknown-name' && span && nearest(textOf(span), modules ?? []);
  return (module ? [module] : offered).flatMap((meant) => changeTo(meant, diagnostic));
}

/** The arms go first, since the body of the last arm could swallow what follows it. */
function missingArms({ code, message, notes = [], when }: Diagnostic): Fix[] {
  const cases = notes.find((note) => note.message.startsWith('These cases lack'))?.span;
  const labels = message.split('\n')[0].match(/`[\w']+/g);
  if (code !== 'missing-case' || !labels) return [];
  return cases ? armsFor(cases, labels, when) : [];
}

function armsFor(cases: Span, labels: readonly string[], when: string | undefined): Fix[] {
  const [keyword, space] = /^(?:cases\b(\s*)|nocases\b)/.exec(textOf(cases)) ?? [];
  const head = keyword && asWritten({ ...cases, end: cases.start + keyword.length });
  if (!head) return [];
  const annotation = when && when !== 'true' ? `@when (${when}) ` : '';
  const arms = labels.map((label) => `${annotation}${label} _ => System.exit 70 (* TODO *)`);
  const bar = `\n${indentAt(head.source, head.end).slice(2)}| `;
  const edit =
    space === undefined
      ? { span: head, text: `(cases ${arms.join(' | ')})` }
      : insertion(head.source, head.end, `${space ? '' : ' '}${arms.join(bar)}${bar}`);
  return [{ title: `Add an arm for ${labels.join(', ')}`, edits: [edit] }];
}

/** Adds an item to the `constraints` of a line file, in the style that they have. */
export function addingConstraint(source: Source, constraint: string): Edit | undefined {
  const root = attempt([], () => readYaml(source));
  const entries = entriesOf(root);
  if (!root || entries.length === 0) return undefined;
  const item = /^[\p{L}_][\p{L}\p{N}_ ()]*$/u.test(constraint) ? constraint : `'${constraint.replaceAll("'", "''")}'`;
  const own = entries.find(({ key }) => key.text === 'constraints');
  const isFlow = (span: Span): boolean => '[{'.includes(source.text[span.start]);
  if (!own) {
    if (isFlow(root.span))
      return insertion(source, root.span.start + 1, ` "constraints": [${JSON.stringify(constraint)}],`);
    const model = entries.findIndex(({ key }) => key.text === 'features' || key.text === 'model');
    const [{ key }, next] = [entries[0], entries[model + 1]];
    const indent = /^ */.exec(source.text.slice(lineAt(source, key.span.start).start))![0];
    const text = `${indent}constraints:\n${indent}  - ${item}\n`;
    if (!next) return insertion(source, source.text.length, source.text.endsWith('\n') ? text : `\n${text}`);
    // Comments and blank lines above the next key belong to it.
    const before = source.text
      .slice(0, lineAt(source, writtenSpan(next.key.span).start).start)
      .split('\n')
      .slice(0, -1);
    const kept = before.slice(0, before.findLastIndex((line) => !/^(#.*|\s*)$/.test(line)) + 1);
    return insertion(source, kept.join('\n').length + 1, text);
  }
  const { value, key } = own;
  if (value.kind !== 'list')
    return { span: { ...value.span, start: source.text.indexOf(':', key.span.end) + 1 }, text: ` [${item}]` };
  if (isFlow(value.span)) return insertion(source, value.span.start + 1, value.items.length > 0 ? `${item}, ` : item);
  const end = value.span.start + textOf(value.span).trimEnd().length;
  return insertion(source, lineAt(source, end).end, `\n${indentAt(source, value.span.start)}- ${item}`);
}

/** For an error in the variants with some features and without others: that the first require the second. */
function constraintAgainst(failing: Formula): string | undefined {
  const parts = failing.kind === 'and' ? failing.operands : [failing];
  const lacked = parts.flatMap((part) => (part.kind === 'not' ? [part.operand] : []));
  const had = parts.filter(({ kind }) => kind !== 'not');
  if (lacked.length === 0) return undefined;
  return had.length === 0 ? printFormula(or(lacked)) : `${printFormula(and(had))} requires ${printFormula(or(lacked))}`;
}

function forgottenConstraint({ code, when: text }: Diagnostic, { line, sets }: Analysis): Fix[] {
  if (text === undefined || !ABSENCES.has(code)) return [];
  const failing = attempt([], () => parseFormula({ source: { path: '', text }, start: 0, end: text.length }));
  const names = new Set(ownFeatures(line.model).map(({ name }) => name));
  if (!failing || !references(failing).every(({ name }) => names.has(name)) || !sets.reasoner.isPossible(not(failing)))
    return [];
  const constraint = constraintAgainst(failing);
  const edit = constraint && addingConstraint(line.source, constraint);
  return edit ? [{ title: `Add the constraint '${constraint}'`, edits: [edit] }] : [];
}

/** Without an analysis, there is no line file to add a constraint to. */
export function fixesOf(diagnostic: Diagnostic, analysis?: Analysis): readonly Fix[] {
  const found = [
    ...(diagnostic.fixes ?? []),
    ...nearName(diagnostic, analysis),
    ...missingArms(diagnostic),
    ...(analysis ? forgottenConstraint(diagnostic, analysis) : []),
  ];
  return [...new Map(found.map((fix) => [fix.edits.map(({ text }) => text).join(), fix])).values()];
}
