// What the functions of one program share, and the runtime reads (runtime/c/program.h).
import { PositionTable } from '../debug/position-table.js';
import type { Position } from '../debug/positions.js';
import { functionName } from './text.js';

export interface FrameShape {
  readonly words: number;
  readonly residents: number;
  readonly slots: readonly number[];
}

export class Tables {
  /** The users' names. A procedure's first function has the procedure's index, and further parts come last. */
  readonly functions: string[];
  readonly sites: string[] = [];
  readonly shapes: number[] = [];
  readonly prototypes = new Set<string>();
  /** For debugging. */
  readonly positions = new PositionTable();
  readonly sitePositions: number[] = [];
  argumentWords = 0;
  largestFrame = 0;
  private readonly shapeStarts = new Map<string, number>();

  constructor(
    procedureNames: readonly string[],
    /** For each procedure, whether it neither raises nor runs out of fuel. */
    readonly alwaysReturns: readonly boolean[],
  ) {
    this.functions = [...procedureNames];
  }

  nameOf(index: number): string {
    return functionName(index, this.functions[index]);
  }

  addFunction(name: string): number {
    return this.functions.push(name) - 1;
  }

  addSite(functionIndex: number, { words, residents, slots }: FrameShape, position?: Position): number {
    this.sitePositions.push(this.positions.numberOf(position));
    const shape = [words, residents, slots.length, ...slots];
    let start = this.shapeStarts.get(shape.join());
    if (start === undefined) {
      this.shapeStarts.set(shape.join(), (start = this.shapes.length));
      this.shapes.push(...shape);
    }
    return this.sites.push(`{${functionIndex}, ${start}}`) - 1;
  }
}
