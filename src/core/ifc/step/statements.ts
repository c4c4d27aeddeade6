/** One pass over a file, which notes where each statement is and of what class. Values are read later, on demand. */
import { Interner } from '../../base/collections';
import { endOfStatement, HASH, isBreak, isDigit, isNameByte, pastBlanks, ZERO } from './syntax';

const EQUALS = 0x3d;

/** Statement `i` has the id `ids[i]` and the class `names[kinds[i]]`, and its values start at `starts[i]`. */
export interface Statements {
  count: number;
  ids: Float64Array;
  kinds: Uint32Array;
  starts: Uint32Array;
  /** In upper case. A statement of several classes at once has the empty name. */
  names: string[];
  /** Where the values of FILE_NAME and the like start. */
  header: Map<string, number>;
  /** How many statements among the data have no id. */
  unreadable: number;
}

function doubled<Numbers extends Float64Array | Uint32Array>(numbers: Numbers): Numbers {
  const more = new (numbers.constructor as new (length: number) => Numbers)(2 * numbers.length);
  more.set(numbers);
  return more;
}

const nameOf = (bytes: Uint8Array, start: number, end: number): string =>
  new TextDecoder().decode(bytes.subarray(start, end)).replace(/\s/g, '').toUpperCase();

/** Bytes that a statement has on average, at the least. */
const USUAL_LENGTH = 64;

const IN_NAME = new Uint8Array(256).map((_, byte) => Number(isNameByte(byte) || isBreak(byte)));

export function findStatements(bytes: Uint8Array): Statements {
  const room = 1 + Math.ceil(bytes.length / USUAL_LENGTH);
  let ids = new Float64Array(room);
  let kinds = new Uint32Array(room);
  let starts = new Uint32Array(room);
  const names = new Interner<string, string>();
  /** By a hash of the name's bytes, with a second one as a check, so that a name is made into text only once. */
  const seen = new Map<number, { check: number; length: number; kind: number }>();
  const header = new Map<string, number>();
  let count = 0;
  let unreadable = 0;

  function kindOf(start: number, end: number, hash: number, check: number): number {
    const known = seen.get(hash);
    if (known?.length === end - start && known.check === check) return known.kind;
    const name = nameOf(bytes, start, end);
    const kind = names.indexOf(name, () => name);
    seen.set(hash, { check, length: end - start, kind });
    return kind;
  }

  for (let at = pastBlanks(bytes, 0); at < bytes.length; at = pastBlanks(bytes, endOfStatement(bytes, at) + 1)) {
    let id = -1;
    if (bytes[at] === HASH) {
      id = 0;
      for (let byte; isDigit((byte = bytes[++at])) || isBreak(byte);) if (byte >= ZERO) id = 10 * id + byte - ZERO;
      at = pastBlanks(bytes, at);
      if (bytes[at] === EQUALS) at = pastBlanks(bytes, at + 1);
      else id = -1;
    }
    const start = at;
    let hash = 0;
    let check = 0;
    for (let byte; IN_NAME[(byte = bytes[at])]; at++) {
      hash = (Math.imul(hash, 31) + byte) & 0x3fffffff;
      check = Math.imul(check ^ byte, 0x01000193);
    }
    if (id < 0) {
      const name = nameOf(bytes, start, at);
      if (count === 0) header.set(name, at);
      else if (!/^(ENDSEC|DATA|END)$/.test(name) && !header.has('END')) unreadable++;
      if (name === 'END') header.set(name, at);
      continue;
    }
    if (count === ids.length) [ids, kinds, starts] = [doubled(ids), doubled(kinds), doubled(starts)];
    ids[count] = id;
    kinds[count] = kindOf(start, at, hash, check >> 2);
    starts[count++] = at;
  }
  return { count, ids, kinds, starts, names: names.rows, header, unreadable };
}
