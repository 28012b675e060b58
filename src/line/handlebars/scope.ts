// What names mean at one place in a Handlebars file, and how a block changes that.
import { TRUE, type Formula } from '../../logic/formula.js';
import { byValue, isList, Varying, type Dependency, type Value } from './values.js';

export interface Scope {
  readonly when: Formula;
  /** `this` in each block around that sets it, innermost first. */
  readonly contexts: readonly Value[];
  /** What `../` counts. As in Handlebars, a context that equals the one around it is left out. */
  readonly levels: readonly Value[];
  /** Set if the levels differ between variants. */
  readonly levelsDependOn?: Dependency;
  /** `@index` and the like, for each `each` around, innermost first. */
  readonly data: readonly ReadonlyMap<string, Value>[];
  /** A parameter is undefined if its block has no value for it. */
  readonly parameters: ReadonlyMap<string, Value | undefined>;
}

export function rootScope(root: Value): Scope {
  return { when: TRUE, contexts: [root], levels: [root], data: [], parameters: new Map() };
}

/** What JavaScript's `==` makes of a value that meets a text or a number. Nothing, if it holds a map. */
function primitiveOf(value: Value): string | number | boolean | undefined {
  const plain = byValue(value);
  if (!isList(plain)) return typeof plain === 'object' ? undefined : plain;
  const items = plain.map(primitiveOf);
  return items.includes(undefined) ? undefined : items.join();
}

/** Handlebars compares contexts with `==`. Gives what the answer depends on, if it differs between variants. */
function isSameContext(one: Value, other: Value): boolean | Dependency {
  if (one === other) return true;
  if (isList(one) && isList(other)) return false;
  const [left, right] = [one, other].map((value) => (value instanceof Varying ? value : primitiveOf(value)));
  if (left === undefined || right === undefined) return false;
  if (left instanceof Varying) return left.dependsOn;
  if (right instanceof Varying) return right.dependsOn;
  return typeof left === typeof right ? left === right : Number(left) === Number(right);
}

/** The scope inside a block whose `this` is `context`. Its parameters name the context and the key. */
export function enter(scope: Scope, names: readonly string[], context: Value, key?: Value): Scope {
  const same = isSameContext(context, scope.levels[0]);
  const own = names.map((name) => [name, [context, key][names.indexOf(name)]] as const);
  return {
    ...scope,
    contexts: [context, ...scope.contexts],
    levels: same === true ? scope.levels : [context, ...scope.levels],
    levelsDependOn: typeof same === 'string' ? same : scope.levelsDependOn,
    parameters: own.length > 0 ? new Map([...scope.parameters, ...own]) : scope.parameters,
  };
}
