// From a type as it is written to a type of the store. Its variables are its own until the caller binds them.
import type { Span } from '../../../diagnostics/source.js';
import type { Constructor, RowSort, Type } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Branch, Checker } from '../checker.js';
import { typeKey, type Abbreviation } from '../definitions.js';
import * as errors from '../messages/written-types.js';
import { ALWAYS, NEVER, type Guarded, type Presence } from '../presence.js';
import { tupleType } from '../rules/build.js';
import { distinct } from '../rules/labels.js';
import { PARTS, type FieldSpec } from '../store.js';
import { boxed, freshOfSort, partsOfTuple, type Sort } from './bundles.js';

/** A variable in one type, and the variants in which it stands there with this sort. */
export interface Mention {
  readonly name: string;
  readonly sort: Sort;
  readonly type: Type;
  readonly span: Span;
  when: Presence;
}

/** Whether the code at hand makes a value of the type, or is given one. The parameter of an arrow turns this round. */
export type Side = 'made' | 'given';

export interface ReadType {
  readonly type: Type;
  readonly mentions: readonly Mention[];
  /** Types that hold the exception rows of the plain arrows, and no other variable. */
  readonly plainRows: Readonly<Record<Side, Type[]>>;
}

/** The constructors that are written as a name, such as `int`. */
const NAMED = (Object.keys(PARTS) as Constructor[]).filter(
  (kind) => kind !== 'list' && PARTS[kind].every((sort) => sort === 'type'),
);

const opposite = (side: Side): Side => (side === 'made' ? 'given' : 'made');

class Reader {
  readonly mentions = new Map<string, Mention>();
  readonly plainRows: Record<Side, Type[]> = { made: [], given: [] };
  private readonly aliases = new Map<string, Guarded<Type>[]>();
  private readonly everywhere: Presence;

  constructor(
    private readonly checker: Checker,
    private readonly self: { readonly declaration: ast.TypeDeclaration; readonly type: Type } | undefined,
  ) {
    this.everywhere = checker.when;
  }

  read(written: ast.Type, side: Side): Type {
    const { checker } = this;
    const { span } = written;
    const construct = (kind: Constructor, parts: Type[]): Type => checker.store.construct(kind, parts, span);
    switch (written.kind) {
      case 'typeVariable':
        return this.variable(written, 'type');
      case 'namedType':
        return this.named(written, side);
      case 'listType':
        return construct('list', [this.read(written.element, side)]);
      case 'tupleType':
        return tupleType(
          checker,
          written.parts.map((part) => this.read(part, side)),
          span,
        );
      case 'recordType':
        return construct('record', [this.row(written, 'record', side)]);
      case 'mutableType':
        return construct('mutable', [this.row(written, 'record', side)]);
      case 'sumType':
        return construct('sum', [this.row(written, 'sum', side)]);
      case 'functionType':
      case 'casesType':
        return this.arrow(written, side);
      case 'aliasType':
        return this.alias(written, side);
      case 'constrainedType': {
        const type = this.read(written.type, side);
        for (const { variable, sort, labels } of written.clauses) {
          const lacking = labels.map((label) => this.field(label, type, checker.when));
          this.rest(variable, sort, lacking);
        }
        return type;
      }
    }
  }

  private choose(branches: readonly Branch<Type>[]): Type {
    return this.checker.store.choice(this.checker.split(branches));
  }

  private variable({ name, span }: ast.TypeVariable, sort: Sort): Type {
    const { checker } = this;
    if (name === '_') return freshOfSort(checker, sort);
    const aliased = (this.aliases.get(name) ?? []).map(({ when, value }): Branch<Type> => [
      when,
      () => {
        if (sort === 'type') return value;
        checker.fail(span, () => errors.twoSorts(span, name, sort, 'type'));
        return freshOfSort(checker, sort);
      },
    ]);
    return this.choose([...aliased, [ALWAYS, () => this.mention(name, sort, span)]]);
  }

  private mention(name: string, sort: Sort, span: Span): Type {
    const { checker, mentions } = this;
    const key = `${name} ${sort}`;
    const create = (): Type => checker.within(this.everywhere, () => freshOfSort(checker, sort));
    const mention = mentions.get(key) ?? { name, sort, span, when: NEVER, type: create() };
    mention.when = checker.logic.or(mention.when, checker.when);
    mentions.set(key, mention);
    return mention.type;
  }

  private alias({ name, type: written }: ast.Type & { kind: 'aliasType' }, side: Side): Type {
    const { checker, aliases } = this;
    const value = checker.store.fresh();
    aliases.set(name.text, [{ when: checker.when, value }, ...(aliases.get(name.text) ?? [])]);
    const type = this.read(written, side);
    checker.unify(value, type, name.span, { kind: 'written' });
    return type;
  }

  private field(label: ast.Name, type: Type, when: Presence): FieldSpec {
    return { label: label.text, type, when, origin: { ...label.span, role: 'written' } };
  }

