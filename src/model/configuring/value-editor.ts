// The values of parameters while a product is configured, for the terminal and the page.
import { attempt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { namesWhere } from '../feature-model.js';
import { checkedValue, parameterValues, type Parameter } from '../parameters.js';
import type { Configurator } from './configurator.js';
import type { WrittenValues } from './product-yaml.js';

/** A value is remembered while its parameter does not exist, and comes back with it. */
export class ValueEditor {
  private readonly given: Map<string, string>;

  constructor(
    private readonly configurator: Configurator,
    given?: Iterable<readonly [string, string]>,
  ) {
    this.given = new Map(given);
  }

  /** Those that exist with the features selected so far. */
  existing(): Parameter[] {
    const { model, states } = this.configurator;
    const features = namesWhere(model, (index) => states[index] === 'selected' || states[index] === 'forced');
    return [...parameterValues(model, { features }).keys()];
  }

  valueOf({ name, default: usual }: Parameter): string {
    return this.given.get(name) ?? usual;
  }

  isSet({ name }: Parameter): boolean {
    return this.given.has(name);
  }

  /** Gives the reason if the value is not allowed, and then changes nothing. */
  give(parameter: Parameter, text: string): string | undefined {
    const errors: Diagnostic[] = [];
    attempt(errors, () => this.given.set(parameter.name, checkedValue(parameter, text)));
    return errors[0]?.message;
  }

  reset({ name }: Parameter): void {
    this.given.delete(name);
  }

  replace(given: Iterable<readonly [string, string]> = []): void {
    this.given.clear();
    for (const [name, value] of given) this.given.set(name, value);
  }

  written(): WrittenValues {
    return this.existing()
      .filter((parameter) => this.isSet(parameter))
      .map((each) => ({ name: each.name, value: this.valueOf(each), isText: each.type === 'string' }));
  }

  set(): Map<string, string> {
    return new Map(this.written().map(({ name, value }) => [name, value]));
  }
}
