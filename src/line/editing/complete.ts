// What can be written at a point. Code is checked with a made-up name there, and the checker says what it can see.
import type { Type } from '../../compiler/core/type.js';
import { LIBRARY } from '../../compiler/types/library.js';
import type { Definition } from '../../compiler/types/definitions.js';
import { anyOf, presenceOf } from '../../compiler/types/merge.js';
import type { Observer } from '../../compiler/types/observer.js';
import { NEVER, type Guarded, type Presence } from '../../compiler/types/presence.js';
import { TypePrinter } from '../../compiler/types/variational/print.js';
import { KEYWORDS } from '../../compiler/syntax/tokens.js';
import type { Source } from '../../diagnostics/source.js';
import { printName } from '../../logic/print-formula.js';
import { ownFeatures } from '../parameter-cases.js';
import { Analysis } from './analysis.js';
import { contextAt } from './completion-context.js';
import { componentsOf, printBriefly } from './typed-names.js';
import { withSource } from './with-source.js';

/** Nobody writes this, and it is never shown. */
const PROBE = 'polyrProbe0';
/** How many parts of a type stand beside a name. */
const ROOM = 12;
const BASE_TYPES = ['int', 'bool', 'string', 'bytes', 'array'];
const FORMULA_WORDS = ['and', 'or', 'not', 'implies', 'requires', 'excludes', 'iff'];

export interface Candidate {
  readonly text: string;
  readonly kind: 'value' | 'module' | 'template' | 'field' | 'constructor' | 'feature' | 'type' | 'keyword';
  /** Its type, or the description of a feature. */
  readonly detail?: string;
  /** If not all the variants that have this code have it: which do. */
  readonly when?: string;
}

interface Offer {
  readonly kind: Candidate['kind'];
  when: Presence;
  readonly types: Guarded<Type>[];
}

/** Gathers what is on offer wherever the checker meets the probe. */
class Probe implements Observer {
  readonly offers = new Map<string, Offer>();
  /** The variants in which it was met. */
  when = NEVER;
  private readonly later: (() => void)[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly record: 'record' | 'mutable',
  ) {}

  readonly name: Observer['name'] = (checker, { text }) => {
    if (text !== PROBE) return;
    this.when = checker.logic.or(this.when, checker.when);
    for (const name of checker.visibleNames().reverse())
      this.offerDefinition(name, checker.lookup(name)!, checker.when);
  };

  value(): void {}

  readonly selection: Observer['selection'] = ({ when, logic }, { text }, from) => {
    if (text !== PROBE) return;
    this.when = logic.or(this.when, when);
    // The rest of the code may yet show more of a record, or of a parameter.
    this.later.push(() => {
      if ('record' in from) return this.offerFields({ when, value: from.record });
      for (const [name, variable] of componentsOf(from.module)) this.offerDefinition(name, { variable }, when);
    });
  };

  finish(): void {
    for (const step of this.later) step();
  }

  private offer(text: string, kind: Offer['kind'], when: Presence, types: readonly Guarded<Type>[]): void {
    if (when === NEVER || text === PROBE || text === '') return;
    const known = this.offers.get(text) ?? { kind, when: NEVER, types: [] };
    known.when = this.analysis.sets.or(known.when, when);
    known.types.push(...types);
    this.offers.set(text, known);
  }

  private offerDefinition(name: string, definition: Definition, context: Presence): void {
    const { sets } = this.analysis;
    const { variable, module } = definition;
    const types = variable ? [{ when: sets.and(variable.when, context), value: variable.value.scheme.type }] : [];
    this.offer(
      name,
      variable ? 'value' : module ? 'module' : 'template',
      sets.and(presenceOf(sets, definition), context),
      types,
    );
  }

  private offerFields(record: Guarded<Type>): void {
    const { sets, groundwork } = this.analysis;
    for (const [label, types] of new TypePrinter(sets, groundwork.wording, 0).fieldsOf(record, this.record))
      this.offer(label, 'field', anyOf(sets, types), types);
  }
}

