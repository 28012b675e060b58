// Collects the text of one procedure, and its entries in the tables that the runtime reads (runtime/linux-x64/program.h).
import type { Outline } from '../clusters/cluster.js';
import type { Position } from '../debug/positions.js';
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

/** For debugging: the code from a label on has this position, and a frame of so many words. */
export interface Stretch {
  readonly label: string;
  readonly position: Position | undefined;
  readonly isStep: boolean;
  readonly words: number;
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
  readonly stretches: readonly Stretch[];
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
  private stretches: Stretch[] = [];
  private position?: Position;
  private labelCount = 0;
  private open = false;
  private readonly deferred: (() => void)[] = [];
  private readonly shared = new Map<string, string>();

  constructor(
    readonly target: Target,
    private readonly procedure: Outline,
    private readonly frame: FrameSize,
    private readonly debug = false,
  ) {
    this.moveTo(undefined, true);
  }

  /** Starts a stretch. The procedure's first gets the first position that follows. */
  moveTo(position: Position | undefined, isStep = false): void {
    if (!this.debug) return;
    if (position && !this.position)
      this.stretches = this.stretches.map((each) => ({ ...each, position: each.position ?? position }));
    this.position = position;
    this.stretches.push({ label: this.label(), position, isStep, words: this.frameWords });
  }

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
    const { open, roots, position } = this;
    const sharedAs = `${open} ${key} ${position?.key}`;
    const found = key === undefined ? undefined : this.shared.get(sharedAs);
    if (found !== undefined) return found;
    const label = this.newLabel();
    if (key !== undefined) this.shared.set(sharedAs, label);
    this.deferred.push(() => {
      this.assumeFrame(open);
      this.roots = roots;
      this.label(label);
      this.moveTo(position);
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
    this.moveTo(this.position);
  }

  setFrame(open: boolean): void {
    const { words, residents } = this.frame;
    if (open !== this.open && words > 0) this.target.growStack(this, open ? words : -words, open ? residents : 0);
    this.assumeFrame(open);
  }

  finish(): WrittenProcedure {
    this.next = undefined;
    for (const write of this.deferred) write();
    const { sites, argumentWords, stretches } = this;
    return {
      name: this.procedure.name,
      code: this.code.join('\n'),
      data: this.data.join('\n'),
      sites,
      argumentWords,
      stretches,
    };
  }
}
