// Finds the abbreviation that a type is an instance of. Types keep no names, so this goes by their structure.
import { childrenOf, resolve, rowContents, type Row, type Type, type TypeVariable } from '../../core/type.js';
import { partOfScheme, type Abbreviation } from '../definitions.js';
import { newRow } from '../plain/nodes.js';
import { GENERIC } from '../store.js';
import { samePlace } from './notes.js';

export interface Instance {
  readonly name: string;
  /** Each parameter, with the type or the row that it stands for. */
  readonly arguments: readonly { readonly parameter: TypeVariable; readonly value: Type }[];
  /** What the abbreviation leaves unsaid stands for these, such as the rows of its plain arrows. */
  readonly unsaid: readonly Type[];
}

interface Candidate {
  readonly abbreviation: Abbreviation;
  readonly body: Type;
  readonly parameters: readonly TypeVariable[];
  /** Whether it has a field or a constructor with a name. Any pair would fit one without, so that must be written. */
  readonly isDistinctive: boolean;
}

/** The variables of the parameters, in their order. One that is unused has none. */
export function parametersOf({ parameters, slots, scheme }: Abbreviation): (TypeVariable | undefined)[] {
  return parameters.map((_, position) => {
    const index = slots.findIndex(({ parameter }) => parameter === position);
    const node = index < 0 ? undefined : resolve(partOfScheme(scheme, 3 + index));
    if (!node || node.kind === 'row') return undefined;
    if (node.kind === 'variable') return node;
    return slots[index].sort === 'type' ? undefined : rowContents(node.parts[0]).tail;
  });
}

function hasNamedLabel(type: Type): boolean {
  const nodes = new Set([resolve(type)]);
  for (const node of nodes) {
    if (node.kind === 'row' && [...rowContents(node).fields.keys()].some((label) => !/^\d/.test(label))) return true;
    for (const child of childrenOf(node)) nodes.add(resolve(child));
  }
  return false;
}

class Match {
  readonly bound = new Map<TypeVariable, Type>();
  private readonly seen = new Map<Type, Set<Type>>();
  private readonly pending: [pattern: Type, type: Type][] = [];

  constructor(private readonly canonical: (type: Type) => Type) {}

  run(body: Type, type: Type): boolean {
    this.pending.push([body, type]);
    for (const [written, found] of this.pending) {
      const [pattern, node] = [resolve(written), this.canonical(found)];
      const partners = this.seen.get(pattern) ?? new Set();
      if (partners.has(node)) continue;
      this.seen.set(pattern, partners.add(node));
      if (!this.step(pattern, node)) return false;
    }
    return true;
  }

  private step(pattern: Type, node: Type): boolean {
    if (pattern.kind === 'variable') return this.bind(pattern, node);
    if (pattern.kind === 'row') return this.row(pattern, node);
    if (node.kind !== pattern.kind) return false;
    pattern.parts.forEach((part, index) => this.pending.push([part, node.parts[index]]));
    return true;
  }

  private row(pattern: Row, node: Type): boolean {
    const [wanted, found] = [rowContents(pattern), rowContents(node)];
    for (const [label, { type }] of wanted.fields) {
      const field = found.fields.get(label);
      if (!field) return false;
      this.pending.push([type, field.type]);
    }
    if (!wanted.tail) return !found.tail && found.fields.size === wanted.fields.size;
    const others = new Map([...found.fields].filter(([label]) => !wanted.fields.has(label)));
    return this.bind(wanted.tail, this.canonical(newRow(pattern.sort, 0, others, found.tail, undefined)));
  }

  private bind(variable: TypeVariable, node: Type): boolean {
    if (variable.level !== GENERIC) return variable === node;
    const earlier = this.bound.get(variable);
    if (earlier) return earlier === node || (variable.sort !== 'type' && this.isSameRow(earlier, node));
    this.bound.set(variable, node);
    if (!variable.lacks) return true;
    const { fields, tail } = rowContents(node);
    return [...variable.lacks.keys()].every((label) => !fields.has(label) && (!tail || tail.lacks?.has(label)));
  }

  private isSameRow(a: Type, b: Type): boolean {
    const [one, other] = [rowContents(a), rowContents(b)];
    if (one.tail !== other.tail || one.fields.size !== other.fields.size) return false;
    return [...one.fields].every(([label, { type }]) => {
      const field = other.fields.get(label);
      return field !== undefined && this.canonical(field.type) === this.canonical(type);
    });
  }
}

export class Abbreviator {
  private readonly candidates: readonly Candidate[];

  /** Of two that fit, the one that was written wins, then the one with fewer parameters. */
  constructor(abbreviations: readonly Abbreviation[]) {
    this.candidates = abbreviations
      .flatMap((abbreviation) => {
        const body = partOfScheme(abbreviation.scheme, 0);
        const parameters = parametersOf(abbreviation).filter((each) => each !== undefined);
        if (resolve(body).kind === 'variable' || parameters.length < abbreviation.parameters.length) return [];
        return [{ abbreviation, body, parameters, isDistinctive: hasNamedLabel(body) }];
      })
      .sort((a, b) => a.parameters.length - b.parameters.length);
  }

  /** `mayLeaveUnsaid` tells what a reader can do without. */
  find(
    type: Type,
    canonical: (type: Type) => Type,
    mayLeaveUnsaid: (type: Type, wasWritten: boolean) => boolean,
  ): Instance | undefined {
    const node = resolve(type);
    const origin = node.kind === 'variable' ? undefined : node.origin;
    const wasWritten = ({ body, abbreviation: { span } }: Candidate): boolean =>
      origin && span && samePlace(origin, span) ? true : resolve(body) === node;
    const alike = this.candidates.filter(({ body }) => resolve(body).kind === node.kind);
    for (const candidate of [...alike.filter(wasWritten), ...alike.filter((each) => each.isDistinctive)]) {
      const { abbreviation, body, parameters } = candidate;
      const match = new Match(canonical);
      if (!match.run(body, node) || parameters.some((parameter) => !match.bound.has(parameter))) continue;
      const unsaid = [...match.bound].flatMap(([variable, value]) => (parameters.includes(variable) ? [] : [value]));
      if (!unsaid.every((each) => mayLeaveUnsaid(each, wasWritten(candidate)))) continue;
      const given = parameters.map((parameter) => ({ parameter, value: match.bound.get(parameter)! }));
      return { name: abbreviation.name, arguments: given, unsaid };
    }
    return undefined;
  }
}
