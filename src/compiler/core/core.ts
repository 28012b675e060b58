// Core is what inference hands to both back ends: explicitly typed, without patterns, modules or annotations.
// Operands are evaluated in the order of the fields here. A type variable that nothing around it quantifies is
// unconstrained (take `()` or the empty row), unless it is ungeneralised and leaves its file.
//
// Whatever stands under type variables is a value: it has no effect, cannot raise or fail, and holds no `apply`,
// `match`, `try`, `unhandle`, `raise`, `arithmetic`, `forward` or mutable record outside a function or an arm.
// So it may be evaluated once, or anew at each use.
import type { Span } from '../../diagnostics/source.js';
import type { ArithmeticOperator, Label } from '../syntax/ast.js';
import type { Primitive as AnyPrimitive } from './primitives/table.js';
import type { Scheme, Type, TypeVariable } from './type.js';

/** Compared by identity, and bound once. */
export interface Variable {
  /** For symbols and dumps only. */
  readonly name: string;
  readonly scheme: Scheme;
  /** Set if another file defines it: the name under which that file exports it. */
  readonly imported?: string;
  /** Bound to an expression that is evaluated at each use: a template's need, or a `cases` member of a group. */
  readonly byName?: boolean;
}

/** A function from the components that it needs of its arguments to the components that it defines. */
export interface Template {
  readonly name: string;
  readonly imported?: string;
  /** Quantified over `needs` and `exports`. */
  readonly typeVariables: readonly TypeVariable[];
  /** Monomorphic unless a signature says otherwise, and by name: else a stack of polymorphic layers would instantiate exponentially often. */
  readonly needs: readonly Variable[];
  /** Each with a scheme of its own, inside `typeVariables`. Bound in the body, and none is by name. */
  readonly exports: readonly Variable[];
  /** Whether the body holds only values, so that an application is a value. */
  readonly pure: boolean;
}

/** One application of a template. It has `typeVariables` only if the template is pure. */
export interface Instance {
  readonly typeVariables: readonly TypeVariable[];
  readonly template: Template;
  readonly typeArguments: readonly Type[];
}

/** A value for one need. `typeVariables` stand for those of the need's scheme, in their order. */
export interface Argument {
  readonly typeVariables: readonly TypeVariable[];
  readonly value: Expression;
}

/** One of a recursive group. The group's own bodies refer to `inner`, all that follows to `outer`. */
export interface Member {
  /** Quantifies only exception rows of arrows that cannot raise. */
  readonly inner: Variable;
  /** Quantifies the group's `typeVariables`, then those of `inner`. */
  readonly outer: Variable;
  /** A `function`; or a `cases`, and then both variables are by name. */
  readonly value: Expression;
}

export type Binding =
  | { readonly kind: 'value'; readonly variable: Variable; readonly value: Expression }
  | { readonly kind: 'recursive'; readonly typeVariables: readonly TypeVariable[]; readonly members: readonly Member[] }
  // Declares monomorphic cases. They may be passed on or extended at once, but to match on them before their
  // `fulfil`, later in the same list of bindings, is a run-time error at `place`.
  | { readonly kind: 'forward'; readonly variable: Variable; readonly place: Span }
  | { readonly kind: 'fulfil'; readonly variable: Variable; readonly value: Expression }
  // Only at the top of a file. The body raises nothing.
  | { readonly kind: 'template'; readonly template: Template; readonly body: readonly Binding[] }
  // At the top of a file or a template. `arguments` are values, one for each need, passed by name.
  | { readonly kind: 'instance'; readonly instance: Instance; readonly arguments: readonly Argument[] };

/** Arithmetic has a form of its own. */
export type Primitive = Exclude<AnyPrimitive, ArithmeticOperator>;

export interface Field {
  readonly label: Label;
  readonly value: Expression;
}

export interface Arm {
  readonly label: Label;
  readonly payload: Variable;
  readonly body: Expression;
}

export interface Continuation {
  readonly variable: Variable;
  readonly body: Expression;
}

