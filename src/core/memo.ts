/** Remembers the results of costly work by the JSON of its inputs, and forgets the least recently used first. */
export class Memo<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(inputs: unknown, compute: () => Value): Value {
    const key = JSON.stringify(inputs);
    const value = this.values.get(key) ?? compute();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.capacity) this.values.delete(this.values.keys().next().value as string);
    return value;
  }
}
