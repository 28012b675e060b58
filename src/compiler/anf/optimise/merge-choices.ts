// A choice between layers over the same default becomes one layer that chooses, once the constructor is known to be
// its own. Layers under run-time flags are then known together: they end in one switch, and need not be built.
import { effectsOf, isPure } from '../../core/effects.js';
import type { Atom, Block, Branch, Operation, Procedure, Program } from '../anf.js';
import { cloneProcedure } from '../clone.js';
import { type Constant, type Constants, isConstant, ZERO } from '../constants.js';
import { findGlobals, orderBlocks, predecessors, setProcedures } from '../graph.js';
import { asLayer } from '../layers.js';
import {
  append,
  branch,
  call,
  capturedAt,
  closureOf,
  freshVariables,
  instruction,
  jump,
  newBlock,
  newProcedure,
  sizeOf,
  switchOn,
} from '../operations.js';
import { mayCopy } from './budget.js';
import { type GetUsage, type Usage } from './edges.js';

/** Cases that one way to a join passes. */
interface Alternative {
  readonly procedure: Procedure;
  readonly fields: readonly Atom[];
  /** Unless they have no default. */
  readonly layer: { readonly tags: readonly number[]; readonly rest: Atom } | undefined;
}

/** Of the expression of a flag that is computed again, such as `options.log.level > 2`. */
const MAX_FLAG_DEPTH = 4;

const isCases = (origin: Constant | Operation): boolean =>
  origin.kind === 'closure' && origin.procedure.role === 'cases';

function passesCases({ instructions, exit }: Block, constants: Constants): boolean {
  for (const atom of exit.operands) if (isConstant(atom) && isCases(constants.get(atom))) return true;
  return instructions.some(({ operation }) => isCases(operation));
}

export function mergeChoices(program: Program, getUsage: GetUsage): boolean {
  const { length } = program.procedures;
  let merger: Merger | undefined;
  for (const { blocks } of program.procedures.slice()) {
    const joins = new Set<Block>();
    for (let index = 0; index < blocks.length; index++) {
      const { exit } = blocks[index];
      if (exit.kind === 'jump' && exit.operands.length > 0 && passesCases(blocks[index], program.constants))
        joins.add(exit.target);
    }
    if (joins.size === 0) continue;
    merger ??= new Merger(program, getUsage());
    const sources = predecessors(blocks);
    for (const join of joins) merger.merge(join, sources);
  }
  setProcedures(program, program.procedures);
  return program.procedures.length > length;
}

class Merger {
  private readonly globals: ReadonlyMap<Atom, number>;
  private readonly clones = new Map<Procedure, number>();

  constructor(
    private readonly program: Program,
    private readonly usage: Usage,
  ) {
    this.globals = findGlobals(program);
  }

  merge(join: Block, sources: readonly Block[][]): void {
    const ways = sources[join.index];
    if (ways.length < 2 || ways.some(({ index, exit }) => exit.kind !== 'jump' || index >= join.index)) return;
    const [above, other] = ways.map(({ index }) => (sources[index].length === 1 ? sources[index][0].exit : undefined));
    const test = ways.length === 2 && above === other && above?.kind === 'branch' ? above : undefined;
    const ordered = test ? [test.then, test.otherwise] : ways;
    for (let position = join.parameters.length - 1; position >= 0; position--) {
      const alternatives = ordered.flatMap(({ exit }) => this.alternative(exit.operands[position]) ?? []);
      if (alternatives.length === ways.length && areAlike(alternatives) && this.mayClone(alternatives))
        this.replace(join, position, ordered, alternatives, test);
    }
  }

  private alternative(atom: Atom): Alternative | undefined {
    const { constants } = this.program;
    const constant = isConstant(atom) ? constants.get(atom) : undefined;
    const made = constant ? undefined : this.usage.definitions[atom];
    const origin = constant ?? made?.operation;
    if (origin?.kind !== 'closure' || !isCases(origin)) return undefined;
    const { procedure } = origin;
    const fields = constant?.kind === 'closure' ? constant.fields : made!.operands;
    const layer = asLayer(procedure, constants);
    if (!layer) return passesSumOn(procedure) ? undefined : { procedure, fields, layer };
    return { procedure, fields, layer: { tags: layer.tags.toSorted((a, b) => a - b), rest: fields[layer.rest] } };
  }