  private rest(written: ast.TypeVariable, sort: RowSort, lacking: readonly FieldSpec[]): Type {
    const rest = this.checker.store.freshRow(sort, lacking);
    this.checker.unify(rest, this.variable(written, sort), written.span, { kind: 'written' });
    return rest;
  }

  private row({ fields: written, rest, span }: ast.RowType, sort: RowSort, side: Side): Type {
    const { checker } = this;
    const fields = distinct(checker, written, sort === 'sum' ? 'constructor' : 'field').map(({ when, value }) =>
      this.field(
        value.label,
        checker.within(when, () => this.read(value.type, side)),
        when,
      ),
    );
    return checker.store.row(sort, fields, rest && this.rest(rest, sort, fields), { ...span, role: 'written' });
  }

  private arrow(written: ast.ArrowType, side: Side): Type {
    const { checker } = this;
    const { store } = checker;
    const parameter = this.read(written.parameter, opposite(side));
    const raises = written.raises ? this.row(written.raises, 'sum', side) : store.freshRow('sum');
    if (!written.raises) this.notePlain(side, boxed(checker, raises, 'sum'));
    const result = this.read(written.result, side);
    if (written.kind === 'functionType') return store.construct('function', [parameter, result, raises], written.span);
    const [handled] = checker.partsAs(parameter, 'sum', written.parameter.span, { kind: 'writtenCases' });
    return store.construct('cases', [handled, result, raises], written.span);
  }

  private notePlain(side: Side, value: Type): void {
    const { checker } = this;
    const elsewhere = checker.logic.without(this.everywhere, checker.when);
    const none = checker.store.construct('int', [], undefined);
    this.plainRows[side].push(
      checker.store.choice([
        { when: checker.when, value },
        { when: elsewhere, value: none },
      ]),
    );
  }

  private named(written: ast.NamedType, side: Side): Type {
    const { checker, self } = this;
    const { name, span } = written;
    if (name.text === self?.declaration.name.text) {
      const given = written.arguments.map((each) => (each.kind === 'typeVariable' ? each.name : ''));
      const { parameters } = self.declaration;
      if (`${given.length} ${given}` !== `${parameters.length} ${parameters.map(({ text }) => text)}`)
        return this.refuse(span, () => errors.irregularRecursion(span, self.declaration));
      return self.type;
    }
    const known = checker.lookup(typeKey(name.text))?.abbreviations ?? [];
    return this.choose([
      ...known.map(({ when, value }): Branch<Type> => [when, () => this.expand(value, written, side)]),
      [ALWAYS, () => this.builtIn(written, side)],
    ]);
  }

  private refuse(span: Span, describe: Parameters<Checker['fail']>[1]): Type {
    this.checker.fail(span, describe);
    return this.checker.store.fresh();
  }

  private builtIn({ name, arguments: given, span }: ast.NamedType, side: Side): Type {
    const { checker } = this;
    const kind = NAMED.find((each) => each === name.text);
    if (!kind)
      return this.refuse(name.span, () => errors.unknownType(name, [...NAMED, ...checker.visibleNames('type')]));
    const { length } = PARTS[kind];
    if (given.length !== length) return this.refuse(span, () => errors.typeArity(span, kind, length, given.length));
    return checker.store.construct(
      kind,
      given.map((each) => this.read(each, side)),
      span,
    );
  }

  private expand({ parameters, slots, scheme }: Abbreviation, written: ast.NamedType, side: Side): Type {
    const { checker } = this;
    const { name, arguments: given, span } = written;
    if (given.length !== parameters.length)
      return this.refuse(span, () => errors.typeArity(span, name.text, parameters.length, given.length));
    const instance = checker.store.instantiate(scheme).type;
    const [type, made, taken, ...holes] = partsOfTuple(checker, instance, 3 + slots.length);
    this.notePlain(side, made);
    this.notePlain(opposite(side), taken);
    given.forEach((argument, position) => {
      const fill = (sort: Sort, hole: Type): void => {
        const isVariable = argument.kind === 'typeVariable';
        const value = isVariable ? boxed(checker, this.variable(argument, sort), sort) : this.read(argument, side);
        checker.unify(value, hole, argument.span, { kind: 'typeArgument', name: name.text });
      };
      const used = slots.flatMap(({ parameter, sort, when }, index): Branch<unknown>[] =>
        parameter === position ? [[when, () => fill(sort, holes[index])]] : [],
      );
      // A variable has no sort where the parameter is unused.
      checker.split([...used, [ALWAYS, () => argument.kind === 'typeVariable' || this.read(argument, side)]]);
    });
    return type;
  }
}

/** In the type of an abbreviation's `declaration`, its own name stands for that type. */
export function readType(checker: Checker, written: ast.Type, side: Side, declaration?: ast.TypeDeclaration): ReadType {
  const self = declaration && { declaration, type: checker.store.fresh() };
  const reader = new Reader(checker, self);
  const type = reader.read(written, side);
  if (self) checker.unify(self.type, type, self.declaration.name.span, { kind: 'written' });
  return { type, mentions: [...reader.mentions.values()], plainRows: reader.plainRows };
}
