// Value numbering over extended blocks (Briggs, Cooper and Simpson, "Value numbering", 1997). Nothing is reused across
// a call, where keeping it would cost more than computing it again. Parameters that never vary go too.
import { extendedBlocks } from '../../../support/graph.js';
import { mayShare } from '../../core/effects.js';
import {
  effectsOfStatement,
  integerOf,
  isCall,
  mapOperands,
  mapStatement,
  type Block,
  type Cluster,
  type Statement,
  type Tree,
} from './cluster.js';
import { operationText, treeText } from './text.js';

function withoutIdentity({ operation, operands }: Statement): Tree | undefined {
  if (operation.kind !== 'arithmetic' || operation.operator === '%') return undefined;
  const [left, right] = operands;
  const neutral = operation.operator === '+' || operation.operator === '-' ? 0n : 1n;
  if (integerOf(right) === neutral) return left;
  const commutes = operation.operator === '+' || operation.operator === '*';
  return commutes && integerOf(left) === neutral ? right : undefined;
}

export function numberValues(cluster: Cluster): Cluster {
  const { predecessors } = cluster;
  const scopes = extendedBlocks(predecessors);
  const replacements = new Array<Tree | undefined>(cluster.valueCount);
  const replace = (tree: Tree): Tree => (typeof tree === 'number' ? (replacements[tree] ?? tree) : tree);
  const known = new Map<string, { readonly value: Tree; readonly block: number }>();

  /** A loop that only passes the parameter on to itself does not vary it. */
  const replaceIfInvariant = (join: number, position: number): void => {
    const parameter = cluster.blocks[join].parameters[position];
    const argumentFrom = (source: number): Tree => replace(cluster.blocks[source].operands[position]);
    const first = argumentFrom(predecessors[join][0]);
    const invariant = predecessors[join].every((source) => [first, parameter].includes(argumentFrom(source)));
    if (invariant) replacements[parameter] = first;
  };

  // Keys hold the time of the latest call, or for mutable fields of the latest call or store.
  let clock = 0;
  const timesAtExit: { call: number; store: number }[] = [];

  const numberBlock = (block: Block, index: number): Statement[] => {
    const sources = predecessors[index];
    if (sources.length > 1) block.parameters.forEach((_, position) => replaceIfInvariant(index, position));
    const time =
      sources.length === 1
        ? { call: timesAtExit[sources[0]].call, store: timesAtExit[sources[0]].store }
        : { call: ++clock, store: clock };
    timesAtExit.push(time);

    const kept: Statement[] = [];
    for (const original of block.statements) {
      const statement = mapStatement(original, replace);
      const { operation, operands, results } = statement;
      const effects = effectsOfStatement(statement);
      if (isCall(statement)) time.call = ++clock;
      if (isCall(statement) || effects.writes) time.store = ++clock;
      if (operation.kind === 'store') {
        const key = `${time.store} loadMutable ${treeText(operands[0])},${treeText(operands[1])}`;
        known.set(key, { value: operands[2], block: index });
      } else if (mayShare(effects) && !isCall(statement)) {
        const key = `${effects.reads ? time.store : time.call} ${operationText(operation)} ${operands.map(treeText)}`;
        const earlier = known.get(key);
        const same = earlier && scopes.contains(earlier.block, index) ? earlier.value : withoutIdentity(statement);
        replacements[results[0]] = same;
        if (same !== undefined) continue;
        known.set(key, { value: results[0], block: index });
      }
      kept.push(statement);
    }
    return kept;
  };

  const statements = cluster.blocks.map(numberBlock);
  const isKept = (parameter: number): boolean => replacements[parameter] === undefined;
  const blocks = cluster.blocks.map(({ parameters, exit, operands, targets }, index) => {
    const receivers = exit.kind === 'jump' ? cluster.blocks[targets[0]].parameters : undefined;
    const passed = receivers ? operands.filter((_, position) => isKept(receivers[position])) : operands;
    return {
      parameters: parameters.filter(isKept),
      statements: statements[index],
      exit,
      operands: mapOperands(passed, replace),
      targets,
    };
  });
  return { ...cluster, blocks };
}
