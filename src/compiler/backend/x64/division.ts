// Tiles for `/` and `%`, which round toward zero. Dividing two tagged integers gives the plain quotient and the tagged
// remainder. No tagged divisor is -1, so the processor's division cannot overflow.
import type { Place } from '../../lrec/lrec.js';
import { integerOf, type Statement } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import type { Opcode } from '../machine.js';
import { isPowerOfTwo, logarithm } from './arithmetic.js';
import { writeError } from './calls.js';
import { move } from './moves.js';
import { fits32 } from './registers.js';
import type { Selection } from './selection.js';

type Operator = '/' | '%';

const divide = (operator: Operator, place: Place | undefined): Opcode => ({
  name: operator === '/' ? 'divide' : 'remainder',
  write(out, [result], [dividend, divisor]) {
    out.line(`test ${divisor},${divisor}`);
    out.line(`jz ${out.outOfLine(() => writeError(out, 'division by zero', place), `division ${place}`)}`);
    move(out, '%rax', dividend);
    out.line('cqo');
    out.line(`idiv ${divisor}`);
    out.line(operator === '/' ? `lea (%rax,%rax),${result}` : `mov %rdx,${result}`);
  },
});

/** Leaves the plain quotient in %rdx (Granlund and Montgomery, "Division by invariant integers using multiplication"). */
function writeQuotient(out: Assembler, dividend: string, divisor: bigint): void {
  const bits = logarithm(divisor);
  // Integers have 63 bits, so the multiplier fits a signed word and needs no correction.
  move(out, '%rax', `$${(1n << BigInt(62 + bits)) / divisor + 1n}`);
  out.line(`imul ${dividend}`);
  out.line(`sar $${bits - 1},%rdx`);
  out.line(`bt $63,${dividend}`);
  out.line('adc $0,%rdx');
}

/** Leaves the dividend in %rdx, raised so that dropping the low bits rounds toward zero. */
function writeBiased(out: Assembler, dividend: string, divisor: bigint): void {
  out.line(`lea ${2n * divisor - 1n}(${dividend}),%rdx`);
  out.line(`test ${dividend},${dividend}`);
  out.line(`cmovns ${dividend},%rdx`);
}

const divideByConstant = (size: bigint, negative: boolean): Opcode => ({
  name: `divide ${negative ? -size : size}`,
  write(out, [result], [dividend]) {
    if (isPowerOfTwo(size)) {
      writeBiased(out, dividend, size);
      out.line(`sar $${logarithm(size) + 1},%rdx`);
    } else {
      writeQuotient(out, dividend, size);
    }
    out.line(`lea (%rdx,%rdx),${result}`);
    if (negative) out.line(`neg ${result}`);
  },
});

function writeRemainder(out: Assembler, result: string, dividend: string, size: bigint): void {
  if (isPowerOfTwo(size)) {
    writeBiased(out, dividend, size);
    out.line(`and $${-2n * size},%rdx`);
  } else {
    writeQuotient(out, dividend, size);
    if (!fits32(2n * size)) move(out, '%rax', `$${2n * size}`);
    out.line(fits32(2n * size) ? `imul $${2n * size},%rdx` : 'imul %rax,%rdx');
  }
  move(out, result, dividend);
  out.line(`sub %rdx,${result}`);
}

const remainderByConstant = (size: bigint): Opcode => ({
  name: `remainder ${size}`,
  tied: 1,
  write: (out, [result], [dividend]) => writeRemainder(out, result, dividend, size),
});

/** Up to here, the product of two remainders is still small enough for the quick way. */
const MAX_QUICK_DIVISOR = 2n ** 20n;

/**
 * Two multiplications do for a dividend that is neither negative nor huge (Lemire, Kaser and Kurz, "Faster remainder
 * by direct computation", 2019). That is longer code but a shorter wait, which is what bounds a tight loop.
 */
const quickRemainder = (size: bigint): Opcode => ({
  name: `quickRemainder ${size}`,
  write(out, [result], [dividend]) {
    const back = out.newLabel();
    const general = out.outOfLine(() => {
      writeRemainder(out, result, dividend, size);
      out.goTo(back);
    });
    move(out, '%rdx', dividend);
    out.line(`shr $${64 - logarithm(2n * size)},%rdx`);
    out.line(`jnz ${general}`);
    move(out, '%rax', `$${2n ** 64n / (2n * size) + 1n}`);
    out.line(`imul ${dividend},%rax`);
    move(out, '%rdx', `$${2n * size}`);
    out.line('mul %rdx');
    move(out, result, '%rdx');
    out.label(back);
  },
});

export function selectDivision(
  selection: Selection,
  { results, operands }: Statement,
  operator: Operator,
  place?: Place,
): void {
  const divisor = integerOf(operands[1]) ?? 0n;
  const size = divisor < 0n ? -divisor : divisor;
  if (size === 0n || (isPowerOfTwo(size) && !fits32(2n * size - 1n))) {
    return selection.add(divide(operator, place), results, [selection.any(operands[0]), selection.value(operands[1])]);
  }
  const quick = selection.inTightLoop && size < MAX_QUICK_DIVISOR && !isPowerOfTwo(size);
  const remainder = quick ? quickRemainder : remainderByConstant;
  const opcode = operator === '/' ? divideByConstant(size, divisor < 0n) : remainder(size);
  selection.add(opcode, results, [selection.value(operands[0])]);
}
