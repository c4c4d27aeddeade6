/** A 53-bit hash of whole numbers, made without garbage. For telling things apart, never for security. */
export class Printer {
  private low = 0;
  private high = 0;

  start(): this {
    this.low = 0x811c9dc5 | 0;
    this.high = 0x2545f491;
    return this;
  }

  /** Of up to 53 bits. */
  add(whole: number): this {
    this.addWord(whole | 0);
    if (whole !== (whole | 0)) this.addWord(Math.floor(whole / 2 ** 32) | 0);
    return this;
  }

  addWords(words: Int32Array): this {
    for (let i = 0; i < words.length; i++) this.addWord(words[i]);
    return this.add(words.length);
  }

  end(): number {
    // Two more rounds, so that the last word reaches every bit.
    this.addWord(0x27d4eb2f);
    this.addWord(0x165667b1);
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  private addWord(word: number): void {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high ^ word, 0x85ebca77);
    this.low = low ^ (low >>> 15);
    this.high = (((high << 13) | (high >>> 19)) + this.low) | 0;
  }
}

export const checksumOf = ({ buffer, byteOffset, length }: Float64Array): number =>
  new Printer()
    .start()
    .addWords(new Int32Array(buffer, byteOffset, 2 * length))
    .end();

/** Finds prints in a list. One that is there twice names nothing. */
export class PrintIndex {
  /** One more than a place; negative once the print has come again. */
  private readonly slots: Int32Array;

  constructor(private readonly prints: Float64Array) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * prints.length + 2)));
    prints.forEach((print, place) => {
      const slot = this.slotOf(print);
      this.slots[slot] = this.slots[slot] ? -(place + 1) : place + 1;
    });
  }

  /** Negative unless the list has it just once. */
  placeOf(print: number): number {
    return this.slots[this.slotOf(print)] - 1;
  }

  /** In the order of the list. */
  singles(): Float64Array {
    return this.prints.filter((print) => this.placeOf(print) >= 0);
  }

  private slotOf(print: number): number {
    const { slots, prints } = this;
    let slot = print & (slots.length - 1);
    while (slots[slot] !== 0 && prints[Math.abs(slots[slot]) - 1] !== print) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