const plain = (kind: Candidate['kind'], texts: Iterable<string>): Candidate[] =>
  Array.from(texts, (text) => ({ text, kind }));

async function probed(analysis: Analysis, source: Source, start: number, end: number): Promise<Candidate[]> {
  const { prelude, groundwork, sets } = analysis;
  const text = source.text.slice(0, start) + PROBE + source.text.slice(end);
  const trial = new Analysis(await withSource(analysis.line, { ...source, text }), prelude, groundwork);
  const probe = new Probe(trial, source.text[start - 1] === '!' ? 'mutable' : 'record');
  trial.observe(source.path, probe);
  probe.finish();
  return Array.from(probe.offers, ([text, { kind, when, types }]) => ({
    text,
    kind,
    detail: types.length > 0 ? printBriefly(types, groundwork, ROOM).replace(/\s*\n\s*/g, ' ') : undefined,
    when: sets.implies(probe.when, when) ? undefined : groundwork.wording(when, probe.when),
  }));
}

/** What the files of the line and the library define at their top. */
function shared({ files }: Analysis, kinds: readonly string[]): Candidate[] {
  const own = files.flatMap(({ file }) =>
    file.declarations.flatMap((each): Candidate[] => {
      if (!('name' in each) || !kinds.includes(each.kind)) return [];
      return [{ text: each.name.text, kind: each.kind === 'signature' ? 'type' : each.kind }];
    }),
  );
  return [...own, ...(kinds.includes('module') ? plain('module', LIBRARY.keys()) : [])];
}

/** A constructor needs no declaration, so any that the line has written will do. Those of this file come first. */
function constructors({ line }: Analysis, source: Source, start: number): Candidate[] {
  const texts = [
    source.text.slice(0, start - 1),
    source.text.slice(start),
    ...[...line.sources, ...line.templates].flatMap((each) =>
      each.source.path === source.path ? [] : each.source.text,
    ),
  ];
  return plain(
    'constructor',
    texts.flatMap((text) => Array.from(text.matchAll(/`([A-Za-z][\w']*)(?![\w'`])/g), ([, name]) => name)),
  );
}

async function candidatesAt(analysis: Analysis, source: Source, offset: number): Promise<[number, Candidate[]]> {
  const { line } = analysis;
  const isCode = [...line.sources, ...line.templates].some((each) => each.source.path === source.path);
  const { kind, start, end } = contextAt(
    source,
    offset,
    !isCode ? 'line' : line.sources.some((each) => each.source.path === source.path) ? 'code' : 'handlebars',
  );
  const features = (spell: (name: string) => string): Candidate[] =>
    ownFeatures(line.model)
      .slice(line.model.inventedRoot ? 1 : 0)
      .map(({ name, description }) => ({ text: spell(name), kind: 'feature', detail: description }));
  switch (kind) {
    case 'nothing':
      return [start, []];
    case 'formula':
      return [start, [...features(printName), ...plain('keyword', FORMULA_WORDS)]];
    case 'feature':
      return [start, features(String)];
    case 'constructor':
      return [start, constructors(analysis, source, start)];
    case 'module':
      return [start, shared(analysis, ['module', 'template'])];
    case 'template':
      return [start, shared(analysis, ['template'])];
    case 'selection':
      return [start, await probed(analysis, source, start, end)];
    case 'name': {
      const visible = await probed(analysis, source, start, end);
      const types =
        visible.length > 0 ? [] : [...shared(analysis, ['type', 'signature']), ...plain('type', BASE_TYPES)];
      return [
        start,
        [...visible, ...types, ...shared(analysis, ['module', 'template']), ...plain('keyword', KEYWORDS)],
      ];
    }
  }
}

/** `source` is the file as it is now, which the analysis may not have if it is broken. Candidates go at `start`. */
export async function complete(
  analysis: Analysis,
  source: Source,
  offset: number,
): Promise<{ start: number; candidates: Candidate[] }> {
  const [start, all] = await candidatesAt(analysis, source, offset);
  const seen = new Set(['']);
  return { start, candidates: all.filter(({ text }) => !seen.has(text) && seen.add(text)) };
}
