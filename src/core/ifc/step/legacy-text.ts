import { bytesOfRun } from './strings';
import { BACKSLASH, QUOTE, SPACE } from './syntax';

/** Enough for a sure guess. */
const SAMPLE_BYTES = 1 << 16;

const latin1 = new TextDecoder('latin1');

/** The distinct strings that are not ASCII: as they stand, or with `inEscapes` those written with \X\ and \S\. */
export function sampleLegacyText(bytes: Uint8Array, inEscapes: boolean): Uint8Array {
  const strings = new Map<string, Uint8Array>();
  let size = 0;
  const next = (from: number) => {
    if (inEscapes) return bytes.indexOf(BACKSLASH, from);
    while (from < bytes.length && bytes[from] < 0x80) from++;
    return from < bytes.length ? from : -1;
  };
  for (let at = next(0), end; at >= 0 && size < SAMPLE_BYTES; at = next(end + 1)) {
    end = bytes.indexOf(QUOTE, at);
    if (end < 0) break;
    const own = bytes.subarray(bytes.lastIndexOf(QUOTE, at) + 1, end);
    const text = latin1.decode(own);
    // A string that names its page, or is in Unicode, leaves nothing to guess.
    if (strings.has(text) || (inEscapes && (!/\\[XS]\\/.test(text) || /\\(P[A-I]|X[24])\\/.test(text)))) continue;
    strings.set(text, inEscapes ? bytesOfRun(text) : own);
    size += own.length;
  }
  return Uint8Array.from([...strings.values()].flatMap((own) => [...own, SPACE]));
}
