// The tree of a source file, annotations included. Expansion gives a tree of the same type without them.
// What people write at length (operator chains, `else if`, `let` chains, sequences) is a list, not a nest.
import type { Source, Span } from '../../diagnostics/source.js';
import type { Formula } from '../../logic/formula.js';
import type { Signature, SignatureDeclaration, Type, TypeDeclaration } from './type-ast.js';

export type * from './type-ast.js';

/** A name, or a positive integer in decimal without leading zeros. */
export type Label = string;

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** `@when (formula)`, or the head of an `@if`. */
export interface Condition {
  readonly formula: Formula;
  readonly span: Span;
}

export interface Node {
  readonly span: Span;
}

/** An item that may carry `@when`. Its span leaves the annotation out. */
export interface Item extends Node {
  readonly when?: Condition;
  /** Set on a declaration that parsed only after repairs. A name without text in it is a hole. */
  readonly damaged?: boolean;
}

/** `@if (c1) then a else @if (c2) then b else otherwise` */
export interface Choice<T> extends Node {
  readonly kind: 'choice';
  readonly branches: readonly { readonly condition: Condition; readonly value: T }[];
  readonly otherwise: T;
}

export interface SourceFile {
  readonly source: Source;
  readonly declarations: readonly TopDeclaration[];
  /** A file is one expression or a list of declarations, never both. */
  readonly expression?: Expression;
  /** Of an expanded file: which annotated parts it kept. With the source, this determines the tree. */
  readonly expansion?: string;
  /** Only of a file with errors: the stretches that were repaired or left out. */
  readonly damage?: readonly Span[];
}

export type TopDeclaration = Declaration | ModuleDeclaration | TemplateDeclaration | SignatureDeclaration;

export interface ModuleDeclaration extends Item {
  readonly kind: 'module';
  readonly name: Name;
  readonly signature?: Signature;
  readonly body: ModuleExpression;
}

export interface TemplateDeclaration extends Item {
  readonly kind: 'template';
  readonly name: Name;
  readonly parameters: readonly TemplateParameter[];
  /** That of the result. */
  readonly signature?: Signature;
  readonly body: ModuleExpression;
}

export interface TemplateParameter extends Name {
  readonly signature?: Signature;
}

/** What stands in double braces. If it is `damaged`, it may have been meant to declare more. */
export interface Members {
  readonly declarations: readonly Declaration[];
  readonly damaged?: boolean;
}

export type ModuleExpression =
  | (Node & Members & { readonly kind: 'structure' })
  | (Node & { readonly kind: 'name'; readonly name: string })
  | (Node & { readonly kind: 'apply'; readonly template: Name; readonly arguments: readonly ModuleExpression[] })
  | (Node & Members & { readonly kind: 'with' | 'where'; readonly base: ModuleExpression })
  | (Node & { readonly kind: 'without'; readonly base: ModuleExpression; readonly names: readonly Name[] })
  | Choice<ModuleExpression>;

export type Declaration = ValueDeclaration | FunctionDeclaration | TypeDeclaration;

export interface ValueDeclaration extends Item {
  readonly kind: 'val';
  readonly pattern: Pattern;
  readonly type?: Type;
  readonly value: Expression;
}

export interface FunctionDeclaration extends Item {
  readonly kind: 'fun';
  readonly functions: readonly FunctionDefinition[];
  /** `with cases name = value and ...` */
  readonly cases: readonly { readonly name: Name; readonly value: Expression }[];
}

export interface FunctionDefinition extends Node {
  readonly name: Name;
  /** At least one. The parser ensures that all have this name and equally many parameters. */
  readonly clauses: readonly Clause[];
}

export interface Clause extends Node {
  readonly parameters: readonly Pattern[];
  readonly result?: Type;
  readonly body: Expression;
}

/** An expression or a pattern. `bytesOf` gives the bytes of a string. */
export type Constant =
  | (Node & { readonly kind: 'integer'; readonly value: bigint })
  | (Node & { readonly kind: 'string'; readonly value: string })
  | (Node & { readonly kind: 'boolean'; readonly value: boolean });

/** `()` and tuples are `record` patterns; `{ a }` is `{ a = a }`; a bare `...` is `... = _`. */
export type Pattern =
  | (Node & { readonly kind: 'wildcard' })
  | (Node & { readonly kind: 'name'; readonly name: string })
  | (Node & { readonly kind: 'as'; readonly left: Pattern; readonly right: Pattern })
  // `pattern : type`. Its span leaves the brackets out.
  | (Node & { readonly kind: 'typedPattern'; readonly pattern: Pattern; readonly type: Type })
  | Constant
  | FieldsPattern
  | ListPattern;

export interface FieldsPattern extends Node {
  readonly kind: 'record' | 'mutable' | 'cases';
  readonly fields: readonly { readonly label: Name; readonly pattern: Pattern }[];
  readonly rest?: Pattern;
}

