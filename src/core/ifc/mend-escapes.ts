const BACKSLASH = 0x5c;
const QUOTE = 0x27;

/** Every escape that STEP has, then a backslash that starts none. */
const ESCAPES = /\\(?:\\|X\\[\da-f]{2}|X[24]\\[\da-f\s]*\\X0\\|S\\[^]?|P[A-I]\\)|\\/gi;

/** Doubles each backslash that starts no escape, as in a Windows path: web-ifc would drop the whole string. */
export function mendEscapes(bytes: Uint8Array): Uint8Array {
  const decoder = new TextDecoder('latin1');
  const strays: number[] = [];
  for (let from = bytes.indexOf(BACKSLASH); from >= 0;) {
    const end = bytes.indexOf(QUOTE, from);
    if (end < 0) break;
    for (const { 0: escape, index } of decoder.decode(bytes.subarray(from, end)).matchAll(ESCAPES)) {
      if (escape.length === 1) strays.push(from + index);
    }
    from = bytes.indexOf(BACKSLASH, end);
  }
  if (strays.length === 0) return bytes;

  const mended = new Uint8Array(bytes.length + strays.length);
  // Each piece starts with the backslash that ended the one before.
  [0, ...strays].forEach((from, i) => mended.set(bytes.subarray(from, (strays.at(i) ?? Infinity) + 1), from + i));
  return mended;
}
