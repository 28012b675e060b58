// What a name can stand for. Modules exist only while checking: each component is a variable with a scheme of its own.
import type { Span } from '../../diagnostics/source.js';
import type { Template, Variable } from '../core/core.js';
import type { MemberPrimitive } from '../core/primitives/table.js';
import { partsOf, rowContents, type Scheme, type Type, type TypeVariable } from '../core/type.js';
import type { Guarded, Presence } from './presence.js';
import type { Closed } from './store.js';

export interface ValueDefinition extends Variable {
  /** A member of a built-in module. It is spelt out at each use, so that an error names the user's place. */
  readonly primitive?: MemberPrimitive;
  /**
   * The variants in which it is one of the library's additions to the prelude's `String` or `List`. Code that knows
   * only the prelude must not notice those: `with` may define them again, and the module's record leaves them out.
   */
  readonly unlisted?: Presence;
}

/** Where, and in which variants, a template asks something of a parameter. */
export interface Demand {
  readonly when: Presence;
  readonly span: Span | undefined;
}

/** A template's parameter: a module known by what the body asks of it. */
export interface Parameter {
  readonly name: string;
  readonly has: Map<string, Demand>;
  readonly lacks: Map<string, Demand>;
  /** The components that the body uses, each at one type, and those whose scheme a signature gives. */
  readonly needs: Map<string, Guarded<Variable>>;
  /** The variants in which a signature lists all the components that the body may ask for. */
  sealed: Presence;
  /** The variants that have the template. */
  readonly when: Presence;
}

export interface ModuleType {
  readonly components: ReadonlyMap<string, Guarded<ValueDefinition>>;
  /** Inside a template: the parameter whose components it has too, but for those `hidden`. */
  readonly bases: ReadonlyMap<Parameter, Presence>;
  readonly hidden: ReadonlyMap<string, Presence>;
  /** The variants in which an error has been reported already, so that any use is accepted. */
  readonly broken: Presence;
}

export interface TemplateType {
  readonly core: Template;
  readonly parameters: readonly Pick<Parameter, 'name' | 'has' | 'lacks'>[];
  /** In the order of `core.needs`. */
  readonly needs: readonly { readonly parameter: number; readonly name: string; readonly when: Presence }[];
  /** In the order of `core.exports`. */
  readonly exports: readonly { readonly name: string; readonly when: Presence; readonly unlisted?: Presence }[];
  /** The schemes of the needs, then of the exports, closed over `core.typeVariables`. */
  readonly signature: Closed;
  /** By position, the parameter whose components pass through to the result, but for those `hidden`. */
  readonly passes: ReadonlyMap<number, Presence>;
  readonly hidden: ReadonlyMap<string, Presence>;
  readonly pure: Presence;
  readonly broken: Presence;
}

/** `type name (parameters) = ..` */
export interface Abbreviation {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The sort in which a parameter is used. Under annotations it may have several, or none. */
  readonly slots: readonly {
    readonly parameter: number;
    readonly sort: TypeVariable['sort'];
    readonly when: Presence;
  }[];
  /**
   * A tuple, so that one instantiation renews all its parts alike: the type, the rows of the plain arrows that its
   * values make, those of the arrows that they are given, and the variable of each slot.
   */
  readonly scheme: Scheme;
  /** Of the type after `=`. */
  readonly span: Span | undefined;
}

/** An item of a signature: `val x : t`, `val x : _`, `no x` or `..P without names`. */
export interface Specification {
  readonly kind: 'typed' | 'has' | 'lacks' | 'passes';
  readonly name: string;
  readonly without?: readonly string[];
  readonly when: Presence;
  readonly span: Span | undefined;
}

export interface Signature {
  readonly items: readonly Specification[];
  /**
   * Closed over the flexible variables, a scheme for each item. That of a typed one is a tuple: the type, its rigid
   * variables, and the rows of the plain arrows that the component makes.
   */
  readonly closed: Closed;
  readonly broken: Presence;
}

/** For one product: a part of the tuple of an abbreviation or an item, counted from 0. */
export function partOfScheme({ type }: Scheme, index: number): Type {
  return rowContents(partsOf(type)[0]).fields.get(String(index + 1))!.type;
}

/** Types and signatures have names of their own. Their keys have a space, so no value can have one of them. */
export const typeKey = (name: string): string => `type ${name}`;
export const signatureKey = (name: string): string => `signature ${name}`;

/** In any one variant, at most one of these. */
export interface Definition {
  readonly variable?: Guarded<ValueDefinition>;
  readonly module?: Guarded<ModuleType>;
  readonly templates?: readonly Guarded<TemplateType>[];
  readonly abbreviations?: readonly Guarded<Abbreviation>[];
  readonly signatures?: readonly Guarded<Signature>[];
}

export type Definitions = ReadonlyMap<string, Definition>;
