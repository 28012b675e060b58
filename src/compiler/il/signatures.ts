import type { Operator } from './term.js';
import { ANSWER, BOOL, INT, listOf, STRING, UNIT, type Type } from './type.js';

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** Whether it may fault, read or write. */
  readonly effect: boolean;
}

const pure = (parameters: Type[], result: Type): Signature => ({ parameters, result, effect: false });
const impure = (parameters: Type[], result: Type): Signature => ({ parameters, result, effect: true });

/** `element` is the type at which an operator on any list is used. */
export function signatureOf(operator: Operator, element: Type): Signature {
  switch (operator) {
    case '+':
    case '-':
    case '*':
      return pure([INT, INT], INT);
    case '/':
    case '%':
      return impure([INT, INT], INT);
    case '==':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return pure([INT, INT], BOOL);
    case 'negate':
      return pure([INT], INT);
    case 'not':
      return pure([BOOL], BOOL);
    case 'isnull':
      return pure([listOf(element)], BOOL);
    case 'head':
      return pure([listOf(element)], element);
    case 'tail':
      return pure([listOf(element)], listOf(element));
    case 'cmdline_args':
      return pure([], listOf(STRING));
    case 'cmdline_pgm':
      return pure([], STRING);
    case 'compare':
      return pure([STRING, STRING], INT);
    case 'concat':
      return pure([listOf(STRING)], STRING);
    case 'fromInt':
      return pure([INT], STRING);
    case 'inputLine':
      return impure([], STRING);
    case 'output':
      return impure([STRING], UNIT);
    case 'size':
    case 'toInt':
      return pure([STRING], INT);
    case 'sub':
      return impure([STRING, INT], INT);
    case 'substring':
      return impure([STRING, INT, INT], STRING);
    case 'exit':
      return impure([INT], ANSWER);
    case 'unbuilt':
      return impure([], ANSWER);
  }
}
