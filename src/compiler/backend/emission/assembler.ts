// Collects the text of one procedure, and its entries in the tables that the runtime reads (runtime/linux-x64/program.h).
import type { Outline } from '../clusters/cluster.js';
import { localPrefix, WORD } from '../layout.js';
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

export interface WrittenProcedure {
  readonly name: string;
  readonly code: string;
  /** Read-only: jump tables and the texts of run-time errors. */
  readonly data: string;
  /** The return address of each call that may collect, and the words of its `FrameShape`. */
  readonly sites: readonly { readonly label: string; readonly shape: string }[];
  /** How many words of arguments it passes in memory. */
  readonly argumentWords: number;
}

export class Assembler {
  argumentWords = 0;
  /** The label that the code runs into unless it jumps. */
  next: string | undefined;
  /** What is live across the instruction that is being written. */
  roots: Roots = { registers: 0, slots: [] };

  private readonly code: string[] = [];
  private readonly data: string[] = [];
  private readonly sites: { label: string; shape: string }[] = [];
  private readonly texts = new Map<string, string>();
  private labelCount = 0;
  private open = false;
  private readonly deferred: (() => void)[] = [];
  private readonly shared = new Map<string, string>();

  constructor(
    readonly target: Target,
    private readonly procedure: Outline,
    private readonly frame: FrameSize,
  ) {}

  line(text: string): void {
    this.code.push(`\t${text}`);
  }

  newLabel(): string {
    return localPrefix(this.procedure.index) + this.labelCount++;
  }

  label(label = this.newLabel()): string {
    this.code.push(`${label}:`);
    return label;
  }

  goTo(label: string): void {
    if (label !== this.next) this.line(this.target.jumpTo(label));
  }

  /** Gives the label of a C string. */
  text(text: string): string {
    let label = this.texts.get(text);
    if (label === undefined) {
      this.texts.set(text, (label = this.newLabel()));
      this.data.push(`${label}:\t.asciz ${quoted(text).literal}`);
    }
    return label;
  }

  /** Gives the label of a table of addresses. */
  table(labels: readonly string[]): string {
    const label = this.newLabel();
    this.data.push(`\t.p2align 3\n${label}:\t.quad ${labels}`);
    return label;
  }

  /** Follows a call during which the collector may run. */
  callSite(): void {
    const { registers, slots } = this.roots;
    const shape = [this.frameWords, this.frame.residents, registers, slots.length].concat(slots).join();
    this.sites.push({ label: this.label(), shape });
  }

  /** Puts rarely run code after the procedure, and gives its label. Code with the same `key` is shared. */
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

  finish(): WrittenProcedure {
    this.next = undefined;
    for (const write of this.deferred) write();
    const { sites, argumentWords } = this;
    return { name: this.procedure.name, code: this.code.join('\n'), data: this.data.join('\n'), sites, argumentWords };
  }
}
