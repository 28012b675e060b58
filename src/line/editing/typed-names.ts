// The types of the names in one file, as the check of all variants finds them.
import type { Scheme, Type } from '../../compiler/core/type.js';
import type { Name } from '../../compiler/syntax/ast.js';
import type { Checker } from '../../compiler/types/checker.js';
import type { Definition, ModuleType, TemplateType, ValueDefinition } from '../../compiler/types/definitions.js';
import { anyOf } from '../../compiler/types/merge.js';
import type { Observer } from '../../compiler/types/observer.js';
import { NEVER, type Guarded, type Presence } from '../../compiler/types/presence.js';
import { TypePrinter } from '../../compiler/types/variational/print.js';
import type { Span } from '../../diagnostics/source.js';
import type { Groundwork } from './analysis.js';
import { isAt, type Point } from './places.js';

/** How many parts of a type a hover shows, and how many of each component of a module. */
const ROOM = 400;
const MEMBER_ROOM = 60;

interface Sighting {
  readonly span: Span;
  readonly when: Presence;
  readonly definition?: Definition;
  /** For a label: the record that it is selected from. */
  readonly record?: Type;
}

export class TypedNames implements Observer {
  private readonly sightings: Sighting[] = [];

  name(checker: Checker, { text, span }: Name): void {
    this.sightings.push({ span, when: checker.when, definition: checker.lookup(text) });
  }

  value({ when }: Checker, span: Span, scheme: Scheme): void {
    this.sightings.push({ span, when, definition: { variable: { when, value: { name: '', scheme } } } });
  }

  selection(
    { when }: Checker,
    { span }: Name,
    from: { readonly module: ModuleType } | { readonly record: Type },
  ): void {
    if ('record' in from) this.sightings.push({ span, when, record: from.record });
  }

  /** A line of code for each kind of thing that the name at `point` is in some variant. */
  describe(name: string, point: Point, groundwork: Groundwork): string[] {
    const { sets, wording } = groundwork;
    const here = this.sightings.filter(({ span }) => isAt(span, point));
    const printer = new TypePrinter(sets, wording, ROOM);
    const narrowed = <T>(guarded: Guarded<T> | undefined, within: Presence): Guarded<T>[] => {
      const when = sets.and(guarded?.when ?? NEVER, within);
      return guarded && when !== NEVER ? [{ when, value: guarded.value }] : [];
    };
    // The checker may come by twice in one variant, as it does at a name in a pattern. The last time knows most.
    let left = anyOf(sets, here);
    const types: Guarded<Type>[] = [];
    const modules: Guarded<ModuleType>[] = [];
    const templates: Guarded<TemplateType>[] = [];
    for (const { when: own, definition, record } of here.toReversed()) {
      const when = sets.and(own, left);
      left = sets.without(left, own);
      for (const kind of record ? (['record', 'mutable'] as const) : [])
        types.push(...(printer.fieldsOf({ when, value: record! }, kind).get(name) ?? []));
      for (const each of narrowed(definition?.variable, when))
        types.push({ when: each.when, value: each.value.scheme.type });
      modules.push(...narrowed(definition?.module, when));
      for (const template of definition?.templates ?? []) templates.push(...narrowed(template, when));
    }
    return [
      ...(types.length > 0 ? [`${name} : ${printer.finish(printer.print(types))}`] : []),
      ...(modules.length > 0 ? [`module ${name} : ${printModule(modules, groundwork)}`] : []),
      ...new Set(templates.map((each) => `template ${name} : ${printTemplate(each, groundwork)}`)),
    ];
  }
}

/** Several may have one name, in variants that exclude each other. */
interface Member extends Guarded<Scheme> {
  readonly name: string;
}

function printMembers(
  members: readonly Member[],
  context: Presence,
  { sets, wording }: Groundwork,
  print: (types: readonly Guarded<Type>[]) => string,
): string {
  const byName = new Map<string, Guarded<Type>[]>();
  for (const { name, when: own, value } of members) {
    const when = sets.and(own, context);
    if (when !== NEVER) byName.set(name, [...(byName.get(name) ?? []), { when, value: value.type }]);
  }
  const lines = Array.from(byName, ([name, types]) => {
    const own = anyOf(sets, types);
    const annotation = sets.implies(context, own) ? '' : `@when (${wording(own, context)}) `;
    return `  ${annotation}val ${name} : ${print(types).replaceAll('\n', '\n  ')}\n`;
  });
  return lines.length > 0 ? `{{\n${lines.join('')}}}` : '{{ }}';
}

function printModule(alternatives: readonly Guarded<ModuleType>[], groundwork: Groundwork): string {
  const { sets } = groundwork;
  const members = alternatives.flatMap(({ when, value }) =>
    componentsOf(value).map(([name, each]) => ({ name, when: sets.and(when, each.when), value: each.value.scheme })),
  );
  return printMembers(members, anyOf(sets, alternatives), groundwork, (types) =>
    printBriefly(types, groundwork, MEMBER_ROOM),
  );
}

/** Of a template's parameter, those that the template asks for. */
export function componentsOf({ components, bases }: ModuleType): [string, Guarded<ValueDefinition>][] {
  return [
    ...components,
    ...[...bases.keys()].flatMap(({ needs }) => [...needs].filter(([name]) => !components.has(name))),
  ];
}

function printTemplate({ when, value }: Guarded<TemplateType>, groundwork: Groundwork): string {
  const { parameters, needs, exports, signature } = value;
  const printer = new TypePrinter(groundwork.sets, groundwork.wording, ROOM);
  const all = [...needs, ...exports].map((each, at) => ({ parameter: -1, ...each, value: signature.schemes[at] }));
  const print = (position: number): string => {
    const members = all.filter(({ parameter }) => parameter === position);
    return printMembers(members, when, groundwork, (types) => printer.print(types));
  };
  return printer.finish(`(${parameters.map(({ name }, at) => `${name} : ${print(at)}`).join(', ')}) -> ${print(-1)}`);
}

export function printBriefly(types: readonly Guarded<Type>[], { sets, wording }: Groundwork, room: number): string {
  const printer = new TypePrinter(sets, wording, room);
  return printer.finish(printer.print(types));
}
