// The registers and the calling convention. runtime/linux-x64/x64.S saves the registers in this order.
//
// Arguments and results travel in REGISTERS, in order, and a call overwrites them all. A procedure raises by returning
// the exception as its result with the carry flag set: handlers cost nothing to enter, and every call is paired with
// a return, as the processor predicts. %rax and %rdx are scratch registers within one tile, which spares the allocator
// the demands of multiplication and division. %r15 points at the newest object.

export const REGISTERS = ['%rdi', '%rsi', '%rcx', '%r8', '%r9', '%r10', '%r11', '%rbx', '%rbp', '%r12', '%r13', '%r14'];

export const C_ARGUMENTS = ['%rdi', '%rsi', '%rdx', '%rcx', '%r8', '%r9'];

const LOWER_HALVES = new Map(
  [...REGISTERS, '%rax', '%rdx'].map((name) => [name, /\d/.test(name) ? `${name}d` : name.replace('r', 'e')]),
);

/** Writing it clears the upper half, in a shorter instruction. */
export const lowerHalf = (register: string): string => LOWER_HALVES.get(register) ?? register;

export const isRegisterName = (operand: string): boolean => operand[0] === '%';
export const isImmediate = (operand: string): boolean => operand[0] === '$';
export const isMemory = (operand: string): boolean => !isRegisterName(operand) && !isImmediate(operand);

export const fits32 = (word: bigint): boolean => word >= -0x80000000n && word <= 0x7fffffffn;

/** Only a move to a register takes such an immediate. Addresses are never wide: the program lies below 2 GiB. */
export const isWide = (operand: string): boolean =>
  operand.length > 10 && isImmediate(operand) && operand[1] !== '.' && !fits32(BigInt(operand.slice(1)));
