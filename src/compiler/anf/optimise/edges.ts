// Jumps and direct calls alike pass values to parameters, which the passes here may then change.
import type { Atom, Block, Call, Exit, Instruction, Procedure, Program } from '../anf.js';

/** A call, and the block that it ends. */
export interface Site {
  readonly caller: Procedure;
  readonly block: Block;
  readonly call: Call;
}

export interface Receiver {
  readonly procedure: Procedure;
  readonly block: Block;
  /** The blocks whose exits pass the values. */
  readonly sources: Block[];
}

export function receiverOf(exit: Exit): Block | undefined {
  if (exit.kind === 'jump') return exit.target;
  return exit.kind === 'call' ? exit.callee?.blocks[0] : undefined;
}

/** The blocks with parameters whose every argument is in sight: not handlers, continuations or the code of closures. */
export function findReceivers({ procedures }: Program): Map<Block, Receiver> {
  const receivers = new Map<Block, Receiver>();
  const handlers: Block[] = [];
  for (const procedure of procedures) {
    for (const source of procedure.blocks) {
      const { exit } = source;
      if (exit.kind === 'call' && exit.handler) handlers.push(exit.handler);
      const block = receiverOf(exit);
      if (!block || block.parameters.length === 0) continue;
      const receiver = receivers.get(block);
      if (receiver) receiver.sources.push(source);
      else
        receivers.set(block, {
          procedure: (exit.kind === 'call' && exit.callee) || procedure,
          block,
          sources: [source],
        });
    }
  }
  for (const handler of handlers) receivers.delete(handler);
  return receivers;
}

export interface Usage {
  readonly definitions: readonly (Instruction | undefined)[];
  readonly uses: Int32Array;
}

/** The usage of the program as it is when a pass starts. It is found once for all passes that change nothing. */
export type GetUsage = () => Usage;

export function findUsage({ procedures, variableCount }: Program): Usage {
  const definitions = new Array<Instruction | undefined>(variableCount);
  const uses = new Int32Array(variableCount);
  const count = (operands: readonly Atom[]): void => {
    for (let at = 0; at < operands.length; at++) if (operands[at] >= 0) uses[operands[at]]++;
  };
  for (const { blocks } of procedures) {
    for (let index = 0; index < blocks.length; index++) {
      const { instructions, exit } = blocks[index];
      for (let at = 0; at < instructions.length; at++) {
        const made = instructions[at];
        definitions[made.result] = made;
        count(made.operands);
      }
      count(exit.operands);
    }
  }
  return { definitions, uses };
}
