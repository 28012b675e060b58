// Reads SXFM, SPLOT's format: a tree and clauses as plain text, inside XML tags. Published files hold a bare `&` or `<`
// in their text, so the tags are found without an XML parser.
import { error, Refusal } from '../../diagnostics/diagnostic.js';
import { textOf, type Source, type Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { feature, not, or, type Formula } from '../../logic/formula.js';
import { printFormula } from '../../logic/print-formula.js';
import { beyond, Tally } from '../../support/limit.js';
import type { Group } from '../feature-model.js';
import { syntaxError, type ReadModel } from './format.js';
import { CONSTRAINTS, SXFM_LINES, SXFM_LITERALS } from './limits.js';
import { ModelBuilder, type OpenGroup } from './model-builder.js';
import { sxfmSections, withoutEntities, type SxfmLine } from './sxfm-sections.js';

const LINE_HINT = 'A line starts with :r (root), :m (mandatory), :o (optional), :g (group) or : (member of a group).';

interface Entry extends SxfmLine {
  readonly mark: string;
  readonly name: string;
  readonly id?: string;
}

/** A feature or a group that the lines below may belong to. */
interface Open {
  readonly indent: number;
  readonly group?: OpenGroup;
  readonly feature: number;
  readonly solitary: Partial<Record<'mandatory' | 'optional', OpenGroup>>;
}

function entryOf(line: SxfmLine): Entry {
  const [start, mark = ''] = /^:(?:([rmo])(?!\S)|(g)(?![^\s([]))?/.exec(line.text)?.filter(Boolean) ?? [];
  if (!start) throw syntaxError('This is no line of a feature tree.', line.span, LINE_HINT);
  const rest = withoutEntities(line.text.slice(start.length)).trim().normalize();
  const bracket = mark !== 'g' && rest.endsWith(')') ? rest.lastIndexOf('(') : -1;
  if (bracket < 0) return { ...line, mark, name: rest };
  const id = rest.slice(bracket + 1, -1).trim();
  return { ...line, mark, name: rest.slice(0, bracket).trim() || id, id: id || undefined };
}

/** Names may repeat in SXFM. Those that do are told apart by their ids, or else by numbers. */
function uniqueNames(entries: readonly Entry[]): Map<Entry, string> {
  const features = entries.filter(({ mark }) => mark !== 'g');
  const uses = new Map<string, number>();
  for (const { name } of features) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set(uses.keys());
  const numbers = new Map<string, number>();
  const fresh = ({ name, id }: Entry): string => {
    let made = id === undefined ? name : `${name}_${id}`;
    while (taken.has(made)) made = `${name}_${numbers.set(name, (numbers.get(name) ?? 0) + 1).get(name)}`;
    taken.add(made);
    return made;
  };
  return new Map(features.map((each) => [each, !each.name || uses.get(each.name) === 1 ? each.name : fresh(each)]));
}

function readGroup(builder: ModelBuilder, { name, span }: Entry, parent: number): OpenGroup {
  const [, least, most] = /\[\s*(\d+)\s*(?:,|\.\.)\s*(\d+|\*|-1)\s*\]/.exec(name) ?? [];
  if (!least) throw syntaxError('This group lacks its bounds.', span, "Write ':g [1,1]' or ':g [1,*]', for example.");
  const [min, max] = [Number(least), most === '*' || most === '-1' ? Infinity : Number(most)];
  const named: Partial<Record<number, Group['kind']>> = { 1: 'alternative', [Infinity]: 'or' };
  return builder.addGroup(parent, (min === 1 && named[max]) || 'cardinality', span, min, max);
}

function groupFor(builder: ModelBuilder, { mark, span }: Entry, above: Open | undefined): OpenGroup | undefined {
  if (!above && mark === 'r') return undefined;
  if (!above) throw syntaxError("This line is not below the root, which starts with ':r'.", span, 'Indent it further.');
  if (mark === 'r') throw syntaxError('Only the first feature can be the root.', span, LINE_HINT);
  if (above.group && mark !== '') throw syntaxError("A member of a group starts with ': '.", span);
  if (above.group || mark === 'g') return above.group;
  if (mark === '') throw syntaxError('This member of a group is not below a group.', span, LINE_HINT);
  const kind = mark === 'm' ? 'mandatory' : 'optional';
  return (above.solitary[kind] ??= builder.addGroup(above.feature, kind, span));
}

/** Gives the features by what a constraint may call them. A name that fits several is left out. */
function readTree(builder: ModelBuilder, entries: readonly Entry[]): Map<string, string> {
  const names = uniqueNames(entries);
  const ids = new Map<string, Entry>();
  const open: Open[] = [];
  for (const entry of entries) {
    const { indent, span, id } = entry;
    let sibling: Open | undefined;
    while (open.length > 0 && open.at(-1)!.indent >= indent) sibling = open.pop();
    if (sibling && sibling.indent !== indent && open.length > 0)
      throw syntaxError('This line is indented like none above it.', span, 'Indent each level by one more tab.');
    const above = open.at(-1);
    const group = groupFor(builder, entry, above);
    if (entry.mark === 'g') open.push({ ...above!, indent, group: readGroup(builder, entry, above!.feature) });
    else open.push({ indent, feature: builder.addFeature(names.get(entry)!, span, group), solitary: {} });
    if (id === undefined) continue;
    const notes = [{ message: 'The first is here.', span: ids.get(id)?.span }];
    if (ids.has(id)) builder.report(error('duplicate-feature', `Two features have the id '${id}'.`, span, { notes }));
    else ids.set(id, entry);
  }
  const byName = [...names].filter(([{ name }, given]) => name === given).map(([, name]) => [name, name] as const);
  return new Map([...byName, ...[...ids].map(([id, entry]) => [id, names.get(entry)!] as const)]);
}

function readClause({ span }: SxfmLine, ids: ReadonlyMap<string, string>, literals: Tally): Formula {
  const text = textOf(span);
  const literalAt = (from: number, to: number): Formula => {
    literals.add(1, span.source, span.start + from);
    const [sign] = /^[\s~]*/.exec(text.slice(from, to))!;
    const at: Span = { ...span, start: span.start + from + sign.length, end: span.start + to };
    const id = withoutEntities(textOf(at)).trim().normalize();
    const name = ids.get(id);
    if (name !== undefined) return sign.split('~').length % 2 === 0 ? not(feature(name, at)) : feature(name, at);
    const form = "A constraint is a label and a clause of ids, as in 'c1: ~a or b'.";
    if (id === '') throw syntaxError('An id is missing here.', at, form);
    const hint = didYouMean(id, ids.keys()) ?? form;
    throw new Refusal(error('unknown-feature', `No feature has the id '${id}'.`, at, { hint }));
  };
  const parts: Formula[] = [];
  let from = text.indexOf(':') + 1;
  for (const { index } of text.matchAll(/(?<=\s)or(?![^\s~])/gi)) {
    if (index < from) continue;
    parts.push(literalAt(from, index));
    from = index + 'or'.length;
  }
  return or([...parts, literalAt(from, text.length)]);
}

export function readSxfm(source: Source): ReadModel {
  const { tree, constraints } = sxfmSections(source, new Tally(SXFM_LINES));
  if (constraints.length > CONSTRAINTS.max) throw beyond(CONSTRAINTS, constraints[CONSTRAINTS.max].span);
  const builder = new ModelBuilder();
  const ids = readTree(builder, tree.map(entryOf));
  const literals = new Tally(SXFM_LITERALS);
  for (const line of constraints) {
    builder.attempt(() => {
      const formula = readClause(line, ids, literals);
      builder.constraints.push({ formula, text: printFormula(formula), span: line.span });
    });
  }
  return builder.finish({ source, start: 0, end: 0 });
}
