// Signatures, as lists of items with their types.
import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Scheme } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Branch, Checker } from '../checker.js';
import { signatureKey, type Signature, type Specification } from '../definitions.js';
import * as errors from '../messages/signatures.js';
import { ALWAYS, include, NEVER, type Presence } from '../presence.js';
import { generalise, tupleType } from '../rules/build.js';
import { boxed } from './bundles.js';
import { readType } from './read-type.js';
import { bindMention, inScope, isFlexible, VariableScope } from './variables.js';

export type OpenItem = Specification & { readonly scheme: Scheme };

/** One use of a signature. */
export interface OpenSignature {
  readonly items: readonly OpenItem[];
  /** The variants in which the signature is unknown, which has been reported. */
  readonly broken: Presence;
}

/** See `Signature.closed`. The flexible variables go to the innermost scope. */
function readItemType(checker: Checker, written: ast.Type | undefined): Scheme {
  const whole = checker.deeper(() => {
    if (!written) return tupleType(checker, []);
    const { type, mentions, plainRows } = readType(checker, written, 'made');
    const own = new VariableScope(checker);
    for (const mention of mentions) {
      if (isFlexible(mention.name)) bindMention(checker, mention);
      else checker.within(mention.when, () => own.bind(mention));
    }
    const rigid = own.variables.map((variable) => boxed(checker, variable.type, variable.sort));
    return tupleType(checker, [type, tupleType(checker, rigid), tupleType(checker, plainRows.made)]);
  });
  return generalise(checker, whole);
}

function readItem(checker: Checker, item: ast.Specification): OpenItem {
  const common = { name: item.name.text, span: item.span, when: checker.when };
  const isAny = item.kind === 'hasComponent' && item.type.kind === 'typeVariable' && item.type.name === '_';
  if (item.kind === 'hasComponent' && !isAny)
    return { ...common, kind: 'typed', scheme: readItemType(checker, item.type) };
  const scheme = readItemType(checker, undefined);
  if (item.kind !== 'passesComponents') return { ...common, kind: isAny ? 'has' : 'lacks', scheme };
  return { ...common, kind: 'passes', without: item.without.map(({ text }) => text), scheme };
}

function openNamed(checker: Checker, { text, span }: ast.Name): OpenSignature {
  const { logic, store } = checker;
  const open = ({ items, closed, broken }: Signature): OpenSignature => {
    const { schemes } = store.open(closed);
    const opened = items.map((item, index) => ({
      ...item,
      when: logic.and(checker.when, item.when),
      scheme: schemes[index],
    }));
    return { items: opened.filter(({ when }) => when !== NEVER), broken: logic.and(checker.when, broken) };
  };
  const unknown = (): OpenSignature => {
    checker.fail(span, () => errors.unknownSignature({ text, span }, checker.visibleNames('signature')));
    return { items: [], broken: checker.when };
  };
  const known = checker.lookup(signatureKey(text))?.signatures ?? [];
  const found = checker.split([
    ...known.map(({ when, value }): Branch<OpenSignature> => [when, () => open(value)]),
    [ALWAYS, unknown],
  ]);
  return {
    items: found.flatMap(({ value }) => value.items),
    broken: found.reduce((when, { value }) => logic.or(when, value.broken), NEVER),
  };
}

/** Needs a scope for the flexible variables. */
export function openSignature(checker: Checker, written: ast.Signature): OpenSignature {
  if (written.kind === 'namedSignature') return openNamed(checker, written.name);
  const { logic } = checker;
  const base = written.extended ? openSignature(checker, written.extended) : { items: [], broken: NEVER };
  const items = [...base.items];
  const taken = new Map<string, Presence>();
  for (const { name, when } of items) include(logic, taken, name, when);
  for (const item of written.items) {
    const { text, span } = item.name;
    const key = item.kind === 'passesComponents' ? '..' : text;
    const [wanted, earlier] = [checker.presence(item.when), taken.get(key) ?? NEVER];
    const twice = (): Diagnostic => errors.specifiedTwice(span, key, items.find(({ name }) => name === text)?.span);
    checker.fail(span, twice, logic.and(wanted, earlier));
    checker.split([[logic.without(wanted, earlier), () => items.push(readItem(checker, item))]]);
    include(logic, taken, key, wanted);
  }
  return { items, broken: base.broken };
}

export function defineSignature(checker: Checker, written: ast.Signature): Signature {
  const { items, broken } = checker.deeper(() =>
    inScope(checker, new VariableScope(checker), () => openSignature(checker, written)),
  );
  const closed = checker.store.close(
    items.map(({ scheme }) => scheme),
    checker.when,
  );
  return {
    items: items.map(({ kind, name, span, when, without }) => ({ kind, name, span, when, without })),
    closed,
    broken,
  };
}
