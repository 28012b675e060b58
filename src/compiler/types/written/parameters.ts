// Parameters of templates that have a signature. Their components are needs with a scheme.
import type { Span } from '../../../diagnostics/source.js';
import type { Argument, Expression } from '../../core/core.js';
import type { Scheme, TypeVariable } from '../../core/type.js';
import type * as ast from '../../syntax/ast.js';
import type { Checker } from '../checker.js';
import type { Parameter } from '../definitions.js';
import { anyOf } from '../merge.js';
import * as errors from '../messages/signatures.js';
import { ALWAYS, NEVER, type Guarded, type Presence } from '../presence.js';
import { generalise } from '../rules/build.js';
import { demand } from '../rules/names.js';
import { monomorphic } from '../store.js';
import { partsOfTuple } from './bundles.js';
import { openSignature } from './signatures.js';
import { findLosses, rigidsIn } from './variables.js';

/** Notes what the signature asks of the argument. Gives the variants in which the body can ask for nothing more. */
export function specifyParameter(checker: Checker, parameter: Parameter, written: ast.Signature): Presence {
  const { logic, store } = checker;
  const { items, broken } = openSignature(checker, written);
  const schemes = new Map<string, Guarded<Scheme>[]>();
  for (const { kind, name, when, span = written.span, scheme } of items) {
    checker.within(when, () => {
      demand(checker, parameter, kind === 'lacks' ? 'lacks' : 'has', name, span);
      if (kind !== 'typed') return;
      const type = checker.deeper(() => partsOfTuple(checker, store.instantiate(scheme).type, 3)[0]);
      schemes.set(name, [...(schemes.get(name) ?? []), { when, value: generalise(checker, type) }]);
    });
  }
  for (const [name, specified] of schemes) {
    const when = anyOf(logic, specified);
    // In the other variants it is inferred from its uses, as any need is.
    const inferred = checker.split([[logic.without(checker.when, when), () => monomorphic(store.fresh())]]);
    const alternatives = [...specified, ...inferred];
    const scheme = alternatives.length === 1 ? alternatives[0].value : store.chooseScheme(alternatives);
    parameter.needs.set(name, { when, value: { name, byName: true, scheme } });
  }
  return logic.without(ALWAYS, broken);
}

/** A need of one application. `found` is the type of the argument's component, for a message. */
export interface Wanted {
  readonly name: string;
  readonly scheme: Scheme;
  readonly span: Span;
  readonly asked: Span | undefined;
  readonly found: Scheme | undefined;
}

/** Checks that the component that `supply` gives is as polymorphic as the need. */
export function supplyNeed(checker: Checker, wanted: Wanted, supply: () => Expression): Argument {
  const { store } = checker;
  const { name, scheme, span, asked } = wanted;
  const { result, failed } = checker.attempt(() =>
    checker.deeper(() => {
      const { type, typeArguments } = store.instantiate(scheme);
      const rigids = rigidsIn(checker, type);
      const value = supply();
      checker.unify(value.type, type, span, { kind: 'need', name, other: asked });
      return { value, typeArguments, rigids };
    }),
  );
  const { value, typeArguments, rigids } = result;
  let lost = NEVER;
  if (!failed) findLosses(checker, rigids, () => (lost = checker.logic.or(lost, checker.when)));
  const types = { found: wanted.found?.type ?? value.type, expected: scheme.type, written: asked };
  checker.fail(span, () => errors.lessGeneral(span, name, types, checker.abbreviations(), true), lost);
  const typeVariables = typeArguments.flatMap((type) =>
    store.inspect(type).variables.map(({ variable }) => variable as TypeVariable),
  );
  return { typeVariables, value };
}
