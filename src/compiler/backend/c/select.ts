// Covers each statement with one C statement, and leaves the choice of instructions to the C compiler.
import { isCall, isConstant, type Block, type Statement, type Switch } from '../clusters/cluster.js';
import type { TracedCluster } from '../clusters/traces.js';
import { JUMP, type MachineProcedure } from '../machine.js';
import { reserve, selectAllocation, selectSplice } from './allocation.js';
import { ENTER, RAISE, selectCall, selectRuntimeCall, selectTailCall, writeReturn } from './calls.js';
import { comparison, field } from './expressions.js';
import { Selection } from './selection.js';
import { stringLiteral } from './text.js';
import type { Tile } from './writer.js';

function selectStore(selection: Selection, { operands: [object, index, value] }: Statement, integer: boolean): void {
  selection.addTrees('store', [], [selection.leaf(object), index, value], (out, _, [target, position, stored]) => {
    const barrier = integer || isConstant(value) ? '' : ` polyr_barrier(${target});`;
    out.line(`${field(target, index, position)} = ${stored};${barrier}`);
  });
}

function coverStatement(selection: Selection, statement: Statement): void {
  const { operation, results, operands } = statement;
  switch (operation.kind) {
    case 'allocate':
      return selectAllocation(selection, statement, operation.tag);
    case 'splice':
      return selectSplice(selection, statement, operation.pieces);
    case 'store':
      return selectStore(selection, statement, operation.integer);
    case 'setGlobal':
      return selection.addTrees('setGlobal', [], operands, (out, _, [value]) =>
        out.line(`globals[${operation.index}] = ${value}; polyr_globals_changed = true;`),
      );
    case 'position':
      return selection.addTrees('position', [], [], (out) => out.moveTo(operation.position));
    case 'call':
      return selectCall(selection, statement, operation.exceptions === 'caught');
    case 'primitive':
      if (isCall(statement)) return selectRuntimeCall(selection, statement, operation.primitive, operation.place);
  }
  selection.addTrees(operation.kind, results, [statement], (out, [to], [text]) =>
    out.line(to ? `${to} = ${text};` : `(void)${text};`),
  );
}

const writeBranch =
  (condition: (texts: readonly string[]) => string): Tile['write'] =>
  (out, _, texts, [then, otherwise]) =>
    out.line(`if (${condition(texts)}) ${out.goTo(then)} else ${out.goTo(otherwise)}`);

const writeSwitch =
  ({ among, cases, otherwise }: Switch): Tile['write'] =>
  (out, _, [value], targets) => {
    const tag = among === 'integers' ? value : among === 'objects' ? `OBJECT_TAG(${value})` : `polyr_tag(${value})`;
    const last = otherwise ?? cases[cases.length - 1].target;
    // Halving makes the cases dense. Negative ones have lost their top bit by that.
    out.line(`switch (${tag} >> 1) {`);
    for (const { tag, target } of cases) {
      if (target !== last) out.line(`case ${BigInt.asUintN(63, BigInt(tag))}: ${out.goTo(targets[target])}`);
    }
    out.line(`default: ${out.goTo(targets[last])}`);
    out.line('}');
  };

const writeFailure =
  (message: string, place?: string): Tile['write'] =>
  (out) =>
    out.line(`polyr_fail(${stringLiteral(message)}, ${stringLiteral(place)}, ${out.procedure});`);

function coverExit(selection: Selection, { exit, operands }: Block): void {
  const add = (write: Tile['write']): void => selection.addTrees(exit.kind, [], operands, write);
  switch (exit.kind) {
    case 'jump':
      return selection.add(JUMP, [], operands.map(selection.operand));
    case 'branch':
      return add(writeBranch(([left, right]) => comparison(exit.operator, left, right)));
    case 'raised':
      return add(writeBranch(() => 'raised'));
    case 'switch':
      return add(writeSwitch(exit));
    case 'tailCall':
      return selectTailCall(selection, operands);
    case 'return':
      return add(writeReturn);
    case 'raise':
      return selection.add(RAISE, [], operands.map(selection.operand));
    case 'fail':
      return add(writeFailure(exit.message, exit.place));
    case 'unreachable':
      return add(writeFailure('unreachable code is reached, by a fault in polyr'));
  }
}

export function select(cluster: TracedCluster): MachineProcedure {
  const selection = new Selection(cluster.valueCount);
  const blocks = cluster.blocks.map((block, index) => {
    const { parameters, statements, targets } = block;
    if (index === 0) selection.add(ENTER, parameters, []);
    statements.forEach((statement, position) => {
      if (statement.operation.kind === 'allocate' && selection.reserved === 0) reserve(selection, statements, position);
      coverStatement(selection, statement);
    });
    coverExit(selection, block);
    return { parameters: index === 0 ? [] : parameters, instructions: selection.code.splice(0), targets };
  });
  const { index, name, predecessors, schedule } = cluster;
  return { index, name, predecessors, blocks, valueCount: selection.valueCount, schedule };
}
