/** The shapes of maps and lists. */
import { unique } from '../../base/collections';
import { hashText } from '../../base/hash';
import { encode, type Cell } from './cells';
import { atom, item, PLACE, read, revert, write, type Pen, type Shape } from './shapes';

type Entries = ReadonlyMap<string, unknown>;

const NONE: Entries = new Map();

/** A Map. An entry is there while it has any value. */
export function table(shape: Shape): Shape {
  function changed(old: Entries, keys: Iterable<string>, valueOf: (key: string) => unknown): Entries {
    let next: Map<string, unknown> | undefined;
    for (const key of keys) {
      const value = valueOf(key);
      if (value === old.get(key)) continue;
      next ??= new Map(old);
      if (value === undefined) next.delete(key);
      else next.set(key, value);
    }
    return next ?? old;
  }
  return {
    write(cell, before = NONE, after = NONE, pen) {
      const [was, is] = [before, after] as Entries[];
      for (const [key, value] of is)
        if (value !== was.get(key)) shape.write(cell.child(encodeURIComponent(key)), was.get(key), value, pen);
      for (const [key, value] of was)
        if (!is.has(key)) shape.write(cell.child(encodeURIComponent(key)), value, undefined, pen);
    },
    read(cell, old = NONE, reading) {
      const cells = new Map<string, Cell>();
      for (const [name, own] of cell.children) if (own.isFresh) cells.set(decodeURIComponent(name), own);
      const entries = old as Entries;
      return changed(entries, cells.keys(), (key) => shape.read(cells.get(key) as Cell, entries.get(key), reading));
    },
    revert(before = NONE, after = NONE, now = NONE) {
      const [was, is, own] = [before, after, now] as Entries[];
      const keys = [...was.keys(), ...[...is.keys()].filter((key) => !was.has(key))];
      return changed(own, keys, (key) => revert(shape, was.get(key), is.get(key), own.get(key)));
    },
  };
}

const placeOf = (cell: Cell): number => Number(cell.child(PLACE).text);

/** Gives places to the new items alone, between their neighbours', unless the others have changed their order. */
function writePlaces(cells: Cell[], isNew: (index: number) => boolean, pen: Pen): void {
  const kept = cells.flatMap((cell, index) => (isNew(index) ? [] : placeOf(cell)));
  const isInOrder = kept.every((place, i) => i === 0 || kept[i - 1] <= place);
  let [last, passed] = [(kept.at(0) ?? 0) - cells.length - 1, 0];
  cells.forEach((cell, index) => {
    if (isInOrder && !isNew(index)) return void (last = kept[passed++]);
    last = isInOrder ? Math.min(last + 1, (last + (kept.at(passed) ?? Infinity)) / 2) : index;
    if (last !== placeOf(cell)) pen.set(cell.child(PLACE), last);
  });
}

/** For items that have no id: a changed one is another one. */
const byContent = (value: unknown): string => hashText(encode(value) ?? '');

/**
 * An array of items, in an order that each writer may change. `tiesBy` orders those that were added at one place, or with
 * `isSorted` all of them.
 */
export function list<Item>(
  keyOf: (item: Item) => string = byContent,
  content = atom,
  tiesBy: (p: Item, q: Item) => number = () => 0,
  isSorted = false,
): Shape {
  const shape = item(content);
  function keyed(items: unknown = []): Map<string, unknown> {
    const byKey = new Map<string, unknown>();
    for (const one of items as Item[]) {
      let key = encodeURIComponent(keyOf(one));
      while (byKey.has(key)) key += '+';
      byKey.set(key, one);
    }
    return byKey;
  }
  const unlessSame = (old: unknown, next: unknown[]): unknown =>
    Array.isArray(old) && old.length === next.length && next.every((one, i) => one === old[i]) ? old : next;
  return {
    write(cell, before, after, pen) {
      const [was, is] = [keyed(before), keyed(after)];
      const keys = [...is.keys()];
      for (const key of unique([...was.keys(), ...keys])) write(shape, cell.child(key), was.get(key), is.get(key), pen);
      if (isSorted || [...was.keys()].filter((key) => is.has(key)).join() === keys.join()) return;
      writePlaces(
        keys.map((key) => cell.child(key)),
        (index) => !was.has(keys[index]),
        pen,
      );
    },
    read(cell, old, reading) {
      const olds = keyed(old);
      const found = [...cell.children].flatMap(([key, own]) => {
        const value = /^[#@]/.test(key) ? undefined : (read(shape, own, olds.get(key), reading) as Item | undefined);
        return value === undefined ? [] : [{ key, value, place: placeOf(own) }];
      });
      found.sort((p, q) => p.place - q.place || tiesBy(p.value, q.value) || (p.key < q.key ? -1 : 1));
      return unlessSame(
        old,
        found.map(({ value }) => value),
      );
    },
    revert(before, after, now) {
      const [was, is, own] = [before, after, now].map(keyed);
      const isOrderKept = [...is.keys()].join() === [...own.keys()].join();
      const keys = isOrderKept ? unique([...was.keys(), ...own.keys()]) : [...own.keys()];
      if (!isOrderKept) [...was.keys()].forEach((key, index) => own.has(key) || keys.splice(index, 0, key));
      const items = keys.map((key) => revert(shape, was.get(key), is.get(key), own.get(key)));
      return unlessSame(
        now,
        items.filter((one) => one !== undefined),
      );
    },
  };
}
