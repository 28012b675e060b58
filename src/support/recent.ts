/** Remembers the values last asked for, so that variants share work and memory still stays flat. */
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
