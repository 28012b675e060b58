// Instruction selection by maximal munch: each tree is covered from its root with the largest tile that fits.
import { hasCall, ZERO, type Block, type Program, type Statement } from '../clusters/cluster.js';
import type { TracedCluster } from '../clusters/traces.js';
import { JUMP, type MachineProcedure } from '../machine.js';
import { reserve, selectAllocation, selectSplice } from './allocation.js';
import { selectArithmetic } from './arithmetic.js';
import { ENTER, RAISE, returning, selectCall, TAIL_CALL, writeError } from './calls.js';
import { RAISED, selectBranch, selectComparison } from './conditions.js';
import { selectDivision } from './division.js';
import { LENGTH, loadGlobal, loadTag, selectLoad, selectStore, storeGlobal } from './objects.js';
import { selectPrimitive } from './primitives.js';
import { Selection } from './selection.js';
import { switchOn } from './switch.js';

function coverStatement(selection: Selection, statement: Statement): void {
  const { operation, results, operands } = statement;
  switch (operation.kind) {
    case 'arithmetic':
      return operation.operator === '/' || operation.operator === '%'
        ? selectDivision(selection, statement, operation.operator, operation.place)
        : selectArithmetic(selection, statement);
    case 'compare':
      return selectComparison(selection, results, operation.operator, operands);
    case 'differ':
      return selectComparison(selection, results, '<>', [statement, ZERO]);
    case 'allocate':
      return selectAllocation(selection, statement, operation.tag);
    case 'splice':
      return selectSplice(selection, statement, operation.pieces);
    case 'length':
      return selection.add(LENGTH, results, operands.map(selection.any));
    case 'tag':
      return selection.add(loadTag(selection.largestTag), results, operands.map(selection.any));
    case 'load':
      return selectLoad(selection, statement);
    case 'store':
      return selectStore(selection, statement, operation.integer);
    case 'global':
      return selection.add(loadGlobal(operation.index), results, []);
    case 'setGlobal':
      return selection.add(storeGlobal(operation.index), results, operands.map(selection.any));
    case 'primitive':
      return selectPrimitive(selection, statement, operation.primitive, operation.place);
    case 'position':
      return selection.add(
        { name: 'position', write: (out) => out.moveTo(operation.position, operation.isStep) },
        [],
        [],
      );
    case 'call':
      return selectCall(selection, statement, operation.exceptions === 'passed on');
  }
}

function coverExit(selection: Selection, { exit, operands, targets }: Block, cluster: TracedCluster): void {
  switch (exit.kind) {
    case 'jump':
      return selection.add(JUMP, [], selection.all(operands));
    case 'branch': {
      const [then, otherwise] = targets.map((target) => cluster.schedule.frequencies[target]);
      return selectBranch(selection, exit.operator, operands, then >= otherwise ? 0 : 1);
    }
    case 'raised':
      return selection.add(RAISED, [], []);
    case 'switch':
      return selection.add(switchOn(exit, selection.largestTag), [], operands.map(selection.value));
    case 'tailCall':
      return selection.add(TAIL_CALL, [], selection.all(operands));
    case 'return':
      return selection.add(returning(cluster.tested), [], operands.map(selection.any));
    case 'raise':
      return selection.add(RAISE, [], operands.map(selection.any));
    case 'fail':
      return selection.add({ name: 'fail', write: (out) => writeError(out, exit.message, exit.place) }, [], []);
    case 'unreachable':
      // Privileged, so the runtime reports it like a bad address.
      return selection.add({ name: 'unreachable', write: (out) => out.line('hlt') }, [], []);
  }
}

export function select(cluster: TracedCluster, program: Program<unknown>): MachineProcedure {
  const selection = new Selection(cluster.valueCount, program.largestTag, coverStatement);
  const blocks = cluster.blocks.map((block, index) => {
    const { parameters, statements, targets } = block;
    selection.inTightLoop = cluster.schedule.depths[index] > 0 && !hasCall(block);
    if (index === 0) selection.add(ENTER, parameters, []);
    statements.forEach((statement, position) => {
      if (statement.operation.kind === 'allocate' && selection.reserved === 0) reserve(selection, statements, position);
      coverStatement(selection, statement);
    });
    coverExit(selection, block, cluster);
    return { parameters: index === 0 ? [] : parameters, instructions: selection.code.splice(0), targets };
  });
  const { index, name, predecessors, schedule } = cluster;
  return { index, name, predecessors, blocks, valueCount: selection.valueCount, schedule };
}
