/**
 * Most exporters write a property out again for every element that has it, and fetching a line from web-ifc costs far
 * more than seeing that its text has come before. This only compares text: web-ifc still does all the parsing.
 */
import { Interner } from '../../base/collections';

const SPACE = 0x20;
const HASH = 0x23;
const QUOTE = 0x27;
const STAR = 0x2a;
const SLASH = 0x2f;
const ZERO = 0x30;
const SEMICOLON = 0x3b;
const EQUALS = 0x3d;
const LETTER_S = 0x53;
const BACKSLASH = 0x5c;

/** Just after the string whose text starts at `at`. A doubled quote reads as two strings, which comes to the same. */
function endOfString(bytes: Uint8Array, at: number): number {
  for (; at < bytes.length && bytes[at] !== QUOTE; at++) {
    if (bytes[at] !== BACKSLASH) continue;
    // The character after \S\ is text, even if it is a quote.
    if (bytes[at + 1] === LETTER_S && bytes[at + 2] === BACKSLASH) at += 3;
    else if (bytes[at + 1] === BACKSLASH) at++;
  }
  return at + 1;
}

function endOfComment(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && !(bytes[at] === STAR && bytes[at + 1] === SLASH)) at++;
  return at + 2;
}

/** The semicolon that ends the line in which `at` is, outside any string or comment. */
function endOfLine(bytes: Uint8Array, at: number): number {
  for (const { length } = bytes; at < length;) {
    const byte = bytes[at++];
    if (byte === SEMICOLON) return at - 1;
    if (byte === QUOTE) at = endOfString(bytes, at);
    else if (byte === SLASH && bytes[at] === STAR) at = endOfComment(bytes, at + 1);
  }
  return at;
}

function startsWith(bytes: Uint8Array, at: number, prefix: string): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[at + i] !== prefix.charCodeAt(i)) return false;
  return true;
}

/** By the id of each plain `#12=` line whose class starts with one of `prefixes`: a number that only its copies share. */
export function numberLinesByText(bytes: Uint8Array, prefixes: string[]): Map<number, number> {
  const decoder = new TextDecoder();
  const texts = new Interner<string, undefined>();
  const numbers = new Map<number, number>();
  for (let at = 0, highestId = 0; at < bytes.length; at++) {
    let id = 0;
    while (bytes[at] <= SPACE) at++;
    if (bytes[at] === HASH) for (at++; (bytes[at] ^ ZERO) < 10; at++) id = 10 * id + bytes[at] - ZERO;
    while (bytes[at] === SPACE || bytes[at] === EQUALS) at++;
    const start = at;
    at = endOfLine(bytes, at);
    if (prefixes.some((prefix) => startsWith(bytes, start, prefix)))
      numbers.set(
        id,
        texts.indexOf(decoder.decode(bytes.subarray(start, at)), () => undefined),
      );
    // Of two lines with one id, the later counts.
    else if (id <= highestId) numbers.delete(id);
    highestId = Math.max(highestId, id);
  }
  return numbers;
}
