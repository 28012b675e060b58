// Tiles that enter, call and leave procedures. registers.ts has the convention.
import type { Place } from '../../lrec/lrec.js';
import type { Statement } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { ARGUMENT_AREA, PROCEDURE_PREFIX, WORD } from '../layout.js';
import type { Opcode } from '../machine.js';
import { move, moveAll } from './moves.js';
import { C_ARGUMENTS, isRegisterName, REGISTERS } from './registers.js';
import type { Selection } from './selection.js';

function placesFor(out: Assembler, values: readonly string[]): string[] {
  out.argumentWords = Math.max(out.argumentWords, values.length - REGISTERS.length);
  return values.map((_, index) => REGISTERS[index] ?? `${ARGUMENT_AREA}+${(index - REGISTERS.length) * WORD}(%rip)`);
}

const send = (out: Assembler, values: readonly string[]): void => moveAll(out, placesFor(out, values), values, '%rdx');
const receive = (out: Assembler, values: readonly string[]): void => moveAll(out, values, placesFor(out, values));

/** Gives the operand of the `call` or `jmp`. */
function prepareCall(out: Assembler, operands: readonly string[]): string {
  const callee = operands[0];
  const values = operands.slice(1);
  const direct = callee.startsWith(`$${PROCEDURE_PREFIX}`);
  const overwritten = !direct && (!isRegisterName(callee) || REGISTERS.indexOf(callee) < values.length);
  if (overwritten) move(out, '%rax', callee);
  send(out, values);
  return direct ? callee.slice(1) : `*${overwritten ? '%rax' : callee}`;
}

function leaveRaising(out: Assembler): void {
  out.setFrame(false);
  out.line('stc');
  out.line('ret');
}

export const ENTER: Opcode = { name: 'enter', argumentsFrom: 0, write: receive };

const call = (passesOn: boolean): Opcode => ({
  name: 'call',
  argumentsFrom: 1,
  calls: true,
  collects: true,
  write(out, results, operands) {
    out.line(`call ${prepareCall(out, operands)}`);
    out.callSite();
    if (passesOn) out.line(`jc ${out.outOfLine(() => leaveRaising(out), 'raise')}`);
    receive(out, results);
  },
});

const [CALL, CALL_PASSING_ON] = [call(false), call(true)];

export function selectCall(selection: Selection, { results, operands }: Statement, passesOn: boolean): void {
  selection.add(passesOn ? CALL_PASSING_ON : CALL, results, selection.all(operands));
}

export const TAIL_CALL: Opcode = {
  name: 'tailCall',
  argumentsFrom: 1,
  write(out, _, operands) {
    const callee = prepareCall(out, operands);
    out.setFrame(false);
    out.line(`jmp ${callee}`);
  },
};

export const returning = (tested: boolean): Opcode => ({
  name: 'return',
  argumentsFrom: 0,
  short: true,
  write(out, _, values) {
    send(out, values);
    // Closing a frame clears the carry flag too.
    if (tested && out.frameWords === 0) out.line('clc');
    out.setFrame(false);
    out.line('ret');
  },
});

export const RAISE: Opcode = {
  name: 'raise',
  argumentsFrom: 0,
  write(out, _, exception) {
    send(out, exception);
    leaveRaising(out);
  },
};

export const placeOperand = (out: Assembler, place: Place | undefined): string =>
  place === undefined ? '$0' : `$${out.text(place)}`;

export function writeError(out: Assembler, message: string, place: Place | undefined): void {
  move(out, '%rdi', `$${out.text(message)}`);
  move(out, '%rsi', placeOperand(out, place));
  out.line('call polyr_error');
}

export function callC(out: Assembler, symbol: string, values: readonly string[]): void {
  moveAll(out, C_ARGUMENTS.slice(0, values.length), values);
  out.line(`call ${symbol}`);
}

/** A wrapper of the user's C takes its operands in memory, however many they are. It runs on the system's stack. */
export function callForeign(out: Assembler, wrapper: string, values: readonly string[], place: string): void {
  out.argumentWords = Math.max(out.argumentWords, values.length);
  values.forEach((value, index) => move(out, `${ARGUMENT_AREA}+${index * WORD}(%rip)`, value));
  out.line(`mov $${wrapper},%rax`);
  callC(out, 'polyr_call_c', [`$${ARGUMENT_AREA}`, place]);
}
