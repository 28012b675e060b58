/** Where the live values are: each in a register, in its slot, or in both. The lists are short, so they are searched. */
export class Locations {
  /** The values in registers, and beside them their virtual registers. */
  readonly held: number[] = [];
  readonly registers: number[] = [];
  readonly stored: number[] = [];

  /** -1 if the value is in none. */
  registerOf(value: number): number {
    const at = this.held.indexOf(value);
    return at < 0 ? -1 : this.registers[at];
  }

  hold(value: number, register: number): void {
    this.held.push(value);
    this.registers.push(register);
  }

  freeRegister(value: number): void {
    const at = this.held.indexOf(value);
    removeAt(this.held, at);
    removeAt(this.registers, at);
  }

  freeRegisters(): void {
    this.held.length = this.registers.length = 0;
  }

  forget(value: number): void {
    this.freeRegister(value);
    removeAt(this.stored, this.stored.indexOf(value));
  }

  restrictedTo(values: readonly number[]): Locations {
    const rest = new Locations();
    for (const value of values) {
      const register = this.registerOf(value);
      if (register >= 0) rest.hold(value, register);
      if (this.stored.includes(value)) rest.stored.push(value);
    }
    return rest;
  }
}

/** Does not keep the order. */
export function removeAt(list: number[], index: number): void {
  if (index < 0) return;
  list[index] = list[list.length - 1];
  list.pop();
}
