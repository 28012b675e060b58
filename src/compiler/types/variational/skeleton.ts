// A variable that n annotated pieces of code each take for a record would be n records, each split by the others.
// So it is bound to one skeleton, a record of variables, and each piece is unified with that.
import type { Constructor } from '../../core/type.js';
import { ALWAYS, include, NEVER, type Presence } from '../presence.js';
import { PARTS } from '../store.js';
import { relink } from './context.js';
import { follow, isChoice, Node, variableLike, type Alternatives, type VariationalLogic } from './node.js';

/** The skeleton that stands for a type in all these variants, or else the type. */
export function viaAlias(logic: VariationalLogic, type: Node, variants: () => Presence): Node {
  return type.alias && logic.implies(variants(), type.alias.when) ? follow(type.alias.value) : type;
}

const variantsOf = (logic: VariationalLogic, { scope, domain }: Node, when: Presence): Presence =>
  logic.and(scope, logic.and(domain, when));

/** The types of this kind that a variable is bound to. Going by aliases closes a cycle that would else be unrolled. */
export function kinOf(logic: VariationalLogic, variable: Node, kind: Node['kind']): Node[] {
  if (!variable.links) return [];
  const links: Alternatives = new Map();
  for (const [target, when] of variable.links) {
    const isKept = target.kind !== kind || target === variable.skeletons?.get(kind);
    include(logic, links, isKept ? target : viaAlias(logic, target, () => variantsOf(logic, variable, when)), when);
  }
  variable.links = links;
  return [...links.keys()].filter((target) => target.kind === kind);
}

/** Binds the variable to a skeleton wherever it is one of `kin`. The choice between them moves into the parts. */
export function skeletonOf(logic: VariationalLogic, variable: Node, kin: readonly Node[]): Node {
  const [{ kind }] = kin;
  if (kin.length === 1 && kin[0] === variable.skeletons?.get(kind)) return kin[0];
  const links = new Map(variable.links);
  const whenIs = (type: Node): Presence => links.get(type) ?? NEVER;
  const any = kin.reduce((all, type) => logic.or(all, whenIs(type)), NEVER);
  const extent = { scope: variable.scope, domain: logic.and(variable.domain, any) };
  const skeleton = new Node(kind, 'type', extent, variable.ceiling);
  skeleton.parts = PARTS[kind as Constructor].map((sort, index) => {
    const part = variableLike(variable, sort);
    const targets: Alternatives = new Map();
    for (const type of kin) include(logic, targets, follow(type.parts[index]), whenIs(type));
    part.free = isChoice(variable) ? NEVER : logic.without(ALWAYS, any);
    if (isChoice(variable)) part.domain = extent.domain;
    relink(part, targets);
    return part;
  });
  for (const type of kin) {
    type.alias = { when: variantsOf(logic, variable, whenIs(type)), value: skeleton };
    links.delete(type);
  }
  (variable.skeletons ??= new Map()).set(kind, skeleton);
  relink(variable, links.set(skeleton, any));
  return skeleton;
}
