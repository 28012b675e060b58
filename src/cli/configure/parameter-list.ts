// What each key does in the list of parameters. No input or output here.
import type { ValueEditor } from '../../model/configuring/value-editor.js';
import type { Parameter } from '../../model/parameters.js';
import { edited } from './edited.js';

export class ParameterList {
  private place = 0;
  /** The value being typed, if one is. */
  typed?: string;
  /** Why that value was not taken. Shown until the next key. */
  refusal?: string;

  constructor(readonly values: ValueEditor) {}

  /** The one under the cursor. The list is shown only while it has some. */
  get current(): Parameter {
    const existing = this.values.existing();
    return existing[Math.min(this.place, existing.length - 1)];
  }

  /** Tells whether the list stays open. */
  press(key: string, text: string | undefined): boolean {
    const { values, current, typed } = this;
    const existing = values.existing();
    this.refusal = undefined;
    if (typed !== undefined) {
      if (key === 'return') this.refusal = values.give(current, typed);
      const isDone = key === 'escape' || (key === 'return' && !this.refusal);
      this.typed = isDone ? undefined : edited(typed, key, text);
    } else if (key === 'up' || key === 'k') this.place = Math.max(0, existing.indexOf(current) - 1);
    else if (key === 'down' || key === 'j') this.place = Math.min(existing.length - 1, existing.indexOf(current) + 1);
    else if (key === 'backspace' || key === 'delete') values.reset(current);
    else if (key === 'return' || key === 'space') this.change(current);
    else if (key === 'escape' || key === 'p' || key === 'q') return false;
    return true;
  }

  /** Goes to the next of a few values, or starts typing one of many. */
  private change(parameter: Parameter): void {
    const few = parameter.choices ?? (parameter.type === 'bool' ? ['false', 'true'] : undefined);
    const value = this.values.valueOf(parameter);
    if (few) this.values.give(parameter, few[(few.indexOf(value) + 1) % few.length]);
    else this.typed = value;
  }
}
