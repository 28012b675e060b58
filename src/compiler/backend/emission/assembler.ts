// Collects the text of the program, and the tables that the runtime reads (runtime/program.h).
import { WORD } from '../layout.js';
import type { Target } from '../machine.js';
import { quoted } from './symbols.js';

export interface FrameSize {
  readonly words: number;
  readonly residents: number;
}

export interface Roots {
  /** A bit for each machine register. */
  readonly registers: number;
  readonly slots: readonly number[];
}

export const NO_ROOTS: Roots = { registers: 0, slots: [] };

export class Assembler {
  readonly code: string[] = [];
  /** Read-only data, aligned to 4 bytes. */
  readonly tables: string[] = [];
  readonly sites: string[] = [];
  readonly texts = new Map<string, string>();
  /** How many words of arguments some call passes in memory. */
  argumentWords = 0;

  /** The label that the code runs into unless it jumps. */
  next: string | undefined;
  /** What is live across the instruction that is being written. */
  roots = NO_ROOTS;

  private labelCount = 0;
  private readonly shapes = new Map<string, string>();
  private frame: FrameSize = { words: 0, residents: 0 };
  private open = false;
  private deferred: (() => void)[] = [];
  private readonly shared = new Map<string, string>();

  constructor(readonly target: Target) {}

  line(text: string): void {
    this.code.push(`\t${text}`);
  }

  newLabel(): string {
    return `.L${this.labelCount++}`;
  }

  label(label = this.newLabel()): string {
    this.code.push(`${label}:`);
    return label;
  }

  goTo(label: string): void {
    if (label !== this.next) this.line(this.target.jumpTo(label));
  }

  /** The label of a C string. */
  text(text: string): string {
    const { literal } = quoted(text);
    const label = this.texts.get(literal) ?? this.newLabel();
    this.texts.set(literal, label);
    return label;
  }

  /** Follows a call during which the collector may run. */
  callSite(): void {
    const { registers, slots } = this.roots;
    const shape = [this.frameWords, this.frame.residents, registers, slots.length, ...slots].join(',');
    let label = this.shapes.get(shape);
    if (label === undefined) {
      this.shapes.set(shape, (label = this.newLabel()));
      this.tables.push(`${label}:\t.long ${shape}`);
    }
    this.sites.push(`\t.long ${this.label()},${label}`);
  }

  /** Puts rarely run code after the procedure, and gives its label. Within one, code with the same `key` is shared. */
  outOfLine(write: () => void, key?: string): string {
    const { open, roots } = this;
    const found = key === undefined ? undefined : this.shared.get(`${open} ${key}`);
    if (found !== undefined) return found;
    const label = this.newLabel();
    if (key !== undefined) this.shared.set(`${open} ${key}`, label);
    this.deferred.push(() => {
      this.assumeFrame(open);
      this.roots = roots;
      this.label(label);
      write();
    });
    return label;
  }

  get frameWords(): number {
    return this.open ? this.frame.words : 0;
  }

  /** Says how the code that follows is reached, and tells debuggers. */
  assumeFrame(open: boolean): void {
    if (open === this.open) return;
    this.open = open;
    if (this.frame.words > 0) this.line(`.cfi_def_cfa_offset ${(this.frameWords + 1) * WORD}`);
  }

  setFrame(open: boolean): void {
    const { words, residents } = this.frame;
    if (open !== this.open && words > 0) this.target.growStack(this, open ? words : -words, open ? residents : 0);
    this.assumeFrame(open);
  }

  procedure(frame: FrameSize, writeBody: () => void): void {
    this.frame = frame;
    this.open = false;
    this.line('.cfi_startproc');
    writeBody();
    this.next = undefined;
    for (const write of this.deferred) write();
    this.deferred = [];
    this.shared.clear();
    this.line('.cfi_endproc');
  }
}