/** `[a, b]`, or with a tail `(a :: b :: tail)`. */
export interface ListPattern extends Node {
  readonly kind: 'list';
  readonly elements: readonly Pattern[];
  readonly tail?: Pattern;
}

/** `label = value`, or without a label `... = value`. `{ a }` is `{ a = a }`. */
export interface Field extends Item {
  readonly label?: Name;
  readonly value: Expression;
}

/** Of a list, or a step of a sequence. */
export interface Element extends Item {
  readonly value: Expression;
}

export interface Arm extends Item {
  /** Its text leaves the backquote out. */
  readonly label: Name;
  readonly pattern: Pattern;
  readonly body: Expression;
}

export interface CaseArm extends Item {
  readonly pattern: Pattern;
  readonly body: Expression;
}

/** The last arm of a handler or of `cases`. It gets the sum without the constructors before it. */
export type CatchAll = CaseArm;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '==' | '<>' | '<' | '<=' | '>' | '>=';

/** `()` and tuples are records too, labelled from 1. */
export interface RecordExpression extends Node {
  readonly kind: 'record';
  readonly mutable: boolean;
  readonly fields: readonly Field[];
}

/** Also `e handle ..` and `e rehandle ..`, which have no `success`: the value of `guarded` is the result. */
export interface TryExpression extends Node {
  readonly kind: 'try';
  readonly guarded: Expression;
  readonly success?: { readonly pattern: Pattern; readonly body: Expression };
  readonly handling: readonly Arm[];
  readonly catchAll?: CatchAll;
  readonly rehandling: readonly Arm[];
}

export interface CasesExpression extends Node {
  /** `nocases` has neither arms nor a default. */
  readonly kind: 'cases';
  readonly arms: readonly Arm[];
  /** `... = pattern => body`, where a bare `...` is `... = _`. Cases with one have no default. */
  readonly catchAll?: CatchAll;
  readonly default?: Expression;
}

/** `foreign "symbol" : type`. The symbol's text leaves the quotes out, and its span takes them in. */
export interface ForeignExpression extends Node {
  readonly kind: 'foreign';
  readonly symbol: Name;
  readonly type: Type;
}

export type Expression =
  | Constant
  | ForeignExpression
  | (Node & { readonly kind: 'name'; readonly name: string })
  | (Node & { readonly kind: 'let'; readonly declarations: readonly Declaration[]; readonly body: Expression })
  | (Node & { readonly kind: 'sequence'; readonly steps: readonly Element[] })
  // `operand : type`. Its span leaves the brackets out.
  | (Node & { readonly kind: 'typed'; readonly operand: Expression; readonly type: Type })
  // `a ^ b ^ c`
  | (Node & { readonly kind: 'concat'; readonly operands: readonly Expression[] })
  | (Node & {
      readonly kind: 'if';
      readonly branches: readonly { readonly test: Expression; readonly value: Expression }[];
      readonly otherwise: Expression;
    })
  | (Node & { readonly kind: 'fn'; readonly pattern: Pattern; readonly body: Expression })
  | (Node & { readonly kind: 'apply'; readonly callee: Expression; readonly argument: Expression })
  // Left to right: `a * b + c * d` is `a`, `* b`, `+ (c * d)`.
  | (Node & {
      readonly kind: 'arithmetic';
      readonly first: Expression;
      readonly steps: readonly {
        readonly operator: ArithmeticOperator;
        readonly span: Span;
        readonly operand: Expression;
      }[];
    })
  | (Node & {
      readonly kind: 'compare';
      readonly operator: ComparisonOperator;
      readonly left: Expression;
      readonly right: Expression;
    })
  | (Node & { readonly kind: 'andalso' | 'orelse'; readonly operands: readonly Expression[] })
  // A minus before an integer literal is part of that literal.
  | (Node & { readonly kind: 'negate' | 'not' | 'isnull' | 'raise'; readonly operand: Expression })
  // `[a, b]`, or with a tail `a :: b :: tail`.
  | (Node & { readonly kind: 'list'; readonly elements: readonly Element[]; readonly tail?: Expression })
  | (Node & { readonly kind: 'case'; readonly subject: Expression; readonly arms: readonly CaseArm[] })
  | RecordExpression
  | (Node & { readonly kind: 'where'; readonly record: Expression; readonly changes: RecordExpression })
  | (Node & { readonly kind: 'select'; readonly mutable: boolean; readonly record: Expression; readonly label: Name })
  | (Node & { readonly kind: 'assign'; readonly record: Expression; readonly label: Name; readonly value: Expression })
  | (Node & { readonly kind: 'construct'; readonly label: Name; readonly payload: Expression })
  | (Node & { readonly kind: 'widen' | 'unhandle'; readonly operand: Expression; readonly label: Name })
  | CasesExpression
  | (Node & { readonly kind: 'match'; readonly sum: Expression; readonly cases: Expression })
  | TryExpression
  | Choice<Expression>;
