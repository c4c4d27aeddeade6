/** Many short lists of integers in two arrays: list `i` is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  start: Uint32Array;
  items: Uint32Array;
}

export function packLists(count: number, listOf: (index: number) => Iterable<number> | undefined): Lists {
  const start = new Uint32Array(count + 1);
  const items: number[] = [];
  for (let index = 0; index < count; index++) {
    for (const item of listOf(index) ?? []) items.push(item);
    start[index + 1] = items.length;
  }
  return { start, items: Uint32Array.from(items) };
}

/** The values of all rows in one typed array, and where each row starts. */
export function concatenate<Row, Packed extends { set(values: ArrayLike<number>, offset: number): void }>(
  rows: Row[],
  valuesOf: (row: Row) => ArrayLike<number>,
  PackedArray: new (length: number) => Packed,
): [packed: Packed, start: Uint32Array] {
  const runs = rows.map(valuesOf);
  const start = new Uint32Array(runs.length + 1);
  runs.forEach((run, row) => (start[row + 1] = start[row] + run.length));
  const packed = new PackedArray(start[runs.length]);
  runs.forEach((run, row) => packed.set(run, start[row]));
  return [packed, start];
}

export function listAt({ start, items }: Lists, index: number): number[] {
  const list: number[] = [];
  for (let at = start[index]; at < start[index + 1]; at++) list.push(items[at]);
  return list;
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function getOrCreate<K, V>(map: Store<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

/** Remembers a result for as long as its argument lives. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let value = results.get(key);
    if (value === undefined) results.set(key, (value = compute(key)));
    return value;
  };
}

/** Remembers the last result alone, for as long as it is asked for with the same arguments. */
export function memoizeLast<Args extends unknown[], V>(compute: (...args: Args) => V): (...args: Args) => V {
  let last: { args: Args; value: V } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, i) => arg === args[i])) last = { args, value: compute(...args) };
    return last.value;
  };
}

export const withEntry = <K, V>(map: ReadonlyMap<K, V>, key: K, value: V): Map<K, V> => new Map(map).set(key, value);

export const withoutKey = <K, V>(map: ReadonlyMap<K, V>, unwanted: K): Map<K, V> =>
  new Map([...map].filter(([key]) => key !== unwanted));

export function omit<Whole extends object, Key extends keyof Whole>(whole: Whole, key: Key): Omit<Whole, Key> {
  return Object.fromEntries(Object.entries(whole).filter(([own]) => own !== key)) as Omit<Whole, Key>;
}

export function range(count: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < count; index++) indices.push(index);
  return indices;
}

export function sumOf<V>(values: Iterable<V>, amountOf: (value: V) => number): number {
  let sum = 0;
  for (const value of values) sum += amountOf(value);
  return sum;
}

export const addUp = (amounts: Iterable<number>): number => sumOf(amounts, (amount) => amount);

export const unique = <V>(values: Iterable<V>): V[] => [...new Set(values)];

/** The first value with the greatest score. */
export function maxBy<V>(values: Iterable<V>, scoreOf: (value: V) => number): V | undefined {
  let best: V | undefined;
  let bestScore = -Infinity;
  for (const value of values) {
    const score = scoreOf(value);
    if (best !== undefined && !(score > bestScore)) continue;
    best = value;
    bestScore = score;
  }
  return best;
}

/** A table in which each key has one row. */
export class Interner<K, V> {
  readonly rows: V[] = [];
  private readonly indices = new Map<K, number>();

  get keys(): K[] {
    return [...this.indices.keys()];
  }

  indexOf(key: K, create: () => V): number {
    let index = this.indices.get(key);
    if (index === undefined) this.indices.set(key, (index = this.rows.push(create()) - 1));
    return index;
  }
}

/** Union-find over the integers below `count`. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let item = 0; item < count; item++) this.parent[item] = item;
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b);
  }
}

/** The number of the values, which ascend, that are below `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
