/**
 * What a run leaves for the next, so that only pairs with a changed element are judged again: the print of every
 * element, and the hits between them. It holds nothing that the models do not give, so losing it costs time alone.
 */
import { checksumOf, PrintIndex } from '../../base/print';
import { pointAt } from '../../geometry/vector';
import { CLASH_KINDS, type Criteria, type PairVerdict } from './pair-judge';

/** Raise it when the engine would judge a pair differently, so that no earlier verdict is kept. */
const ENGINE_VERSION = 1;

/** Doubles: the checksum of the rest, the criteria's print, and the number of prints. Then the prints, and the hits. */
const HEAD = 3;
/** The two prints, the kind, whether it is approximate, the size, the point, and the two ends. */
const HIT = 14;

function printOfCriteria({ duplicatesOnly, tolerance, gap, gaps, betweenModels }: MemoryBasis): number {
  const numbers = Float64Array.from([
    ENGINE_VERSION,
    +duplicatesOnly,
    +betweenModels,
    tolerance,
    gap,
    ...Object.values({ ...gaps }),
  ]);
  return checksumOf(numbers);
}

type MemoryBasis = Criteria & { betweenModels: boolean };

/** A pair by the places of its elements in a list of prints. */
export type Remembered = PairVerdict & { a: number; b: number };

export function writeMemory(basis: MemoryBasis, prints: Float64Array, hits: readonly Remembered[]): Uint8Array {
  const index = new PrintIndex(prints);
  const known = index.singles();
  const kept = hits
    .filter(({ a, b }) => index.placeOf(prints[a]) >= 0 && index.placeOf(prints[b]) >= 0)
    .sort((p, q) => prints[p.a] - prints[q.a] || prints[p.b] - prints[q.b]);
  const numbers = new Float64Array(HEAD + known.length + HIT * kept.length);
  numbers.set([0, printOfCriteria(basis), known.length]);
  numbers.set(known, HEAD);
  kept.forEach(({ a, b, kind, approximate, size, point, ends = [] }, i) =>
    numbers.set(
      [prints[a], prints[b], CLASH_KINDS.indexOf(kind), +approximate, size, ...point, ...ends.flat()],
      HEAD + known.length + HIT * i,
    ),
  );
  numbers[0] = checksumOf(numbers.subarray(1));
  return new Uint8Array(numbers.buffer);
}

export interface Recalled {
  /** 1 for each print that the memory has, and that one element alone has now. */
  isUnchanged: Uint8Array;
  /** Between those. */
  hits: Remembered[];
}

/** Undefined if the memory is damaged, or is of other criteria or another engine. */
export function readMemory(bytes: Uint8Array, basis: MemoryBasis, prints: Float64Array): Recalled | undefined {
  if (bytes.length % 8 !== 0 || bytes.length < 8 * HEAD) return undefined;
  const numbers = new Float64Array(Uint8Array.from(bytes).buffer);
  if (numbers[0] !== checksumOf(numbers.subarray(1)) || numbers[1] !== printOfCriteria(basis)) return undefined;
  const index = new PrintIndex(prints);
  const recalled: Recalled = { isUnchanged: new Uint8Array(prints.length), hits: [] };
  for (const print of numbers.subarray(HEAD, HEAD + numbers[2])) {
    const place = index.placeOf(print);
    if (place >= 0) recalled.isUnchanged[place] = 1;
  }
  for (let at = HEAD + numbers[2]; at < numbers.length; at += HIT) {
    const [a, b] = [index.placeOf(numbers[at]), index.placeOf(numbers[at + 1])];
    if (a < 0 || b < 0) continue;
    const points = numbers.subarray(at + 5, at + HIT);
    const hit: Remembered = {
      a,
      b,
      kind: CLASH_KINDS[numbers[at + 2]],
      size: numbers[at + 4],
      point: pointAt(points, 0),
      approximate: numbers[at + 3] === 1,
    };
    if (hit.kind === 'clearance') hit.ends = [pointAt(points, 1), pointAt(points, 2)];
    recalled.hits.push(hit);
  }
  return recalled;
}
