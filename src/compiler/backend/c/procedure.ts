// Writes a procedure as one C function for each of its parts.
import type { Position } from '../debug/positions.js';
import { sequenceMoves } from '../emission/parallel-move.js';
import { isRegister, isSlot, JUMP, MOVE, type Location, type Operand } from '../machine.js';
import type { ColouredProcedure } from '../registers/colour.js';
import { functionText, type FunctionBody } from './function.js';
import { tileOf, type Part, type Stretch } from './parts.js';
import type { Tables } from './tables.js';
import { stringLiteral } from './text.js';
import { PARAMETER_COUNT, VARIABLES, type Writer } from './writer.js';

const labelOf = (block: number, from = 0): string => (from === 0 ? `b${block}` : `b${block}_${from}`);

export const needsFuel = ({ blocks }: ColouredProcedure, parts: readonly Part[]): boolean =>
  parts.length > 1 || blocks.some(({ instructions }) => instructions.some((made) => tileOf(made).entersCode));

class ProcedureWriter implements Writer {
  readonly procedure: number;
  readonly frameWords: number;
  readonly residents: number;
  private readonly bodies: FunctionBody[];
  private readonly homes = new Map<string, FunctionBody>();
  /** The site by which other parts reach a label. */
  private readonly crossings = new Map<string, number>();
  private body: FunctionBody;
  private position?: Position;
  private roots: readonly Location[] = [];

  constructor(
    private readonly code: ColouredProcedure,
    private readonly parts: readonly Part[],
    private readonly tables: Tables,
  ) {
    [this.procedure, this.frameWords, this.residents] = [code.index, code.frame.words, code.frame.residents];
    this.bodies = parts.map((part, at) => {
      const index = at === 0 ? code.index : tables.addFunction(code.name);
      const runsOnce = code.index === 0 && part.every(({ block }) => code.schedule.depths[block] === 0);
      const body: FunctionBody = {
        index,
        lines: [],
        usedLabels: new Set(),
        entries: new Map(),
        crosses: false,
        runsOnce,
      };
      for (const { block, from } of part) this.homes.set(labelOf(block, from), body);
      return body;
    });
    this.body = this.bodies[0];
  }

  write(): string {
    const { code, parts, tables, frameWords } = this;
    parts.forEach((part, at) => {
      this.body = this.bodies[at];
      for (const stretch of part) this.writeStretch(stretch);
    });
    tables.largestFrame = Math.max(tables.largestFrame, frameWords + 1);
    const variableCount = code.colours.reduce((count, colour) => Math.max(count, colour + 1), 0);
    const outline = { frameWords, variableCount, needsFuel: needsFuel(code, parts), isCut: parts.length > 1 };
    return this.bodies.map((body, at) => functionText(tables.nameOf(body.index), body, outline, at === 0)).join('\n');
  }

  private readonly nameOf = (operand: Operand): string => {
    if (typeof operand === 'string') return operand;
    return operand >= 0 ? VARIABLES[this.code.colours[operand]] : `sp[${this.code.frame.slots[~operand]}]`;
  };

  private writeStretch({ block, from, to }: Stretch): void {
    const { blocks } = this.code;
    const { instructions, targets } = blocks[block];
    const labels = targets.map((target) => labelOf(target));
    this.body.lines.push({ label: labelOf(block, from) });
    for (const instruction of instructions.slice(from, to)) {
      const { opcode, results, operands, roots } = instruction;
      const names = operands.map(this.nameOf);
      this.roots = roots ?? [];
      if (opcode === MOVE) this.move(results.map(this.nameOf), names);
      else if (opcode !== JUMP) tileOf(instruction).write(this, results.map(this.nameOf), names, labels);
      else {
        this.move(blocks[targets[0]].parameters.map(this.nameOf), names);
        this.line(this.goTo(labels[0]));
      }
    }
    if (to < instructions.length) this.line(this.goTo(labelOf(block, to)));
  }

  line(text: string): void {
    this.body.lines.push(text);
  }

  moveTo(position: Position): void {
    this.position = position;
    if (position.line > 0)
      this.body.lines.push({ directive: `#line ${position.line} ${stringLiteral(position.path)}` });
    this.line(`polyr_debug_frame = sp; polyr_debug_position = ${this.tables.positions.numberOf(position)};`);
  }

  move(to: readonly string[], from: readonly string[]): void {
    sequenceMoves(to, from, 't', (target, source) => target !== source && this.line(`${target} = ${source};`));
  }

  goTo(label: string): string {
    const home = this.homes.get(label)!;
    home.usedLabels.add(label);
    if (home === this.body) return `goto ${label};`;
    let site = this.crossings.get(label);
    if (site === undefined) {
      this.crossings.set(label, (site = this.tables.addSite(home.index, { words: 0, residents: 0, slots: [] })));
      home.entries.set(site, label);
    }
    this.body.crosses = true;
    return `{ t = ${site}; goto cross; }`;
  }

  liveVariables(): string[] {
    return this.roots.filter(isRegister).map(this.nameOf);
  }

  site(): number {
    const { words, residents, slots } = this.code.frame;
    const live = this.roots.filter(isSlot).map((root) => slots[~root]);
    return this.tables.addSite(this.body.index, { words, residents, slots: live.sort((a, b) => a - b) }, this.position);
  }

  resumeHere(site: number): void {
    const label = `s${site}`;
    this.body.entries.set(site, label);
    this.body.usedLabels.add(label);
    this.body.lines.push({ label });
  }

  argument(position: number): string {
    this.tables.argumentWords = Math.max(this.tables.argumentWords, position - PARAMETER_COUNT + 1);
    return `arguments[${position - PARAMETER_COUNT}]`;
  }

  callee(procedure: number): { name: string; alwaysReturns: boolean } {
    return { name: this.tables.nameOf(procedure), alwaysReturns: this.tables.alwaysReturns[procedure] };
  }

  declare(prototype: string): void {
    this.tables.prototypes.add(prototype);
  }
}

export function writeProcedure(procedure: ColouredProcedure, parts: readonly Part[], tables: Tables): string {
  return new ProcedureWriter(procedure, parts, tables).write();
}
