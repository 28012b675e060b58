// Prints clusters, and names their parts for value numbering.
import { nameOfPrimitive } from '../../core/primitives/table.js';
import type { Block, Cluster, Exit, Operation, Outline, Tree } from './cluster.js';

export function operationText(operation: Operation): string {
  switch (operation.kind) {
    case 'arithmetic':
    case 'compare':
      return operation.operator;
    case 'allocate':
      return `allocate#${operation.tag}`;
    case 'splice':
      return `splice[${operation.pieces.join(' ')}]`;
    case 'differ':
    case 'length':
    case 'tag':
      return operation.kind;
    case 'load':
      return operation.mutable ? 'loadMutable' : 'load';
    case 'store':
      return operation.integer ? 'storeInteger' : 'store';
    case 'global':
    case 'setGlobal':
      return `${operation.kind}#${operation.index}`;
    case 'primitive':
      return nameOfPrimitive(operation.primitive);
    case 'position':
      return `position[${operation.position.name} ${operation.position.line}]`;
    case 'call':
      return operation.exceptions === 'none' ? 'call' : `call[${operation.exceptions}]`;
  }
}

export function treeText(tree: Tree): string {
  if (typeof tree === 'number') return `v${tree}`;
  switch (tree.kind) {
    case 'integer':
      return String(tree.value);
    case 'static':
      return `static#${tree.index}`;
    case 'code':
      return `code#${tree.procedure}`;
    case 'statement':
      return `${operationText(tree.operation)}(${listText(tree.operands)})`;
  }
}

const listText = (trees: readonly Tree[]): string => trees.map(treeText).join(', ');

function exitText(exit: Exit): string {
  switch (exit.kind) {
    case 'branch':
      return `branch ${exit.operator}`;
    case 'switch': {
      const arms = exit.cases.map(({ tag, target }) => `${tag}:${target}`);
      return `switch[${exit.among} ${arms.join(' ')}${exit.otherwise === undefined ? '' : ` else:${exit.otherwise}`}]`;
    }
    case 'fail':
      return `fail ${JSON.stringify(exit.message)}`;
    case 'jump':
    case 'raised':
    case 'tailCall':
    case 'return':
    case 'raise':
    case 'unreachable':
      return exit.kind;
  }
}

export const targetsText = (targets: readonly number[]): string =>
  targets.length === 0 ? '' : ` -> ${targets.map((target) => `b${target}`).join(' ')}`;

export const procedureHeading = ({ index, name }: Outline): string => `code#${index} ${JSON.stringify(name)}\n`;

function blockText(block: Block, index: number): string {
  const lines = block.statements.map((statement) => {
    const assigned = statement.results.length === 0 ? '' : `${listText(statement.results)} = `;
    return `    ${assigned}${treeText(statement)}\n`;
  });
  const exit = `${exitText(block.exit)}(${listText(block.operands)})${targetsText(block.targets)}`;
  return `  b${index}(${listText(block.parameters)}):\n${lines.join('')}    ${exit}\n`;
}

export function clusterText(cluster: Cluster, order: readonly number[] = [...cluster.blocks.keys()]): string {
  return procedureHeading(cluster) + order.map((block) => blockText(cluster.blocks[block], block)).join('');
}
