/** A bounded memo: keeps the most recently used values, so that variants share work and memory stays flat. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  /** If `make` gives nothing, nothing is remembered. */
  get(key: string, make: () => Value): Value {
    const { values } = this;
    const value = values.get(key) ?? make();
    if (value === undefined) return value;
    values.delete(key);
    if (values.set(key, value).size > this.capacity) values.delete(values.keys().next().value!);
    return value;
  }
}
