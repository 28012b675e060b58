// What each name means, in each variant. Components are followed through templates and the rules of the line.
import type { SourceFile } from '../../compiler/syntax/ast.js';
import { ALWAYS, include, NEVER, type Logic, type Presence } from '../../compiler/types/presence.js';
import type { Application, Binder, FileIndex, Shape, Use } from './names.js';

/** Binders, each with the variants in which it is meant. Among components, a parameter stands for its arguments' own. */
export type Meanings = Map<Binder, Presence>;

const isShared = ({ kind }: Binder): boolean => kind !== 'value';

/** Asked again while it is being worked out, as on a cycle of modules, it gives nothing. */
function remembered(
  table: Map<Binder, Map<string, Meanings>>,
  binder: Binder,
  key: string,
  make: () => Meanings,
): Meanings {
  if (!table.has(binder)) table.set(binder, new Map());
  const own = table.get(binder)!;
  if (!own.has(key)) own.set(key, new Map()).set(key, make());
  return own.get(key)!;
}

export class Resolver {
  private readonly ofModules = new Map<Binder, Map<string, Meanings>>();
  private readonly ofArguments = new Map<Binder, Map<string, Meanings>>();
  private given: Map<Binder, { shape: Shape; when: Presence }[]> | undefined;

  /** `library` gives the files of the library that may define a name, the prelude last. */
  constructor(
    readonly indices: readonly FileIndex[],
    private readonly logic: Logic,
    private readonly library: (key: string) => readonly FileIndex[],
  ) {}

  meaningsOf(use: Use): Meanings {
    if (!use.of) return this.lookup(use);
    return this.narrowed(this.withArguments(this.components(use.of, use.key), use.key), use.when);
  }

  /** The binders that must keep one name with these: alternatives, what replaces one, and items of signatures. */
  kinOf(binders: Iterable<Binder>): Set<Binder> {
    const kin = new Set(binders);
    const [{ key }] = kin;
    const groups = this.indices.flatMap((index) => this.groupsIn(index, key));
    groups.push(this.indices.flatMap(({ top }) => this.chain(top.get(key)).filter(isShared)));
    const groupsOf = new Map<Binder, Binder[][]>();
    for (const group of groups) for (const each of group) groupsOf.set(each, [...(groupsOf.get(each) ?? []), group]);
    for (const binder of kin)
      for (const group of groupsOf.get(binder) ?? []) for (const each of group.splice(0)) kin.add(each);
    return kin;
  }

  usesOf(binders: ReadonlySet<Binder>): Use[] {
    const [{ key }] = binders;
    const isMeant = (use: Use): boolean => [...this.meaningsOf(use).keys()].some((each) => binders.has(each));
    return this.indices.flatMap(({ uses }) => uses.filter((use) => use.key === key && isMeant(use)));
  }

  /** The components of this name that become fields, since their module is used as a value. */
  asFields(key: string): Binder[] {
    const values = this.indices.flatMap(({ uses }) => uses.filter(({ isValue }) => isValue));
    return values
      .flatMap((use) => [...this.components({ kind: 'name', use }, key).keys()])
      .filter(({ kind }) => kind === 'value');
  }

  private groupsIn({ uses, binders }: FileIndex, key: string): Binder[][] {
    const used = uses
      .filter((use) => use.key === key)
      .map((use) => [...this.meaningsOf(use).keys(), ...(use.replacedBy ? [use.replacedBy] : [])]);
    const promised = binders.flatMap((binder) => {
      const items = binder.signature ? [...this.components(binder.signature, key).keys()] : [];
      if (items.length === 0) return [];
      return [[...items, ...this.withArguments(this.componentsOf(binder, key), key).keys()]];
    });
    return [...used, ...promised];
  }

  private chain(nearest: Binder | undefined): Binder[] {
    const binders = [];
    for (let binder = nearest; binder; binder = binder.shadows) binders.push(binder);
    return binders;
  }

  /** Gives each binder the variants that those before it have left, and says which are still left. */
  private take(binders: readonly Binder[], wanted: Presence, into: Meanings): Presence {
    let rest = wanted;
    for (const binder of binders) {
      include(this.logic, into, binder, this.logic.and(rest, binder.when));
      rest = this.logic.without(rest, binder.when);
      if (rest === NEVER) break;
    }
    return rest;
  }

