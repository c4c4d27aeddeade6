/**
 * The hash by which a stored project knows its models. It is part of the project format, so what is hashed must stay as it
 * is: the text as UTF-8, with any legacy bytes taken as Windows-1252 and with its escapes in one form.
 */
import { concatenate } from '../../base/collections';
import { hashWords } from '../../base/hash';
import { decodeText } from '../../base/text';
import { BACKSLASH, QUOTE } from './syntax';

/** Every escape that STEP has, then a backslash that starts none. */
const ESCAPES = /\\(?:\\|X\\[\da-fA-F]{2}|X[24]\\[\da-fA-F\s]*\\X0\\|S\\[^]?|P[A-I]\\)|\\/g;
/** After `\S\`: an apostrophe that is doubled as in the rest of a string, rather than followed by the string's end. */
const DOUBLED_QUOTE = /^''(?!\s*[,)])/;

/** What is no escape, such as the backslash of a Windows path, becomes plain text. */
function mended(escape: string): string {
  const asText = escape.replaceAll('\\', '\\\\');
  if (escape.length === 1) return asText;
  if (escape[1] !== 'X') return escape;
  const plain = escape.replace(/\s/g, '').toUpperCase();
  const digits = plain.length - 2 * '\\X0\\'.length;
  return plain[2] === '\\' || digits % (2 * Number(plain[2])) === 0 ? plain : asText;
}

function mendEscapes(bytes: Uint8Array): Uint8Array {
  const [decoder, encoder] = [new TextDecoder('latin1'), new TextEncoder()];
  const pieces: Uint8Array[] = [];
  let done = 0;
  function replace(at: number, length: number, text: string): void {
    pieces.push(bytes.subarray(done, at), encoder.encode(text));
    done = at + length;
  }
  for (let from = bytes.indexOf(BACKSLASH); from >= 0;) {
    const end = bytes.indexOf(QUOTE, from);
    if (end < 0) break;
    for (const { 0: escape, index } of decoder.decode(bytes.subarray(from, end)).matchAll(ESCAPES)) {
      const text = mended(escape);
      if (text !== escape) replace(from + index, escape.length, text);
      else if (escape === '\\S\\' && DOUBLED_QUOTE.test(decoder.decode(bytes.subarray(end, end + 8))))
        replace(end, 1, '');
    }
    from = bytes.indexOf(BACKSLASH, end);
  }
  if (pieces.length === 0) return bytes;

  pieces.push(bytes.subarray(done));
  return concatenate(pieces, (piece) => piece, Uint8Array)[0];
}

/** `bytes` have no byte-order mark. */
export const contentHashOf = (bytes: Uint8Array, isLegacy: boolean): string =>
  hashWords(mendEscapes(isLegacy ? new TextEncoder().encode(decodeText(bytes, 'windows-1252')) : bytes));
