/** Work that pauses often, so that a page can do it a few milliseconds at a time. */
export type Steps<Result> = Generator<undefined, Result>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}

const ITEMS_PER_STEP = 500;

export function* mapInSteps<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(convert(item, results.length));
    if (results.length % ITEMS_PER_STEP === 0) yield;
  }
  return results;
}

/** A stable merge sort, for lists too long to sort in one step. */
export function* sortInSteps<Item>(items: readonly Item[], compare: (p: Item, q: Item) => number): Steps<Item[]> {
  if (items.length <= 4 * ITEMS_PER_STEP) return items.toSorted(compare);
  const left = yield* sortInSteps(items.slice(0, items.length >> 1), compare);
  yield;
  const right = yield* sortInSteps(items.slice(items.length >> 1), compare);
  let [l, r] = [0, 0];
  return yield* mapInSteps(items, () =>
    r === right.length || (l < left.length && compare(left[l], right[r]) <= 0) ? left[l++] : right[r++],
  );
}