  private lookup({ key, local, when, file }: Use): Meanings {
    const meanings: Meanings = new Map();
    // No variant has this code, but its names still mean something to the reader.
    if (when === NEVER && local) return meanings.set(local, NEVER);
    const offered = (indices: readonly FileIndex[], user: SourceFile): Binder[] =>
      indices.flatMap(({ top, file: own }) => (own === user ? [] : this.chain(top.get(key))));
    let rest = this.take(this.chain(local), when === NEVER ? ALWAYS : when, meanings);
    if (rest !== NEVER) rest = this.take(offered(this.indices, file).filter(isShared), rest, meanings);
    if (rest !== NEVER) this.take(offered(this.library(key), file), rest, meanings);
    return meanings;
  }

  private narrowed(meanings: Meanings, when: Presence, into: Meanings = new Map()): Meanings {
    for (const [binder, own] of meanings)
      include(this.logic, into, binder, when === NEVER ? own : this.logic.and(own, when));
    return into;
  }

  private componentsOf(module: Binder, key: string): Meanings {
    if (module.kind === 'value') return new Map();
    if (module.kind === 'parameter') return new Map([[module, module.when]]);
    return remembered(this.ofModules, module, key, () =>
      module.shape ? this.components(module.shape, key) : new Map(),
    );
  }

  private components(shape: Shape, key: string): Meanings {
    const found: Meanings = new Map();
    if (shape.kind === 'members') {
      const rest = this.take(shape.binders.filter((each) => each.key === key).reverse(), ALWAYS, found);
      if (shape.base && rest !== NEVER) this.narrowed(this.components(shape.base, key), rest, found);
    } else if (shape.kind === 'name') {
      for (const [module, when] of this.lookup(shape.use)) this.narrowed(this.componentsOf(module, key), when, found);
    } else if (shape.kind === 'choice') {
      for (const branch of shape.branches) this.narrowed(this.components(branch, key), ALWAYS, found);
    } else if (shape.kind === 'apply') this.applied(shape, key, found);
    else if (!shape.keys.includes(key)) return this.components(shape.base, key);
    return found;
  }

  private applied({ use, arguments: given }: Application, key: string, into: Meanings): void {
    for (const [template, when] of this.lookup(use)) {
      for (const [binder, own] of this.narrowed(this.componentsOf(template, key), when)) {
        const argument = given[template.parameters?.indexOf(binder) ?? -1];
        if (argument) this.narrowed(this.components(argument, key), own, into);
        else include(this.logic, into, binder, own);
      }
    }
  }

  /** Puts in the place of each parameter the components of all that it is given, or else the item of its signature. */
  private withArguments(meanings: Meanings, key: string): Meanings {
    const found: Meanings = new Map();
    for (const [binder, when] of meanings) {
      if (binder.kind !== 'parameter') include(this.logic, found, binder, when);
      else
        this.narrowed(
          remembered(this.ofArguments, binder, key, () => this.passedTo(binder, key)),
          when,
          found,
        );
    }
    return found;
  }

  private passedTo(parameter: Binder, key: string): Meanings {
    const found: Meanings = new Map();
    for (const { shape, when } of (this.given ??= this.allArguments()).get(parameter) ?? [])
      this.narrowed(this.withArguments(this.components(shape, key), key), when, found);
    return found.size === 0 && parameter.signature ? this.components(parameter.signature, key) : found;
  }

  private allArguments(): Map<Binder, { shape: Shape; when: Presence }[]> {
    const given = new Map<Binder, { shape: Shape; when: Presence }[]>();
    for (const { use, arguments: shapes } of this.indices.flatMap(({ applications }) => applications)) {
      for (const [{ parameters = [] }, when] of this.lookup(use)) {
        for (const [at, each] of parameters.slice(0, shapes.length).entries())
          given.set(each, [...(given.get(each) ?? []), { shape: shapes[at], when }]);
      }
    }
    return given;
  }
}
