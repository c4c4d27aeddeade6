const SLOTS = 1024;

/** Remembers up to a thousand values by whole numbers, each in the one slot that its number has. */
export class Recent<Value> {
  private readonly keys = new Float64Array(SLOTS).fill(-1);
  private readonly values = new Array<Value>(SLOTS);

  get(key: number, create: (key: number) => Value): Value {
    const slot = key & (SLOTS - 1);
    if (this.keys[slot] === key) return this.values[slot];
    const value = create(key);
    this.keys[slot] = key;
    return (this.values[slot] = value);
  }
}
