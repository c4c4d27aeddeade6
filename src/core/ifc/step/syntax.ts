/** The characters of a STEP file, and where its strings, comments and statements end. */

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
export const SPACE = 0x20;
export const HASH = 0x23;
export const QUOTE = 0x27;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const STAR = 0x2a;
const SLASH = 0x2f;
export const ZERO = 0x30;
export const BACKSLASH = 0x5c;
const SEMICOLON = 0x3b;
const LETTER_S = 0x53;
const COMMA = 0x2c;

/** A line may break anywhere, also within a number or a name, and the break means nothing. */
export const isBreak = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

export const isNameByte = (byte: number): boolean => {
  const lower = byte | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(byte) || byte === 0x5f;
};

function pastBreaks(bytes: Uint8Array, at: number): number {
  while (isBreak(bytes[at])) at++;
  return at;
}

/** At the quote that closes the string whose text starts at `at`. */
export function endOfString(bytes: Uint8Array, at: number): number {
  for (const { length } = bytes; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      const next = pastBreaks(bytes, at + 1);
      if (bytes[next] !== QUOTE) return at;
      at = next;
    } else if (byte === BACKSLASH && bytes[at + 1] === BACKSLASH) {
      at++;
    } else if (byte === BACKSLASH && bytes[at + 1] === LETTER_S && bytes[at + 2] === BACKSLASH) {
      // The character after \S\ is text even if it is a quote, which some exporters double there and some do not.
      at += 3;
      const isDoubled = bytes[at] === QUOTE && bytes[at + 1] === QUOTE && ![COMMA, CLOSE].includes(bytes[at + 2]);
      if (isDoubled) at++;
    }
  }
  return at;
}

function pastComment(bytes: Uint8Array, at: number): number {
  for (at += 2; at < bytes.length; at++) if (bytes[at] === STAR && bytes[at + 1] === SLASH) break;
  return at + 2;
}

/** Past spaces and comments. */
export function pastBlanks(bytes: Uint8Array, at: number): number {
  for (;;) {
    const byte = bytes[at];
    if (byte <= SPACE) at++;
    else if (byte === SLASH && bytes[at + 1] === STAR) at = pastComment(bytes, at);
    else return at;
  }
}

/** 1 for a byte that ends no statement, and starts no string or comment. */
const IS_PLAIN = new Uint8Array(256).map((_, byte) => Number(![SEMICOLON, QUOTE, SLASH].includes(byte)));

/** At the semicolon that ends the statement in which `at` is. */
export function endOfStatement(bytes: Uint8Array, at: number): number {
  for (const { length } = bytes; at < length; at++) {
    const byte = bytes[at];
    if (IS_PLAIN[byte]) continue;
    if (byte === SEMICOLON) return at;
    if (byte === QUOTE) at = endOfString(bytes, at + 1);
    else if (byte === SLASH && bytes[at + 1] === STAR) at = pastComment(bytes, at) - 1;
  }
  return bytes.length;
}

export const endsValues = (byte: number | undefined): boolean =>
  byte === CLOSE || byte === SEMICOLON || byte === undefined;

export const partsValues = (byte: number): boolean => byte === COMMA;
