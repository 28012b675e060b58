// Finds parameters that always get the same value: a constant or a variable of `main` anywhere, or within a
// procedure any variable, as what a loop passes round unchanged. The simplifier then drops them.
import type { Atom, Operation, Program, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { findLoops, NO_LOOP } from '../graph.js';
import { instruction, MOVE } from '../operations.js';
import { findReceivers, type Receiver } from './edges.js';
import { findLasting, type Lasting } from './lasting.js';

const UNSET = 0x7fffffff;
const VARIES = 0x7ffffffe;

export function propagate(program: Program): boolean {
  const receivers = [...findReceivers(program).values()];
  const values = findStatic(program, receivers);
  findInvariant(receivers, values);
  let changed = false;
  for (const { block } of receivers) {
    const moves = block.parameters
      .filter((parameter) => values.has(parameter))
      .map((parameter) => instruction(parameter, MOVE, [resolve(values, parameter)]));
    if (moves.length === 0) continue;
    changed = true;
    block.parameters = block.parameters.map((parameter) =>
      values.has(parameter) ? program.variableCount++ : parameter,
    );
    block.instructions = moves.concat(block.instructions);
  }
  return changed;
}

function resolve(values: Map<Variable, Atom>, atom: Atom): Atom {
  let value = atom;
  while (values.has(value)) value = values.get(value)!;
  if (value !== atom) values.set(atom, value);
  return value;
}

/** Functions and state. Other data would gain nothing. */
function suitsGlobal(operation: Operation): boolean {
  return (
    operation.kind === 'closure' || operation.kind === 'forward' || (operation.kind === 'object' && operation.mutable)
  );
}

/** Optimistic, so that a value which recursive procedures only hand round is found. */
function findStatic(program: Program, receivers: readonly Receiver[]): Map<Variable, Atom> {
  const values = new Int32Array(program.variableCount).fill(VARIES);
  const [main] = program.procedures;
  let lasting: Lasting | undefined;
  const loops = findLoops(main.blocks);
  for (const { index, instructions } of main.blocks) {
    if (loops && loops.innermost[index] !== NO_LOOP) continue;
    for (const { result, operation } of instructions)
      if (suitsGlobal(operation) && (lasting ??= findLasting(program)).has(result)) values[result] = result;
  }

  for (const { block } of receivers) for (const parameter of block.parameters) values[parameter] = UNSET;
  const followers = new Map<Variable, Variable[]>();
  const offers: number[] = [];
  for (const { block, sources } of receivers) {
    for (const { exit } of sources) {
      block.parameters.forEach((parameter, position) => {
        const atom = exit.operands[position];
        if (isConstant(atom)) offers.push(parameter, atom);
        else if (values[atom] !== UNSET) offers.push(parameter, values[atom]);
        else if (!followers.get(atom)?.push(parameter)) followers.set(atom, [parameter]);
      });
    }
  }
  while (offers.length > 0) {
    const offered = offers.pop()!;
    const parameter = offers.pop()!;
    if (values[parameter] === offered || values[parameter] === VARIES) continue;
    values[parameter] = values[parameter] === UNSET ? offered : VARIES;
    for (const follower of followers.get(parameter) ?? []) offers.push(follower, values[parameter]);
  }
  const found = new Map<Variable, Atom>();
  for (const { block } of receivers)
    for (const parameter of block.parameters) if (values[parameter] < VARIES) found.set(parameter, values[parameter]);
  return found;
}

/** Inner loops come first, since an outer one passes round what they give. */
function findInvariant(receivers: readonly Receiver[], values: Map<Variable, Atom>): void {
  for (const { block, sources } of receivers.toReversed()) {
    if (block.index === 0) continue;
    block.parameters.forEach((parameter, position) => {
      if (values.has(parameter)) return;
      let only: Atom | undefined;
      for (const { exit } of sources) {
        const atom = resolve(values, exit.operands[position]);
        if (atom !== parameter && atom !== (only ??= atom)) return;
      }
      if (only !== undefined) values.set(parameter, only);
    });
  }
}
