// What a name can stand for. Modules exist only while checking: each component is a variable with a scheme of its own.
import type { Span } from '../../diagnostics/source.js';
import type { Template, Variable } from '../core/core.js';
import type { MemberPrimitive } from '../core/primitives/table.js';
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
  /** The components that the body uses, each at one type. */
  readonly needs: Map<string, Guarded<Variable>>;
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

/** In any one variant, at most one of these. */
export interface Definition {
  readonly variable?: Guarded<ValueDefinition>;
  readonly module?: Guarded<ModuleType>;
  readonly templates?: readonly Guarded<TemplateType>[];
}

export type Definitions = ReadonlyMap<string, Definition>;
