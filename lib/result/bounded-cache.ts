/** Remembers what `compute` gave for the latest `capacity` keys. */
export class BoundedCache<Key, Value extends object> {
  private readonly values = new Map<Key, Value>();

  constructor(
    private readonly capacity: number,
    private readonly compute: (key: Key) => Value,
  ) {}

  get(key: Key): Value {
    let value = this.values.get(key);
    if (value) return value;
    value = this.compute(key);
    if (this.values.size >= this.capacity) this.values.delete(this.values.keys().next().value!);
    this.values.set(key, value);
    return value;
  }
}
