// A variable of `main` that another procedure uses becomes a global, which the collector never frees. So the optimiser
// may let procedures use only the variables that cost nothing to keep: those that are globals already, what these hold
// for good, and values of a fixed size.
import { hasSmallResult } from '../../core/primitives/table.js';
import type { Atom, Instruction, Program } from '../anf.js';
import { isConstant } from '../constants.js';
import { findGlobals, findLoops, NO_LOOP, predecessors } from '../graph.js';

export class Lasting {
  private readonly variables = new Set<Atom>();

  /** `definitionOf` gives nothing for a parameter. */
  constructor(private readonly definitionOf: (variable: Atom) => Instruction | undefined) {}

  has(atom: Atom): boolean {
    return isConstant(atom) || this.variables.has(atom);
  }

  /** Takes in a variable that is kept anyway, and with it the values that it holds. */
  keep(global: Atom): void {
    for (const waiting = [global]; waiting.length > 0;) {
      const atom = waiting.pop()!;
      if (this.has(atom)) continue;
      this.variables.add(atom);
      const made = this.definitionOf(atom);
      if (made && holdsOperands(made)) for (const operand of made.operands) waiting.push(operand);
    }
  }

  /** Takes in a parameter of `main` that is bound at most once, to one of `values`. */
  noteJoin(parameter: Atom, values: readonly Atom[]): void {
    if (values.every((atom) => this.has(atom))) this.variables.add(parameter);
  }

  /** Takes in an instruction of `main` that runs at most once. */
  note(made: Instruction): void {
    const fromLasting = (holdsOperands(made) || givesPart(made)) && made.operands.every((atom) => this.has(atom));
    if (fromLasting || isSmall(made)) this.variables.add(made.result);
  }
}

const holdsOperands = ({ operation }: Instruction): boolean =>
  operation.kind === 'closure' || (operation.kind === 'object' && !operation.mutable);

const givesPart = ({ operation }: Instruction): boolean =>
  operation.kind === 'payload' || (operation.kind === 'select' && !operation.mutable);

function isSmall({ operation }: Instruction): boolean {
  if (operation.kind === 'primitive') return hasSmallResult(operation.primitive);
  return operation.kind === 'arithmetic' || operation.kind === 'compare' || operation.kind === 'length';
}

/** Those of a program as it stands. */
export function findLasting(program: Program): Lasting {
  const { blocks } = program.procedures[0];
  const loops = findLoops(blocks);
  const once = blocks.filter(({ index }) => !loops || loops.innermost[index] === NO_LOOP);
  const definitions = new Map(once.flatMap(({ instructions }) => instructions.map((made) => [made.result, made])));
  const lasting = new Lasting((variable) => definitions.get(variable));
  for (const global of findGlobals(program).keys()) lasting.keep(global);
  const sources = predecessors(blocks);
  for (const { index, parameters, instructions } of once) {
    const exits = sources[index].map(({ exit }) => exit);
    if (exits.every(({ kind }) => kind === 'jump'))
      parameters.forEach((parameter, at) =>
        lasting.noteJoin(
          parameter,
          exits.map(({ operands }) => operands[at]),
        ),
      );
    for (const made of instructions) lasting.note(made);
  }
  return lasting;
}
