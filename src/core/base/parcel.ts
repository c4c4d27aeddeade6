/**
 * Large plain data with its long arrays in a Blob. Storing it, or sending it to a worker, then copies almost nothing on
 * the thread that does so, and packing and unpacking go in short steps.
 */
import type { Steps } from './steps';

export interface Parcel<Value> {
  /** The value, with a `Slot` in the place of each long array. */
  outline: Value;
  blob: Blob;
}

const KINDS = { Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };

interface Slot {
  $slot: keyof typeof KINDS | 'json';
  /** Where its pieces start in the blob, and where the last one ends. */
  bounds: number[];
}

/** Of a typed array, and of any other: an array this long goes into the blob, in pieces of that length. */
const PIECE = { bytes: 1e6, items: 2000 };
/** A longer list or map is not searched for long arrays. */
const MOST_SEARCHED = 50;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** What JSON gives back as it was, but for fields that are undefined. */
function isJson(value: unknown): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return true;
  if (Array.isArray(value)) return !value.includes(undefined) && value.every(isJson);
  return isRecord(value) && Object.values(value).every((inner) => inner === undefined || isJson(inner));
}

/** The parts of a container that may hold long arrays, and how to make it again of other parts. */
function open(value: unknown): { parts: unknown[]; close: (parts: unknown[]) => unknown } | undefined {
  const paired = <Key>(keys: Iterable<Key>, parts: unknown[]) => [...keys].map((key, i) => [key, parts[i]] as const);
  if (isRecord(value))
    return { parts: Object.values(value), close: (parts) => Object.fromEntries(paired(Object.keys(value), parts)) };
  if (Array.isArray(value) && value.length <= MOST_SEARCHED) return { parts: value, close: (parts) => parts };
  if (value instanceof Map && value.size <= MOST_SEARCHED)
    return { parts: [...value.values()], close: (parts) => new Map(paired(value.keys(), parts)) };
  return undefined;
}

function* piecesOf(value: unknown): Steps<{ kind: Slot['$slot']; pieces: Blob[] } | undefined> {
  const pieces: Blob[] = [];
  if (ArrayBuffer.isView(value) && value.byteLength > PIECE.bytes && value.constructor.name in KINDS) {
    const bytes = new Uint8Array(value.buffer as ArrayBuffer, value.byteOffset, value.byteLength);
    for (let at = 0; at < bytes.length; at += PIECE.bytes) {
      pieces.push(new Blob([bytes.subarray(at, at + PIECE.bytes)]));
      yield;
    }
    return { kind: value.constructor.name as Slot['$slot'], pieces };
  }
  if (!Array.isArray(value) || value.length <= PIECE.items) return undefined;
  for (let at = 0; at < value.length; at += PIECE.items) {
    const items = value.slice(at, at + PIECE.items);
    if (!isJson(items)) return undefined;
    pieces.push(new Blob([JSON.stringify(items)]));
    yield;
  }
  return { kind: 'json', pieces };
}

export function* pack<Value>(value: Value): Steps<Parcel<Value>> {
  const all: Blob[] = [];
  let size = 0;
  function* walk(own: unknown): Steps<unknown> {
    const long = yield* piecesOf(own);
    if (long) {
      all.push(new Blob(long.pieces));
      return { $slot: long.kind, bounds: [size, ...long.pieces.map((piece) => (size += piece.size))] } satisfies Slot;
    }
    const container = open(own);
    if (!container) return own;
    const parts = [];
    for (const part of container.parts) parts.push(yield* walk(part));
    return container.close(parts);
  }
  return { outline: (yield* walk(value)) as Value, blob: new Blob(all) };
}

/** A copy that does not depend on the bytes, nor on a file that they came from. */
export function* copyToBlob(bytes: Uint8Array<ArrayBuffer>): Steps<Blob> {
  return new Blob((yield* piecesOf(bytes))?.pieces ?? [bytes]);
}

export async function unpack<Value>({ outline, blob }: Parcel<Value>): Promise<Value> {
  async function walk(own: unknown): Promise<unknown> {
    if (!isRecord(own) || !('$slot' in own)) {
      const container = open(own);
      return container ? container.close(await Promise.all(container.parts.map(walk))) : own;
    }
    const { $slot: kind, bounds } = own as unknown as Slot;
    if (kind !== 'json') return new KINDS[kind](await blob.slice(bounds[0], bounds.at(-1)).arrayBuffer());
    const pieces = bounds
      .slice(1)
      .map(async (end, index) => JSON.parse(await blob.slice(bounds[index], end).text()) as unknown[]);
    return ([] as unknown[]).concat(...(await Promise.all(pieces)));
  }
  return blob.size ? ((await walk(outline)) as Value) : outline;
}
