// The types and signatures at the top of a file. They are checked before its other declarations, so that each is
// visible in the whole file, as it is in all others.
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import { signatureKey, typeKey, type Definition } from '../definitions.js';
import { NEVER } from '../presence.js';
import { defineAbbreviation } from './abbreviations.js';
import { defineSignature } from './signatures.js';

export type NamesTypes = ast.TypeDeclaration | ast.SignatureDeclaration;

export const namesTypes = (declaration: ast.TopDeclaration): declaration is NamesTypes =>
  declaration.kind === 'type' || declaration.kind === 'signature';

export const keyOf = ({ kind, name }: NamesTypes): string => (kind === 'type' ? typeKey : signatureKey)(name.text);

export function declareTypes(
  checker: Checker,
  declaration: NamesTypes,
  members: Map<string, Definition>,
): Definition | undefined {
  const when = checker.presence(declaration.when);
  if (when === NEVER) return undefined;
  const definition = checker.within(when, (): Definition =>
    declaration.kind === 'type'
      ? { abbreviations: [{ when, value: defineAbbreviation(checker, declaration) }] }
      : { signatures: [{ when, value: defineSignature(checker, declaration.signature) }] },
  );
  checker.define(keyOf(declaration), definition, members);
  return definition;
}
