// The part of the tree that holds types as they are written. docs/types.md explains the notation.
import type { Item, Name, Node } from './ast.js';

/** `'a`, the flexible `'_a`, or `_`. */
export interface TypeVariable extends Node {
  readonly kind: 'typeVariable';
  readonly name: string;
}

/** A field `label: type`, or a constructor and its payload. */
export interface TypeField extends Item {
  readonly label: Name;
  readonly type: Type;
}

export interface RowType extends Node {
  readonly kind: 'recordType' | 'mutableType' | 'sumType';
  readonly fields: readonly TypeField[];
  /** `..'r`. A bare `..` is `.._`. Its span takes the dots in. */
  readonly rest?: TypeVariable;
}

export interface ArrowType extends Node {
  readonly kind: 'functionType' | 'casesType';
  readonly parameter: Type;
  /** What stands in the brackets of `-[..]->`, as a sum. A plain arrow has none. */
  readonly raises?: RowType;
  readonly result: Type;
}

/** `int`, `bool`, `string` or an abbreviation. */
export interface NamedType extends Node {
  readonly kind: 'namedType';
  readonly name: Name;
  readonly arguments: readonly Type[];
}

/** `'r lacks a, b`, or with constructors. */
export interface Lacks {
  readonly variable: TypeVariable;
  readonly sort: 'record' | 'sum';
  readonly labels: readonly Name[];
}

export type Type =
  | TypeVariable
  | NamedType
  | RowType
  | ArrowType
  | (Node & { readonly kind: 'listType'; readonly element: Type })
  | (Node & { readonly kind: 'tupleType'; readonly parts: readonly Type[] })
  // `('t as type)`
  | (Node & { readonly kind: 'aliasType'; readonly name: Name; readonly type: Type })
  // `type where ..`, only around a whole type.
  | (Node & { readonly kind: 'constrainedType'; readonly type: Type; readonly clauses: readonly Lacks[] });

export interface TypeDeclaration extends Item {
  readonly kind: 'type';
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly type: Type;
}

export interface SignatureDeclaration extends Item {
  readonly kind: 'signature';
  readonly name: Name;
  readonly signature: Signature;
}

export type Specification =
  // `val name : type`
  | (Item & { readonly kind: 'hasComponent'; readonly name: Name; readonly type: Type })
  // `no name`
  | (Item & { readonly kind: 'lacksComponent'; readonly name: Name })
  // `..Parameter without names`, in the result of a template.
  | (Item & { readonly kind: 'passesComponents'; readonly name: Name; readonly without: readonly Name[] });

export type Signature =
  | (Node & { readonly kind: 'namedSignature'; readonly name: Name })
  // `{{ items }}`, or `extended with {{ items }}`.
  | (Node & {
      readonly kind: 'listedSignature';
      readonly extended?: Signature;
      readonly items: readonly Specification[];
    });
