// Studies what direct procedures return. A record that each return builds becomes several results, a constant is told
// to the callers, and nothing follows the call of one that never returns.
import { type Atom, type Block, type Call, NEVER_RETURNS, type Procedure, type Program } from '../anf.js';
import { isConstant } from '../constants.js';
import { MAX_RESULTS } from '../flat.js';
import { keepReachable, orderBlocks } from '../graph.js';
import { freshVariables, instruction, MOVE, newBlock, RECORD, selectField, stop } from '../operations.js';
import { type GetUsage, type Usage } from './edges.js';

/** `length` is that of the object, or 0. */
type Outcome =
  | { readonly kind: 'nothing' | 'anything' }
  | { readonly kind: 'constant'; readonly atom: Atom; readonly length: number }
  | { readonly kind: 'record'; readonly length: number };

const NOTHING: Outcome = { kind: 'nothing' };
const ANYTHING: Outcome = { kind: 'anything' };

/** Gives `old` itself if `added` adds nothing. */
function either(old: Outcome, added: Outcome): Outcome {
  if (old.kind === 'nothing' || added.kind === 'nothing') return old.kind === 'nothing' ? added : old;
  if (old.kind === 'constant' && added.kind === 'constant' && old.atom === added.atom) return old;
  if (!('length' in old && 'length' in added) || old.length !== added.length) return ANYTHING;
  if (old.kind === 'record' || added.kind === 'record') return old.kind === 'record' ? old : added;
  return ANYTHING;
}

function findOutcomes({ procedures, constants, thresholds }: Program, { definitions, uses }: Usage): Outcome[] {
  const outcomeOf = ([atom, ...others]: readonly Atom[]): Outcome => {
    if (others.length > 0) return ANYTHING;
    if (isConstant(atom)) {
      const constant = constants.get(atom);
      return { kind: 'constant', atom, length: constant.kind === 'object' ? constant.fields.length : 0 };
    }
    const made = definitions[atom];
    const built =
      made?.operation.kind === 'object' && made.operation.record && !made.operation.mutable && uses[atom] === 1;
    return built && made.operands.length <= Math.min(thresholds.maxResults, MAX_RESULTS)
      ? { kind: 'record', length: made.operands.length }
      : ANYTHING;
  };
  const tailCallers = procedures.map((): number[] => []);
  const outcomes = procedures.map(({ index, convention, blocks }) => {
    if (index === 0 || convention === 'closure') return ANYTHING;
    let outcome = NOTHING;
    for (const { exit } of blocks) {
      if (exit.kind === 'return') outcome = either(outcome, outcomeOf(exit.operands));
      if (exit.kind !== 'call' || exit.next) continue;
      if (exit.callee) tailCallers[exit.callee.index].push(index);
      else outcome = ANYTHING;
    }
    return outcome;
  });
  for (const waiting = [...outcomes.keys()]; waiting.length > 0;) {
    const callee = waiting.pop()!;
    for (const caller of tailCallers[callee]) {
      const outcome = either(outcomes[caller], outcomes[callee]);
      if (outcome !== outcomes[caller]) waiting.push(caller);
      outcomes[caller] = outcome;
    }
  }
  return outcomes;
}

export function splitResults(program: Program, getUsage: GetUsage): boolean {
  const usage = getUsage();
  const outcomes = findOutcomes(program, usage);
  const splitLength = (procedure: Procedure | undefined): number => {
    const outcome = procedure && outcomes[procedure.index];
    return outcome?.kind === 'record' ? outcome.length : 0;
  };
  const adaptReturn = (block: Block, length: number): void => {
    const [record] = block.exit.operands;
    if (length > 0)
      block.exit = stop(
        'return',
        Array.from({ length }, (_, field) => selectField(program, block, record, field)),
      );
  };
  const adaptCall = (call: Call, outcome: Outcome): boolean => {
    const { next, callee } = call;
    if (!next || callee!.results === NEVER_RETURNS) return false;
    const [result] = next.parameters;
    if (outcome.kind === 'nothing') call.next = newBlock();
    else if (outcome.kind === 'record') {
      next.parameters = freshVariables(program, outcome.length);
      next.instructions.unshift(instruction(result, RECORD, next.parameters.slice()));
    } else if (outcome.kind === 'constant' && usage.uses[result] > 0) {
      next.parameters = freshVariables(program, 1);
      next.instructions.unshift(instruction(result, MOVE, [outcome.atom]));
    } else return false;
    return true;
  };

  let changed = false;
  for (const procedure of program.procedures) {
    const length = splitLength(procedure);
    let reshaped = false;
    for (const block of procedure.blocks) {
      const { exit } = block;
      if (exit.kind === 'return') adaptReturn(block, length);
      if (exit.kind !== 'call' || !exit.callee) continue;
      const outcome = outcomes[exit.callee.index];
      // The callee has no tail call that leads back here, or its outcome would be ours: the stack stays bounded.
      if (!exit.next && outcome.kind !== 'nothing' && splitLength(exit.callee) !== length) {
        exit.next = newBlock(freshVariables(program, 1));
        exit.next.exit = stop('return', exit.next.parameters.slice());
        adaptReturn(exit.next, length);
        reshaped = true;
      }
      reshaped = adaptCall(exit, outcome) || reshaped;
    }
    if (reshaped) orderBlocks(procedure);
    changed ||= reshaped || length > 0;
  }
  for (const procedure of program.procedures) {
    procedure.results =
      outcomes[procedure.index].kind === 'nothing' ? NEVER_RETURNS : splitLength(procedure) || procedure.results;
  }
  if (changed && outcomes.includes(NOTHING)) keepReachable(program);
  return changed;
}
