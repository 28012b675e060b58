// Uncurrying and arity raising for functions that stay unknown. A class of closures changes its convention together,
// and only if every call of it has the same form. So no call can tell, whatever the types of its members are.
import type { Atom, Block, Call, Procedure, Program } from '../anf.js';
import { isConstant } from '../constants.js';
import { orderBlocks } from '../graph.js';
import {
  call,
  continuationFor,
  freshVariables,
  instruction,
  isMovable,
  LIST_CELL,
  selectField,
} from '../operations.js';
import { type ClosureClass, findClosureClasses } from './closure-classes.js';
import { type GetUsage, type Usage } from './edges.js';

const isUnknownCall = ({ exit }: Block): boolean => exit.kind === 'call' && !exit.callee;

export function changeConventions(program: Program, getUsage: GetUsage): boolean {
  if (!program.procedures.some(({ blocks }) => blocks.some(isUnknownCall))) return false;
  const usage = getUsage();
  const closureClasses = findClosureClasses(program).filter(({ procedures, sites }) => {
    const arity = sites[0].call.operands.length;
    return (
      sites.every(({ call }) => call.operands.length === arity) &&
      procedures.every(({ blocks }) => blocks[0].parameters.length === arity)
    );
  });
  if (closureClasses.filter((closureClass) => spread(program, closureClass, usage)).length > 0) return true;
  // Uncurrying makes new calls of other classes, so what was found about those no longer holds.
  const touched = new Set<Procedure>();
  for (const closureClass of closureClasses) {
    const involved = closureClass.procedures.concat(closureClass.sites.map(({ caller }) => caller));
    if (involved.some((procedure) => touched.has(procedure)) || !uncurry(program, closureClass, usage)) continue;
    for (const procedure of involved) touched.add(procedure);
  }
  for (const procedure of touched) orderBlocks(procedure);
  return touched.size > 0;
}

/** Passes the fields of an argument that every call builds. */
function spread(program: Program, { procedures, sites }: ClosureClass, { definitions, uses }: Usage): boolean {
  const lengthOf = (atom: Atom): number | undefined => {
    if (isConstant(atom)) {
      const constant = program.constants.get(atom);
      return constant.kind === 'object' && constant.tag === 0 ? constant.fields.length : undefined;
    }
    const made = definitions[atom];
    const isRecord = made?.operation.kind === 'object' && made.operation.record && !made.operation.mutable;
    return isRecord && uses[atom] === 1 ? made.operands.length : undefined;
  };
  const arity = sites[0].call.operands.length;
  for (let position = 1; position < arity; position++) {
    const own = new Set(procedures.map(({ blocks }) => blocks[0].parameters[position]));
    const passed = sites.map(({ call }) => call.operands[position]).filter((atom) => !own.has(atom));
    const length = passed.every(isConstant) ? undefined : lengthOf(passed[0]);
    if (
      length === undefined ||
      arity + length > program.thresholds.maxArguments ||
      passed.some((atom) => lengthOf(atom) !== length)
    )
      continue;
    for (const { block, call } of sites) {
      const fields = Array.from({ length }, (_, field) => selectField(program, block, call.operands[position], field));
      call.operands = call.operands.toSpliced(position, 1, ...fields);
    }
    for (const [entry] of procedures.map(({ blocks }) => blocks)) {
      const fields = freshVariables(program, length);
      // Not a `record`: for some members, it may be a constant list.
      entry.instructions.unshift(instruction(entry.parameters[position], LIST_CELL, fields));
      entry.parameters = entry.parameters.toSpliced(position, 1, ...fields);
    }
    return true;
  }
  return false;
}

/** The call that does nothing but apply the result of `first`, with no effect between them. */
function secondCall({ constants }: Program, first: Call, { uses }: Usage): Call | undefined {
  const { next, handler } = first;
  if (next?.exit.kind !== 'call' || next.exit.callee || next.exit.handler !== handler) return undefined;
  const [result] = next.parameters;
  const applies = next.exit.operands[0] === result && uses[result] === 1;
  return applies && next.instructions.every((made) => isMovable(made, constants)) ? next.exit : undefined;
}

/** Where every call applies its result at once, the members take those arguments too, and apply it themselves. */
function uncurry(program: Program, { procedures, sites }: ClosureClass, usage: Usage): boolean {
  const seconds = sites.flatMap(({ call }) => secondCall(program, call, usage) ?? []);
  if (seconds.length < sites.length) return false;
  const added = seconds[0].operands.length - 1;
  const firsts = new Set(sites.map(({ call }) => call));
  const fits = (second: Call): boolean => second.operands.length === added + 1 && !firsts.has(second);
  if (!seconds.every(fits) || sites[0].call.operands.length + added > program.thresholds.maxArguments) return false;
  sites.forEach(({ block, call: first }, index) => {
    const { operands, next, handler } = seconds[index];
    block.instructions = block.instructions.concat(first.next!.instructions);
    block.exit = call(undefined, first.operands.concat(operands.slice(1)), next, handler);
  });
  for (const procedure of procedures) {
    orderBlocks(procedure);
    const later = freshVariables(program, added);
    procedure.blocks[0].parameters.push(...later);
    for (const block of procedure.blocks) {
      const { exit } = block;
      if (exit.kind === 'return') block.exit = call(undefined, [exit.operands[0], ...later]);
      if (exit.kind !== 'call' || exit.next) continue;
      // No call of this class was a tail call, so the stack grows by no more than a constant factor.
      exit.next = continuationFor(program, exit);
      if (exit.next.parameters.length > 0) exit.next.exit = call(undefined, [exit.next.parameters[0], ...later]);
    }
  }
  return true;
}
