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

/** 'Text', which is decoded only when it is asked for, since most never is. */
export class Text {
  constructor(
    private readonly reader: ValueReader,
    private readonly start: number,
    private readonly end: number,
  ) {}

  toString(): string {
    return this.reader.textAt(this.start, this.end);
  }
}

/** IFCLENGTHMEASURE(2.5), with the name in upper case. */
export class Typed {
  constructor(
    readonly typeName: string,
    readonly values: Value[],
  ) {}
}

/** `$` and `*` are null, `.T.` and `.F.` are booleans, and `.U.` is a word. */
export type Value = null | boolean | number | string | Text | Reference | Word | Typed | Value[];

const [DOLLAR, PLUS, MINUS, DOT, DOUBLE_QUOTE] = ['$', '+', '-', '.', '"'].map((sign) => sign.charCodeAt(0));
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** No IFC type nests lists more than three deep. */
const DEEPEST_NESTING = 32;

const TEXT_SLOTS = 4096;
/** Bytes. */
const LONGEST_REPEATED = 80;

const isWordByte = (byte: number): boolean => (byte >= 0x41 && byte <= 0x5a) || isDigit(byte) || byte === 0x5f;

const wordOf = (word: string): Value => (word === 'T' ? true : word === 'F' ? false : new Word(word));

export class ValueReader {
  private at = 0;
  /** Short texts by a hash of their bytes, each with where it stood, so that a repeated one is made once. */
  private readonly texts = new Array<string>(TEXT_SLOTS).fill('');
  private readonly places = new Float64Array(2 * TEXT_SLOTS);

  constructor(
    private readonly bytes: Uint8Array,
    private readonly decoders: Decoders,
  ) {}

  /** The list that opens at or after `at`. */
  listAt(at: number): Value[] {
    this.at = pastBlanks(this.bytes, at);
    return this.bytes[this.at] === OPEN ? this.list(0) : [];
  }

  textAt(start: number, end: number): string {
    const { bytes, places } = this;
    const length = end - start;
    if (length > LONGEST_REPEATED) return decodeString(bytes, start, end, this.decoders);
    let hash = length;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const slot = (hash ^ (hash >>> 15)) & (TEXT_SLOTS - 1);
    const known = places[2 * slot];
    let same = places[2 * slot + 1] === length ? 0 : -1;
    while (same >= 0 && same < length && bytes[known + same] === bytes[start + same]) same++;
    if (same === length) return this.texts[slot];
    places[2 * slot] = start;
    places[2 * slot + 1] = length;
    return (this.texts[slot] = decodeString(bytes, start, end, this.decoders));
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
      const start = this.at + 1;
      const end = endOfString(bytes, start);
      this.at = end + 1;
      return new Text(this, start, end);
    }
    if (byte === DOT && isDigit(bytes[this.at + 1])) return this.number();
    // Nearly all words and names of types are in capitals, with no blank or break.
    const start = byte === DOT ? this.at + 1 : this.at;
    let end = start;
    while (isWordByte(bytes[end])) end++;
    if (byte !== DOT && end > start && bytes[end] === OPEN) {
      this.at = end;
      return new Typed(this.textAt(start, end), this.list(nesting + 1));
    }
    if (byte === DOT && bytes[end] === DOT && (partsValues(bytes[end + 1]) || bytes[end + 1] === CLOSE)) {
      this.at = end + 1;
      return wordOf(this.textAt(start, end));
    }
    const token = this.token().toUpperCase();
    if (byte === DOT) return wordOf(token.slice(1, -1));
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
    let at = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let decimals = -1;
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