  private mayClone(alternatives: readonly Alternative[]): boolean {
    return alternatives.every(({ procedure }) => {
      const count = this.clones.get(procedure) ?? 0;
      this.clones.set(procedure, count + 1);
      return mayCopy(count, sizeOf(procedure), this.program.thresholds);
    });
  }

  private replace(join: Block, position: number, ways: Block[], alternatives: Alternative[], test?: Branch): void {
    const { program } = this;
    const entry = newBlock(freshVariables(program, 2));
    const [self, sum] = entry.parameters;
    const captured: Atom[] = [];
    /** Gives what stands for the values in the new layer. */
    const pass = (values: readonly Atom[]): Atom => {
      ways.forEach(({ exit }, way) => exit.operands.push(values[way]));
      join.parameters.push(program.variableCount);
      return append(program, entry, capturedAt(captured.push(program.variableCount++) - 1), [self]);
    };
    // A way passes 0 for what only other ways hold, so that no more stays alive than before.
    const names = new Map<Atom, Atom>();
    for (const atom of new Set(alternatives.flatMap(({ fields }) => fields)))
      names.set(atom, pass(alternatives.map(({ fields }) => (fields.includes(atom) ? atom : ZERO))));

    const arms = alternatives.map(({ procedure, fields, layer }) => {
      const arm = newBlock();
      const closure = closureOf(layer ? this.withoutDefault(procedure) : procedure);
      const held = fields.map((atom) => names.get(atom)!);
      arm.exit = call(undefined, [append(program, arm, closure, held), sum]);
      return arm;
    });
    const choice = newBlock();
    if (test?.operands.every((atom) => this.isFlag(atom, MAX_FLAG_DEPTH))) {
      const operands = test.operands.map((atom) => this.repeat(atom, choice));
      choice.exit = branch(test.operator, operands, arms[0], arms[1]);
    } else {
      const way = pass(ways.map((_, index) => program.constants.small(index)));
      const cases = arms.map((target, tag) => ({ tag, target }));
      choice.exit = switchOn('integer', [way], cases, undefined);
    }
    const [{ procedure: model, layer }] = alternatives;
    if (layer) {
      const otherwise = newBlock();
      otherwise.exit = call(undefined, [names.get(layer.rest)!, sum]);
      const cases = layer.tags.map((tag) => ({ tag, target: choice }));
      entry.exit = switchOn('tag', [sum], cases, otherwise);
    } else entry.exit = jump(choice);

    const procedure = newProcedure(model, 'closure');
    orderBlocks(procedure, entry);
    program.procedures.push(procedure);
    const made = instruction(join.parameters[position], closureOf(procedure), captured);
    join.instructions.unshift(made);
    join.parameters[position] = program.variableCount++;
  }

  /** Otherwise each alternative would inline the layers below it, which doubles the code with every choice. */
  private withoutDefault(original: Procedure): Procedure {
    const procedure = cloneProcedure(this.program, original);
    const { exit } = procedure.blocks[0];
    if (exit.kind === 'switch') exit.otherwise = undefined;
    orderBlocks(procedure);
    this.program.procedures.push(procedure);
    return procedure;
  }

  /** Whether the value depends only on globals, so that the layer can compute it and need not hold it. */
  private isFlag(atom: Atom, depth: number): boolean {
    if (isConstant(atom) || this.globals.has(atom)) return true;
    const made = this.usage.definitions[atom];
    if (!made || depth === 0 || !isPure(effectsOf(made.operation))) return false;
    return made.operands.every((operand) => this.isFlag(operand, depth - 1));
  }

  private repeat(atom: Atom, block: Block): Atom {
    if (isConstant(atom) || this.globals.has(atom)) return atom;
    const { operation, operands } = this.usage.definitions[atom]!;
    const repeated = operands.map((operand) => this.repeat(operand, block));
    return append(this.program, block, operation, repeated);
  }
}

function passesSumOn({ blocks }: Procedure): boolean {
  return blocks.some(({ exit }) => exit.kind === 'call' && exit.operands.includes(blocks[0].parameters[1]));
}

function areAlike([{ layer: first }, ...others]: readonly Alternative[]): boolean {
  return others.every(({ layer }) => layer?.rest === first?.rest && layer?.tags.join() === first?.tags.join());
}
