// The smallest graph for some types, by refining a partition of their nodes until it is stable (Moore).
import { childrenInOrder, resolve, rowContents, sortedFields, type Type } from '../core/type.js';

const MAX_WORK = 5_000_000;

interface State {
  readonly node: Type;
  children: State[];
  /** Its class in the partition: the nodes not yet found to differ from it. */
  class: number;
}

/** A row of no fields is its tail. */
function normal(type: Type): Type {
  const node = resolve(type);
  if (node.kind !== 'row') return node;
  const { fields, tail } = rowContents(node);
  return fields.size === 0 && tail ? tail : node;
}

function headOf({ node }: State): string | Type {
  if (node.kind !== 'row') return node.kind === 'variable' ? node : node.kind;
  return `${node.sort} ${sortedFields(node)
    .map(([label]) => label)
    .join()}`;
}

function groupBy(states: readonly State[], keyOf: (state: State) => unknown): State[][] {
  const groups = new Map<unknown, State[]>();
  for (const state of states) {
    const key = keyOf(state);
    const group = groups.get(key);
    if (group) group.push(state);
    else groups.set(key, [state]);
  }
  return [...groups.values()];
}

/**
 * Maps each type under `roots` to one node that stands for all that unfold to the same tree. Huge types stay as they
 * are.
 */
export function minimise(roots: readonly Type[]): (type: Type) => Type {
  const states = new Map<Type, State>();
  const stateOf = (type: Type): State => {
    const node = normal(type);
    const state = states.get(node) ?? { node, children: [], class: 0 };
    states.set(node, state);
    return state;
  };
  roots.forEach(stateOf);
  for (const state of states.values()) state.children = childrenInOrder(state.node).map(stateOf);

  const classes: State[][] = [];
  const addClass = (members: State[]): void => {
    for (const member of members) member.class = classes.length;
    classes.push(members);
  };
  groupBy([...states.values()], headOf).forEach(addClass);
  for (let work = 0, count = 0; count < classes.length;) {
    count = classes.length;
    for (let number = 0; number < classes.length; number++) {
      const members = classes[number];
      const [{ children }] = members;
      const isLikeFirst = (member: State): boolean =>
        member.children.length === children.length &&
        member.children.every((child, index) => child.class === children[index].class);
      if ((work += members.length) > MAX_WORK) return normal;
      if (members.length === 1 || members.every(isLikeFirst)) continue;
      const [first, ...others] = groupBy(members, (member) => member.children.map((child) => child.class).join());
      classes[number] = first;
      others.forEach(addClass);
    }
  }
  return (type) => {
    const state = states.get(normal(type));
    return state ? classes[state.class][0].node : normal(type);
  };
}
