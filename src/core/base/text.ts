export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** From the byte-order mark, else the zero bytes that UTF-16 gives ASCII, else whether the bytes are valid UTF-8. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return isAscii(bytes) || isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Most IFC is, and this is many times quicker than decoding it. */
function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) if (view.getInt32(at) & 0x80808080) return false;
  return bytes.subarray(at).every((byte) => byte < 0x80);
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
export const decodeWith = (decoder: TextDecoder, bytes: Uint8Array): string =>
  decoder.decode(bytes, { stream: true }) + decoder.decode();

/** The number of bytes in the UTF-8 character that starts here; 0 if none does. */
function utf8LengthAt(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  const length = first < 0x80 ? 1 : first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  for (let next = 1; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** The places of the bytes that are no UTF-8, if most of what is not ASCII is UTF-8, as when text was pasted in. */
function findStrayBytes(bytes: Uint8Array): number[] | undefined {
  const strays: number[] = [];
  let wide = 0;
  for (let at = 0, length; at < bytes.length; at += length || 1) {
    length = utf8LengthAt(bytes, at);
    if (length === 0) strays.push(at);
    else if (length > 1) wide++;
  }
  return wide > strays.length ? strays : undefined;
}

export const isMostlyUtf8 = (bytes: Uint8Array): boolean => findStrayBytes(bytes) !== undefined;

/** Windows-1252, or only its stray bytes if it is mostly UTF-8. */
function decodeLegacy(bytes: Uint8Array): string {
  const [legacy, utf8] = [new TextDecoder('windows-1252'), new TextDecoder()];
  const strays = findStrayBytes(bytes);
  if (!strays) return decodeWith(legacy, bytes);
  const pieces = [-1, ...strays].map(
    (stray, i) =>
      (i ? decodeWith(legacy, bytes.subarray(stray, stray + 1)) : '') +
      utf8.decode(bytes.subarray(stray + 1, strays.at(i))),
  );
  return pieces.join('');
}

export function decodeText(bytes: Uint8Array, encoding = detectEncoding(bytes)): string {
  const text = encoding === 'windows-1252' ? decodeLegacy(bytes) : decodeWith(new TextDecoder(encoding), bytes);
  // A byte-order mark may be doubled, or stand before text that is not Unicode after all.
  return text.replace(/^(\uFEFF|ï»¿)+/, '');
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** "1 clash", "2,500 clashes". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const withoutExtension = (fileName: string): string => fileName.replace(/\.[^.]+$/, '');

/** What follows the last slash or backslash. */
export const withoutFolder = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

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

const LIST = new Intl.ListFormat('en-GB');

/** "A, B and C". */
export const listed = (items: readonly string[]): string => LIST.format(items);

export const safeFileName = (name: string): string => name.trim().replace(/[\\/:*?"<>|\p{Cc}]|^\.*$/gu, '_');
