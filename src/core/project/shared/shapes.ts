/** How a value is divided into cells. Two changes merge if they are to different cells; of two to one cell, one holds. */
import { unique } from '../../base/collections';
import { decode, encode, refsIn, type Cell } from './cells';

/** Writes one person's changes. */
export interface Pen {
  /** The name of the cell in which this writer vouches for an item. */
  readonly mark: string;
  /** `before` is what the writer saw there. Bytes in a value go to files. */
  set(cell: Cell, value: unknown, before?: unknown): void;
  /** As `set`, with the whole value in a file. */
  setApart(cell: Cell, value: object): void;
  /** Unlike clearing it, this gives way to a colleague who sets it meanwhile. */
  withdraw(cell: Cell): void;
  /** Tells the history that an item came or went, and nothing of what `write` sets in it. */
  announce(cell: Cell, isAdded: boolean, write?: () => void): void;
}

export interface Reading {
  /** By reference: what the files hold that have arrived. */
  files: ReadonlyMap<string, unknown>;
  /** Cells whose files have not. They keep their old values meanwhile. */
  waiting: Cell[];
  /** How many of those had no old value, and so leave their item incomplete. */
  holes: number;
}

/** Undefined stands for a value that is absent. */
export interface Shape {
  write(cell: Cell, before: unknown, after: unknown, pen: Pen): void;
  /** Whatever has not changed is the same object as in `old`. */
  read(cell: Cell, old: unknown, reading: Reading): unknown;
  /** Takes back the change from `before` to `after`, wherever nobody has changed it since. */
  revert(before: unknown, after: unknown, now: unknown): unknown;
}

type Fields = Record<string, unknown>;

export function write(shape: Shape, cell: Cell, before: unknown, after: unknown, pen: Pen): void {
  if (before !== after) shape.write(cell, before, after, pen);
}

export const read = (shape: Shape, cell: Cell, old: unknown, reading: Reading): unknown =>
  cell.isFresh || old === undefined ? shape.read(cell, old, reading) : old;

export const revert = (shape: Shape, before: unknown, after: unknown, now: unknown): unknown =>
  before === after ? now : now === after ? before : shape.revert(before, after, now);

const keysOf = (...records: (object | undefined)[]) => unique(records.flatMap((own) => Object.keys(own ?? {})));

const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** By field, so that what the two share is never looked into. */
const isSame = (p: unknown, q: unknown): boolean =>
  p === q ||
  (isRecord(p) && isRecord(q) ? keysOf(p, q).every((key) => isSame(p[key], q[key])) : encode(p) === encode(q));

/** One cell. */
export const atom: Shape = {
  write(cell, before, after, pen) {
    if (!isSame(before, after)) pen.set(cell, after, before);
  },
  read(cell, old, reading) {
    if (cell.text === undefined) return undefined;
    const refs = refsIn(cell);
    if (old !== undefined && !refs.at(0)?.startsWith('run') && encode(old) === cell.text) return old;
    if (refs.every((ref) => reading.files.has(ref))) return decode(cell.text, reading.files);
    reading.waiting.push(cell);
    if (old === undefined) reading.holes++;
    return old;
  },
  revert: (before, after, now) => (isSame(after, now) && !isSame(before, after) ? before : now),
};

const isSameRun = (p: unknown, q: unknown): boolean =>
  isRecord(p) && isRecord(q) ? keysOf(p, q).every((key) => p[key] === q[key]) : p === q;

/** What a run has found: one cell, which names a file. */
export const apart: Shape = {
  ...atom,
  write(cell, before, after, pen) {
    if (isSameRun(before, after)) return;
    if (isRecord(after)) pen.setApart(cell, after);
    else pen.set(cell, undefined);
  },
  revert: (before, after, now) => (isSameRun(after, now) ? before : now),
};

/** The cell that the other fields of a record share. */
export const REST = '*';

/** Each field is an atom unless `shapes` says otherwise. With `rest`, the fields that are not named share one cell. */
export function record(shapes: Record<string, Shape> = {}, rest?: Shape): Shape {
  const shapeOf = (name: string) => (Object.hasOwn(shapes, name) ? shapes[name] : (rest ?? atom));
  function split(value: unknown): Fields | undefined {
    if (!rest || !value) return value as Fields | undefined;
    const having = (isNamed: boolean) =>
      Object.fromEntries(Object.entries(value).filter(([name]) => Object.hasOwn(shapes, name) === isNamed));
    return { ...having(true), [REST]: having(false) };
  }
  /** `old` itself if no part differs from its own, and undefined for no parts at all. */
  function join(old: unknown, olds: Fields | undefined, names: string[], partOf: (name: string) => unknown): unknown {
    const parts = names.map((name) => [name, partOf(name)] as const);
    if (parts.every(([name, part]) => part === olds?.[name])) return old;
    const given = parts.filter(([, part]) => part !== undefined);
    const fields = given.flatMap((part) => (rest && part[0] === REST ? Object.entries(part[1] as Fields) : [part]));
    return given.length ? Object.fromEntries(fields) : undefined;
  }
  return {
    write(cell, before, after, pen) {
      const [was, is] = [split(before), split(after)];
      for (const name of keysOf(was, is)) write(shapeOf(name), cell.child(name), was?.[name], is?.[name], pen);
    },
    read(cell, old, reading) {
      const olds = split(old);
      const names = unique([...keysOf(olds, shapes), ...Array.from(cell.children, ([name]) => name)]);
      return join(old, olds, names.filter(isFieldName), (name) =>
        read(shapeOf(name), cell.child(name), olds?.[name], reading),
      );
    },
    revert(before, after, now) {
      const [was, is, own] = [before, after, now].map(split);
      return join(now, own, keysOf(was, is, own), (name) =>
        revert(shapeOf(name), was?.[name], is?.[name], own?.[name]),
      );
    },
  };
}

/** Beside an item's fields: its place in its list, and the marks of its writers. */
export const PLACE = '#';
export const MARK = '@';

const isFieldName = (name: string): boolean => name !== PLACE && !name.startsWith(MARK);

const marksOn = (cell: Cell): Cell[] =>
  [...cell.children].flatMap(([name, mark]) => (name.startsWith(MARK) && mark.text ? mark : []));

/**
 * Something that can be added and removed. Each writer who changes it marks it, and removing it withdraws the marks that
 * were seen. So it stays, whole, if one person removes it while another works on it.
 */
export function item(shape: Shape): Shape {
  return {
    write(cell, before, after, pen) {
      if (after === undefined)
        return pen.announce(cell, false, () => marksOn(cell).forEach((own) => pen.withdraw(own)));
      if (before === undefined)
        return pen.announce(cell, true, () => {
          shape.write(cell, before, after, pen);
          pen.set(cell.child(pen.mark), true);
          if (!cell.child(PLACE).text) pen.set(cell.child(PLACE), 0);
        });
      let isChanged = false;
      const set: Pen['set'] = (...given) => ((isChanged = true), pen.set(...given));
      const setApart: Pen['setApart'] = (...given) => ((isChanged = true), pen.setApart(...given));
      shape.write(cell, before, after, { ...pen, set, setApart });
      if (isChanged) pen.set(cell.child(pen.mark), true);
    },
    read(cell, old, reading) {
      if (marksOn(cell).length === 0) return undefined;
      const { holes } = reading;
      const value = shape.read(cell, old, reading);
      const isIncomplete = old === undefined && reading.holes > holes;
      reading.holes = holes;
      return isIncomplete ? undefined : value;
    },
    revert: (before, after, now) =>
      ([before, after, now].includes(undefined) ? atom : shape).revert(before, after, now),
  };
}
