// Every pass asks each operation and each exit for its kind. V8 answers with one comparison if all the objects that it
// meets there have the same fields, but by a search once there are more than four layouts. So each gets all fields.
import type { Atom, Exit, Operation } from './anf.js';

type Fields<Union> = Union extends unknown ? keyof Union : never;
type Blank<Union> = { [Field in Fields<Union>]: unknown };
type Writable<Type> = { -readonly [Field in keyof Type]: Type[Field] };

/** Its caller fills in the fields of its kind. */
export function blankOperation<Kind extends Operation['kind']>(kind: Kind): Writable<Operation & { kind: Kind }> {
  const blank: Blank<Operation> = {
    kind,
    operator: undefined,
    place: undefined,
    primitive: undefined,
    tag: undefined,
    mutable: undefined,
    record: undefined,
    change: undefined,
    boxed: undefined,
    procedure: undefined,
    index: undefined,
  };
  return blank as Writable<Operation & { kind: Kind }>;
}

export function blankExit<Kind extends Exit['kind']>(kind: Kind, operands: Atom[]): Writable<Exit & { kind: Kind }> {
  const blank: Blank<Exit> = {
    kind,
    operands,
    target: undefined,
    operator: undefined,
    then: undefined,
    otherwise: undefined,
    on: undefined,
    cases: undefined,
    callee: undefined,
    next: undefined,
    handler: undefined,
  };
  return blank as Writable<Exit & { kind: Kind }>;
}

export const uniform = (operation: Operation): Operation => Object.assign(blankOperation(operation.kind), operation);
