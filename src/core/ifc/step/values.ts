/** The values of one statement. Reading is lenient: a token that means nothing is NaN, and shifts no other. */
import { decodeString, type Decoders } from './strings';
import {
  CLOSE,
  endOfString,
  endsValues,
  HASH,
  isDigit,
  OPEN,
  partsValues,
  pastBlanks,
  QUOTE,
  STAR,
  ZERO,
} from './syntax';

/** #12 */
export class Reference {
  constructor(readonly id: number) {}
}

/** .NOTDEFINED. */
export class Word {
  constructor(readonly word: string) {}
}

/** IFCLENGTHMEASURE(2.5), with the name in upper case. */
export class Typed {
  constructor(
    readonly typeName: string,
    readonly values: Value[],
  ) {}
}

/** `$` and `*` are null, `.T.` and `.F.` are booleans, and `.U.` is a word. */
export type Value = null | boolean | number | string | Reference | Word | Typed | Value[];

const [DOLLAR, PLUS, MINUS, DOT, DOUBLE_QUOTE] = ['$', '+', '-', '.', '"'].map((sign) => sign.charCodeAt(0));
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** No IFC type nests lists more than three deep. */
const DEEPEST_NESTING = 32;

export class ValueReader {
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly decoders: Decoders,
  ) {}

  /** The list that opens at or after `at`. */
  listAt(at: number): Value[] {
    this.at = pastBlanks(this.bytes, at);
    return this.bytes[this.at] === OPEN ? this.list(0) : [];
  }

  private list(nesting: number): Value[] {
    if (nesting > DEEPEST_NESTING) throw new Error(`its lists are nested more than ${DEEPEST_NESTING} deep`);
    const { bytes } = this;
    const values: Value[] = [];
    this.at++;
    for (let isDue = false; ;) {
      const byte = bytes[(this.at = pastBlanks(bytes, this.at))];
      if (endsValues(byte)) break;
      if (partsValues(byte)) {
        if (isDue || values.length === 0) values.push(null);
        this.at++;
      } else {
        values.push(this.value(byte, nesting));
      }
      isDue = partsValues(byte);
    }
    if (bytes[this.at] === CLOSE) this.at++;
    return values;
  }

  private value(byte: number, nesting: number): Value {
    const { bytes } = this;
    if (byte === HASH) return (this.at++, new Reference(this.number()));
    if (isDigit(byte) || byte === MINUS || byte === PLUS) return this.number();
    if (byte === OPEN) return this.list(nesting + 1);
    if (byte === DOLLAR || byte === STAR) return (this.at++, null);
    if (byte === QUOTE) {
      const [start, end] = [this.at + 1, endOfString(bytes, this.at + 1)];
      this.at = end + 1;
      return decodeString(bytes, start, end, this.decoders);
    }
    if (byte === DOT && isDigit(bytes[this.at + 1])) return this.number();
    const token = this.token().toUpperCase();
    if (byte === DOT) return token === '.T.' ? true : token === '.F.' ? false : new Word(token.slice(1, -1));
    if (byte === DOUBLE_QUOTE) return token.slice(1, -1);
    return bytes[this.at] === OPEN ? new Typed(token, this.list(nesting + 1)) : NaN;
  }

  /** Up to the next comma or bracket, without blanks. */
  private token(): string {
    const { bytes } = this;
    let text = '';
    for (let byte; (byte = bytes[(this.at = pastBlanks(bytes, this.at))]) !== OPEN; this.at++) {
      if (endsValues(byte) || partsValues(byte)) break;
      text += String.fromCharCode(byte);
    }
    return text;
  }

  /** Most numbers have few enough digits to be made exactly by one division. */
  private number(): number {
    const { bytes, at: start } = this;
    let [at, digits, decimals] = [bytes[start] === MINUS ? start + 1 : start, 0, -1];
    for (let byte; isDigit((byte = bytes[at])) || (byte === DOT && decimals < 0); at++) {
      if (byte !== DOT) digits = 10 * digits + byte - ZERO;
      if (byte === DOT || decimals >= 0) decimals++;
    }
    const isWhole = partsValues(bytes[at]) || bytes[at] === CLOSE;
    if (!isWhole || at === start || digits > Number.MAX_SAFE_INTEGER || decimals >= POWERS.length)
      return Number(this.token() || NaN);
    this.at = at;
    const size = decimals > 0 ? digits / POWERS[decimals] : digits;
    return bytes[start] === MINUS ? -size : size;
  }
}
