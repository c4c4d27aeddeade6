export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** From the byte-order mark, else the zero bytes that UTF-16 gives ASCII, else whether the bytes are valid UTF-8. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function isUtf8(bytes: Uint8Array): boolean {
  const CHUNK = 1 << 24;
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK) decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** Streamed, because some Node releases decode Windows-1252 as Latin-1 when given the bytes in one call. */
export function decodeText(bytes: Uint8Array, encoding = detectEncoding(bytes)): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** "1 clash", "2,500 clashes". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const withoutExtension = (fileName: string): string => fileName.replace(/\.[^.]+$/, '');

/** Orders "Level 2" before "Level 10". */
export const compareText: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare;

/** The name, or the name with the first number that makes it new: "Ducts (2)". */
export function unusedName(name: string, taken: string[]): string {
  let candidate = name;
  for (let copy = 2; taken.includes(candidate); copy++) candidate = `${name} (${copy})`;
  return candidate;
}

/** "18 Dec 2026, 14:05", in the reader's own time zone. */
export const formatMoment = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
