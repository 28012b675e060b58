/** Names in nested scopes, each lookup in constant time. */
export class NestedNames<T> {
  private readonly current = new Map<string, T>();
  private readonly shadowed: (readonly [string, T | undefined])[] = [];

  get(name: string): T | undefined {
    return this.current.get(name);
  }

  set(name: string, value: T): void {
    this.shadowed.push([name, this.current.get(name)]);
    this.current.set(name, value);
  }

  names(): Iterable<string> {
    return this.current.keys();
  }

  entries(): Iterable<[string, T]> {
    return this.current.entries();
  }

  /** What `body` sets is gone afterwards. */
  nested<Result>(body: () => Result): Result {
    const depth = this.shadowed.length;
    const result = body();
    for (const [name, value] of this.shadowed.splice(depth).reverse()) {
      if (value === undefined) this.current.delete(name);
      else this.current.set(name, value);
    }
    return result;
  }
}
