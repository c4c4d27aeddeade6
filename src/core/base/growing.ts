type Numbers = Uint8Array | Int32Array | Uint32Array | Float64Array;

/** A typed array that is added to. It takes a fraction of a plain array's memory, and none of the collector's time. */
export class Growing<Packed extends Numbers> {
  length = 0;

  constructor(private numbers: Packed) {}

  push(value: number): void {
    if (this.length === this.numbers.length) {
      const more = new (this.numbers.constructor as new (length: number) => Packed)(2 * this.length + 64);
      more.set(this.numbers);
      this.numbers = more;
    }
    this.numbers[this.length++] = value;
  }

  pushAll(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.push(values[i]);
  }

  /** What it holds, in an array of just that size. */
  toArray(): Packed {
    return this.numbers.slice(0, this.length) as Packed;
  }
}
