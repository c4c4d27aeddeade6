/** From the bytes between a string's quotes to its text. */
import { BACKSLASH, isBreak, QUOTE, SPACE } from './syntax';

export type Decode = (bytes: Uint8Array) => string;

export interface Decoders {
  /** For bytes that stand in the file as they are. */
  raw: Decode;
  /** For bytes written as \X\ or \S\, if the file does not mean Latin-1 by those, as it should. */
  escaped?: Decode;
}

/** A doubled quote or backslash, a run of escaped bytes, a run of wide characters, or a change of page. */
const ESCAPES = /''|\\\\|(?:\\X\\[\da-f]{2}|\\S\\(?:''|[^]))+[@-[\]-~]?|\\X([24])\\([\da-f\s]*)\\X0\\|\\P([A-I])\\/gi;
const ESCAPED_BYTE = /\\X\\(..)|\\S\\('(?=')|[^])'?|([^])/gi;

/** The run takes in a plain letter after it, which in a code page of two bytes a character may be its last byte. */
export const bytesOfRun = (run: string): Uint8Array =>
  Uint8Array.from(run.matchAll(ESCAPED_BYTE), ([, hex, shifted, plain]) =>
    hex ? parseInt(hex, 16) : shifted ? shifted.charCodeAt(0) + 128 : plain.charCodeAt(0),
  );

/** Undefined if the digits do not make whole characters. */
function wideText(digits: string, size: number): string | undefined {
  const codes = (digits.match(new RegExp(`.{1,${size}}`, 'g')) ?? []).map((code) => parseInt(code, 16));
  if (digits.length % size || codes.some((code) => code > 0x10ffff)) return undefined;
  return codes.map((code) => String.fromCodePoint(code)).join('');
}

const latin1: Decode = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** What is no escape, such as the backslash of a Windows path, stays as it is. */
function unescape(text: string, escaped = latin1): string {
  let page: Decode | undefined;
  return text.replace(ESCAPES, (escape, width?: string, digits?: string, letter?: string) => {
    if (escape.length === 2) return escape[0];
    if (!/^\\[XSP]/.test(escape)) return escape;
    if (width) return wideText(digits?.replace(/\s/g, '') ?? '', 2 * Number(width)) ?? escape;
    if (!letter) return ((escape[1] === 'S' && page) || escaped)(bytesOfRun(escape));
    const decoder = new TextDecoder(`iso-8859-${letter.toUpperCase().charCodeAt(0) - 64}`);
    page = (bytes) => decoder.decode(bytes);
    return '';
  });
}

/** Bytes. Shorter text is made faster without a decoder. */
const SHORT = 48;

export function decodeString(bytes: Uint8Array, start: number, end: number, { raw, escaped }: Decoders): string {
  let isPlain = true;
  for (let at = start; isPlain && at < end; at++) {
    const byte = bytes[at];
    isPlain = byte >= SPACE && byte < 0x80 && byte !== QUOTE && byte !== BACKSLASH;
  }
  const own = bytes.subarray(start, end);
  if (isPlain) return own.length < SHORT ? (Reflect.apply(String.fromCharCode, undefined, own) as string) : raw(own);
  return unescape(raw(own.some(isBreak) ? own.filter((byte) => !isBreak(byte)) : own), escaped);
}
