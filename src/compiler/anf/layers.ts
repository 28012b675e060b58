// Recognises a layer: cases that do nothing with other constructors but pass them on to a captured value.
import type { Procedure, Switch } from './anf.js';
import type { Constants } from './constants.js';
import { isDroppable } from './operations.js';

export interface Layer {
  readonly tags: readonly number[];
  /** The position of the default among the captured values. */
  readonly rest: number;
}

/** The switch with which some cases start, if nothing that matters comes before it. */
function switchOf({ role, convention, blocks: [entry] }: Procedure, constants: Constants): Switch | undefined {
  const { exit, parameters, instructions } = entry;
  if (role !== 'cases' || convention !== 'closure' || exit.kind !== 'switch') return undefined;
  const onSum = exit.on === 'tag' && exit.operands[0] === parameters[1];
  return onSum && instructions.every((made) => isDroppable(made, constants)) ? exit : undefined;
}

export function asLayer(procedure: Procedure, constants: Constants): Layer | undefined {
  const exit = switchOf(procedure, constants);
  if (!exit?.otherwise) return undefined;
  const { instructions, exit: passing } = exit.otherwise;
  if (passing.kind !== 'call' || passing.callee || passing.next) return undefined;
  if (passing.operands[1] !== exit.operands[0] || !instructions.every((made) => isDroppable(made, constants)))
    return undefined;
  const before = procedure.blocks[0].instructions.concat(instructions);
  const rest = before.find(({ result }) => result === passing.operands[0])?.operation;
  return rest?.kind === 'captured' ? { tags: exit.cases.map(({ tag }) => tag), rest: rest.index } : undefined;
}
