// Turns calls into jumps (Fluet and Weeks 2001): a tail call of a procedure by itself becomes a loop, and a procedure
// that always returns to the same place becomes part of its caller. One that is called once is the plainest case.
import { postorder } from '../../../support/graph.js';
import type { Block, Call, Procedure, Program } from '../anf.js';
import { isConstant } from '../constants.js';
import { findLoops, keepReachable, NO_LOOP, orderBlocks } from '../graph.js';
import { continuationFor, freshVariables, jump, newBlock, sizeOf } from '../operations.js';

import type { Site } from './edges.js';
import { onlyPassesOn } from './sweep.js';

export function contify(program: Program): boolean {
  const { procedures } = program;
  let changed = false;
  for (const procedure of procedures) changed = closeLoop(program, procedure) || changed;
  const hosts = new Merger(program).run();
  for (const host of hosts) {
    orderBlocks(host);
    closeLoop(program, host);
  }
  if (hosts.size > 0) keepReachable(program);
  return changed || hosts.size > 0;
}

/** Gives the procedure a new entry, so that the old one can be the header of a loop. */
export function addEntry(program: Program, header: Block): Block {
  const entry = newBlock(freshVariables(program, header.parameters.length));
  entry.exit = jump(header, entry.parameters.slice());
  return entry;
}

function closeLoop(program: Program, procedure: Procedure): boolean {
  const [header] = procedure.blocks;
  let found = false;
  for (const block of procedure.blocks) {
    const { exit } = block;
    if (exit.kind !== 'call' || exit.callee !== procedure || exit.next) continue;
    block.exit = jump(header, exit.operands);
    found = true;
  }
  if (found) orderBlocks(procedure, addEntry(program, header));
  return found;
}

/** Any other copy of a known length has been unrolled. */
const copiesWideRecord = ({ instructions }: Block): boolean =>
  instructions.some(({ operation, operands }) => operation.kind === 'copy' && isConstant(operands[1]));

class Merger {
  private readonly sites: Site[][];
  private readonly callees: number[][];
  private readonly sizes: number[];
  /** The procedure that holds each one's code, once that is settled. */
  private readonly homes: (Procedure | undefined)[];

  private readonly headers = new Set<Block>();
  private readonly inLoop = new Set<Block>();
  private readonly hasLoop: boolean[] = [];
  /** Procedures that became part of `main`, and run once there. */
  private readonly runsOnce: boolean[] = [true];

  constructor(private readonly program: Program) {
    const { procedures } = program;
    this.sites = procedures.map(() => []);
    this.callees = procedures.map(() => []);

    this.sizes = procedures.map(sizeOf);
    this.homes = new Array(procedures.length);
    for (const caller of procedures) {
      const loops = findLoops(caller.blocks);
      this.hasLoop.push(loops !== undefined);
      for (const block of caller.blocks) {
        const { exit, index } = block;
        if (loops?.innermost[index] === index) this.headers.add(block);
        if (exit.kind !== 'call' || !exit.callee) continue;
        if (loops && loops.innermost[index] !== NO_LOOP) this.inLoop.add(block);
        this.sites[exit.callee.index].push({ caller, block, call: exit });
        this.callees[caller.index].push(exit.callee.index);
      }
    }
  }

  /** Takes callers before callees, so that no block is moved twice. Gives the procedures that have grown. */
  run(): Set<Procedure> {
    const hosts = new Set<Procedure>();
    for (const index of postorder(this.callees, this.callees.keys()).reverse()) {
      const procedure = this.program.procedures[index];
      const host = this.hostFor(procedure);
      this.homes[index] = host ?? procedure;
      if (!host) continue;
      this.merge(procedure);
      this.sizes[host.index] += this.sizes[index];
      hosts.add(host);
    }
    return hosts;
  }

  private hostFor({ index, blocks }: Procedure): Procedure | undefined {
    const sites = this.sites[index];
    if (sites.length === 0) return undefined;
    const [first] = sites;
    const host = this.homes[first.caller.index];
    const next = this.destination(first.call);
    const agrees = ({ caller, call }: Site): boolean =>
      this.homes[caller.index] === host && this.destination(call) === next && call.handler === first.call.handler;
    if (!host || !sites.every(agrees)) return undefined;
    // To cut a chain of wide copies would cost a whole copy, which no other call does.
    const fits = this.sizes[host.index] + this.sizes[index] <= this.program.thresholds.maxHostSize;
    if (!fits && !blocks.some(copiesWideRecord)) return undefined;
    const once = sites.every(({ caller, block }) => this.runsOnce[caller.index] && !this.inLoop.has(block));
    // A loop that `main` starts once gains nothing there, and by itself it keeps its name and all the registers.
    if (once && this.hasLoop[index]) return undefined;
    this.runsOnce[index] = once;
    return host;
  }

  /** Not looking through to a header, which would give its loop a second entry. */
  private destination({ next }: Call): Block | undefined {
    return next?.exit.kind === 'jump' && onlyPassesOn(next) && !this.headers.has(next.exit.target)
      ? next.exit.target
      : next;
  }

  private merge({ index, blocks }: Procedure): void {
    const sites = this.sites[index];
    const next = this.destination(sites[0].call);
    const { handler } = sites[0].call;
    for (const { block, call } of sites) block.exit = jump(blocks[0], call.operands);
    for (const block of blocks) {
      const { exit } = block;
      if (exit.kind === 'return' && next) block.exit = jump(next, exit.operands);
      else if (exit.kind === 'raise' && handler) block.exit = jump(handler, exit.operands);
      else if (exit.kind === 'call' && next) {
        exit.handler ??= handler;
        if (exit.next) continue;
        exit.next = continuationFor(this.program, exit);
        if (exit.next.parameters.length > 0) exit.next.exit = jump(next, exit.next.parameters.slice());
      }
    }
  }
}