export type Form =
  | { readonly kind: 'integer'; readonly value: bigint }
  // Stands for the bytes that `bytesOf` gives.
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'variable'; readonly variable: Variable; readonly typeArguments: readonly Type[] }
  // Export number `index` of an instance: `instanceArguments` for the instance's variables, then `typeArguments`
  // for the export's own.
  | {
      readonly kind: 'component';
      readonly instance: Instance;
      readonly instanceArguments: readonly Type[];
      readonly index: number;
      readonly typeArguments: readonly Type[];
    }
  | {
      readonly kind: 'primitive';
      readonly primitive: Primitive;
      readonly operands: readonly Expression[];
      readonly place: Span;
    }
  | {
      readonly kind: 'arithmetic';
      readonly first: Expression;
      readonly steps: readonly {
        readonly operator: ArithmeticOperator;
        readonly operand: Expression;
        readonly place: Span;
      }[];
    }
  | { readonly kind: 'list'; readonly elements: readonly Expression[]; readonly tail?: Expression }
  | {
      readonly kind: 'if';
      readonly branches: readonly { readonly test: Expression; readonly value: Expression }[];
      readonly otherwise: Expression;
    }
  | { readonly kind: 'let'; readonly bindings: readonly Binding[]; readonly body: Expression }
  | { readonly kind: 'function'; readonly name: string; readonly parameter: Variable; readonly body: Expression }
  | { readonly kind: 'apply'; readonly callee: Expression; readonly argument: Expression }
  // The record forms serve mutable records too: the types tell. `record`, `update` and `remove` make a new one.
  | { readonly kind: 'record'; readonly base?: Expression; readonly fields: readonly Field[] }
  | { readonly kind: 'update'; readonly record: Expression; readonly fields: readonly Field[] }
  | { readonly kind: 'remove'; readonly record: Expression; readonly labels: readonly Label[] }
  | { readonly kind: 'select'; readonly record: Expression; readonly label: Label }
  | { readonly kind: 'assign'; readonly record: Expression; readonly label: Label; readonly value: Expression }
  | { readonly kind: 'construct'; readonly label: Label; readonly payload: Expression }
  | { readonly kind: 'widen'; readonly sum: Expression; readonly label: Label }
  // It has at most one of `default` and `catchAll`. The catch-all gets a sum of the constructors without an arm.
  | {
      readonly kind: 'cases';
      readonly arms: readonly Arm[];
      readonly default?: Expression;
      readonly catchAll?: Continuation;
    }
  // One arm, as a function.
  | { readonly kind: 'arm'; readonly cases: Expression; readonly label: Label }
  | { readonly kind: 'removeArms'; readonly cases: Expression; readonly labels: readonly Label[] }
  | { readonly kind: 'match'; readonly sum: Expression; readonly cases: Expression }
  | { readonly kind: 'raise'; readonly exception: Expression }
  // `guarded` runs with the exception row `raises`; all else runs in the outer context. Without a catch-all that
  // context has the labels of `rehandling` and lacks those of `handling`. The catch-all gets a sum of the others.
  | {
      readonly kind: 'try';
      readonly guarded: Expression;
      readonly raises: Type;
      readonly success?: Continuation;
      readonly handling: readonly Arm[];
      readonly rehandling: readonly Arm[];
      readonly catchAll?: Continuation;
    }
  // `body` runs with the row `raises`: the outer one without `label`.
  | { readonly kind: 'unhandle'; readonly body: Expression; readonly raises: Type; readonly label: Label };

/** `span` is for debugging. Only what the user wrote as an expression has one. */
export type Expression = Form & { readonly type: Type; span?: Span };

/** One file. Its bindings and its result raise nothing. */
export interface Unit {
  readonly name: string;
  readonly bindings: readonly Binding[];
  /** By the name that `imported` gives in other files. Never by name; may be imported itself, or listed twice. */
  readonly exports: ReadonlyMap<string, Variable>;
  readonly templates: ReadonlyMap<string, Template>;
  /** The exit status, evaluated after the bindings of all files. At most one file of a program has it. */
  readonly result?: Expression;
}
