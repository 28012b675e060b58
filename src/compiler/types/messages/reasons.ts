// Why the checker expected a type, and how to say so.
import type { Span } from '../../../diagnostics/source.js';

export interface Reason {
  readonly kind: keyof typeof HEADLINES;
  /** The function, operator, label or component concerned. */
  readonly name?: string;
  /** How many arguments the function has had before. */
  readonly given?: number;
  /** The place that set the expectation. */
  readonly other?: Span;
}

type Facts = Omit<Reason, 'kind'>;

const called = ({ name }: Facts): string => (name ? `'${name}'` : 'this function');
const ordinal = (count: number): string =>
  ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'][count - 1] ?? 'last';

const HEADLINES = {
  argument: (facts: Facts) =>
    `The ${facts.given ? `${ordinal(facts.given + 1)} ` : ''}argument of ${called(facts)} has the wrong type.`,
  callee: (facts: Facts) =>
    facts.given
      ? `Too many arguments: ${called(facts)} takes only ${facts.given}.`
      : `${facts.name ? called(facts) : 'This'} is given an argument, but is not a function.`,
  operand: ({ name }: Facts) => `'${name}' cannot take this operand.`,
  test: () => "The condition of an 'if' must be a bool.",
  branch: () => "The branches of this 'if' have different types.",
  arm: () => 'This arm gives another type than the arms before it.',
  handler: () => 'This handler gives another type than the code that it guards.',
  element: () => 'This element has another type than the elements before it.',
  oddFirst: ({ name }: Facts) => `This ${name} has another type than those after it.`,
  result: ({ other }: Facts) =>
    other
      ? 'This clause gives another type than the clauses before it.'
      : 'This result does not fit how the function uses itself.',
  tail: () => "What follows '::' must be a list of what stands before it.",
  step: () => 'The value of this step would be lost: every step of a sequence but the last must be ().',
  pattern: () => 'This pattern does not fit the value that it takes apart.',
  select: ({ name }: Facts) => `'.${name}' needs an immutable record.`,
  selectMutable: ({ name }: Facts) => `'!${name}' needs a mutable record.`,
  field: () => 'This field has another type here than elsewhere.',
  assign: ({ name }: Facts) => `The field '${name}' holds another type than this.`,
  base: () => "What follows '... =' must be a record of the same kind as the one that it extends.",
  where: () => "What stands before 'where' must be a record of the same kind as what follows it.",
  widen: ({ name }: Facts) => `'++ ${name}' needs a sum.`,
  default: () => "What follows 'default:' must be cases that give the same type as the arms.",
  withCases: ({ name }: Facts) => `These cases do not fit how '${name}' is used.`,
  scrutinee: () => "'match' needs a sum, such as `Num 1.",
  cases: () => "What follows 'with' must be cases.",
  match: () => 'This value does not fit the cases that it is matched with.',
  exception: () => '\'raise\' needs a sum, such as `Failed "why".',
  raises: () => 'An exception raised here carries another type than is expected of it.',
  context: () => 'The exceptions here do not fit the handlers around them.',
  need: ({ name }: Facts) => `The component '${name}' of this module does not fit the template.`,
  annotation: () => 'This does not have the type that is written for it.',
  specification: ({ name }: Facts) => `The component '${name}' does not have the type that the signature gives it.`,
  written: () => 'This type contradicts itself.',
  writtenCases: () => "What stands before '~>' must be a sum.",
  typeArgument: ({ name }: Facts) => `The type '${name}' cannot take this argument.`,
  main: () => "'main' must take () and give the exit status, an int.",
  program: () => 'A program that is one expression must give the exit status, an int.',
};

/** What the things are called that must all have the type of the first. */
export const SIBLINGS: Partial<Record<Reason['kind'], string>> = {
  element: 'element',
  arm: 'arm',
  branch: 'branch',
  result: 'clause',
};

export function headline(reason: Reason): string {
  return HEADLINES[reason.kind](reason);
}

/** What to say at `reason.other`. */
export function otherPlace({ kind, name }: Reason): string {
  if (kind === 'annotation' || kind === 'specification') return 'The type is written here.';
  if (kind === 'oddFirst') return 'One of them is here.';
  return kind === 'need' ? `The template uses '${name}' here.` : 'The first one is here.';
}
