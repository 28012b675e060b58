import { KEYWORDS } from '../../compiler/syntax/tokens.js';

/** Whether code can define a value of this name. */
export function isMemberName(name: string): boolean {
  return /^[A-Za-z][\w']*$/.test(name) && !(KEYWORDS as readonly string[]).includes(name);
}
