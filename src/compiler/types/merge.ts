// Joins what a name stands for in different variants into one definition. Were the alternatives kept apart, a stack
// of n optional layers would have 2^n types.
import type { Definition, ModuleType, Parameter, ValueDefinition } from './definitions.js';
import { include, NEVER, type Guarded, type Logic, type Presence } from './presence.js';
import type { TypeStore } from './store.js';

interface Tools {
  readonly logic: Logic;
  readonly store: TypeStore;
}

export const NOTHING: ReadonlyMap<never, never> = new Map<never, never>();

export function anyOf(logic: Logic, alternatives: readonly ({ readonly when: Presence } | undefined)[]): Presence {
  return alternatives.reduce((when, alternative) => logic.or(when, alternative?.when ?? NEVER), NEVER);
}

export function presenceOf(logic: Logic, definition: Definition): Presence {
  const { variable, module, templates = [], abbreviations = [], signatures = [] } = definition;
  return anyOf(logic, [variable, module, ...templates, ...abbreviations, ...signatures]);
}

function narrowed<T>(logic: Logic, guarded: Guarded<T> | undefined, when: Presence): Guarded<T>[] {
  const both = logic.and(guarded?.when ?? NEVER, when);
  return guarded && both !== NEVER ? [{ when: both, value: guarded.value }] : [];
}

function mergeValues(
  { logic, store }: Tools,
  alternatives: readonly Guarded<ValueDefinition>[],
): Guarded<ValueDefinition> {
  const when = anyOf(logic, alternatives);
  const [{ value: first }] = alternatives;
  if (alternatives.every(({ value }) => value === first)) return { when, value: first };
  const scheme = store.chooseScheme(alternatives.map((each) => ({ when: each.when, value: each.value.scheme })));
  const unlisted = alternatives.reduce(
    (all, each) => logic.or(all, logic.and(each.when, each.value.unlisted ?? NEVER)),
    NEVER,
  );
  return { when, value: { name: first.name, scheme, unlisted } };
}

/** The union of modules that have no component in common in any variant. */
export function mergeModules(tools: Tools, alternatives: readonly Guarded<ModuleType>[]): ModuleType {
  if (alternatives.length === 1) return alternatives[0].value;
  const { logic } = tools;
  const byName = new Map<string, Guarded<ValueDefinition>[]>();
  const bases = new Map<Parameter, Presence>();
  const hidden = new Map<string, Presence>();
  let broken = NEVER;
  for (const { when, value: module } of alternatives) {
    for (const [name, component] of module.components) {
      const earlier = byName.get(name) ?? [];
      const added = narrowed(logic, component, logic.without(when, anyOf(logic, earlier)));
      if (added.length > 0) byName.set(name, [...earlier, ...added]);
    }
    for (const [base, within] of module.bases) include(logic, bases, base, logic.and(within, when));
    for (const [name, within] of module.hidden) include(logic, hidden, name, logic.and(within, when));
    broken = logic.or(broken, logic.and(module.broken, when));
  }
  const components = new Map(Array.from(byName, ([name, values]) => [name, mergeValues(tools, values)]));
  return { components, bases, hidden, broken };
}

/** `later` where it exists, else `earlier`, among the current variants. */
export function shadow(tools: Tools, later: Definition, earlier: Definition | undefined): Definition {
  const { logic, store } = tools;
  if (!earlier) return later;
  const rest = logic.without(store.when, presenceOf(logic, later));
  if (rest === NEVER) return later;
  const both = <T>(a: Guarded<T> | undefined, b: Guarded<T> | undefined): Guarded<T>[] => [
    ...(a ? [a] : []),
    ...narrowed(logic, b, rest),
  ];
  const all = <T>(a: readonly Guarded<T>[] = [], b: readonly Guarded<T>[] = []): Guarded<T>[] => [
    ...a,
    ...b.flatMap((each) => narrowed(logic, each, rest)),
  ];
  const variables = both(later.variable, earlier.variable);
  const modules = both(later.module, earlier.module);
  return {
    variable: variables.length > 0 ? mergeValues(tools, variables) : undefined,
    module: modules.length > 0 ? { when: anyOf(logic, modules), value: mergeModules(tools, modules) } : undefined,
    templates: all(later.templates, earlier.templates),
    abbreviations: all(later.abbreviations, earlier.abbreviations),
    signatures: all(later.signatures, earlier.signatures),
  };
}
