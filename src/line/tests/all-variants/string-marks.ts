// What varies inside a string of a Handlebars file makes no further renderings. A mark takes its place in the text,
// and the string constant with marks becomes a string of optional parts.
import type { Machine } from '../../../compiler/execution/machine.js';
import { concatenate } from '../../../compiler/execution/texts.js';
import type { Value } from '../../../compiler/execution/values.js';
import { utf8 } from '../../../compiler/il/machine/host.js';
import { stringValue } from '../../../compiler/syntax/literals.js';
import type { VariantSets } from '../../../model/diagram-conditions.js';
import { codeOf } from '../../handlebars/assemble.js';
import { advance } from '../../handlebars/code-position.js';
import type { Keep } from '../../handlebars/outcomes.js';
import type { Piece } from '../../handlebars/render.js';
import { NeedsValue } from '../../handlebars/values.js';

/** Two code points that Unicode reserves for a program's own use, around a number. */
const [OPEN, CLOSE] = ['\u{10fffe}', '\u{10ffff}'];
const MARK = new RegExp(`(${OPEN}\\d+${CLOSE})`, 'u');

type Part = (machine: Machine) => Value;

export class StringMarks {
  private readonly parts = new Map<string, Part>();
  private readonly nameMark: string;

  constructor(
    private readonly sets: VariantSets,
    productName: Value,
  ) {
    this.nameMark = this.mark(() => productName);
  }

  readonly keep: Keep = (run, start, isLeftOut) => {
    let position = start;
    let text = '';
    const pieces = run.pieces.map((piece): Piece => {
      const { dependsOn, from, when } = piece;
      const isName = dependsOn === 'product' && position.inside === 'string' && !position.pending;
      const matters = dependsOn !== undefined && position.comments === 0;
      if (matters && !isName) throw new NeedsValue(dependsOn, from);
      const kept: Piece = matters ? { kind: 'raw', text: this.nameMark, from, when } : piece;
      const code = codeOf(kept, position);
      [text, position] = [text + code, advance(position, code)];
      return kept;
    });
    if (!isLeftOut) return pieces;
    if (start.inside !== 'string' || start.comments > 0 || text === '') return [];
    const [when, own] = [this.sets.of(run.when), this.text(stringValue(`"${text}"`))];
    const part: Part = (machine) => machine.choices.either(when, typeof own === 'string' ? own : own(machine), '');
    return [{ kind: 'raw', text: this.mark(part), from: run.pieces[0].from, when: run.when }];
  };

  /** The value of a string constant. */
  readonly text = (constant: string): string | Part => {
    if (!constant.includes(OPEN)) return utf8(constant);
    const parts = constant.split(MARK).map((piece) => this.parts.get(piece) ?? utf8(piece));
    return (machine) =>
      concatenate(
        machine.choices,
        parts.map((part) => (typeof part === 'string' ? part : part(machine))),
        machine.when,
      );
  };

  private mark(part: Part): string {
    const mark = `${OPEN}${this.parts.size}${CLOSE}`;
    this.parts.set(mark, part);
    return mark;
  }
}
