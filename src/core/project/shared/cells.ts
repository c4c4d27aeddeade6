/** A project as many small values, each under its path, so that Yjs can merge changes to any two of them. */
import { getOrCreate, memoize } from '../../base/collections';
import { hashWords } from '../../base/hash';

/** One value, the cells under it, or both. */
export class Cell {
  /** JSON; undefined if it was never set, or was cleared. */
  text: string | undefined;
  /** Whether a colleague has changed it, or a cell under it, since the project last took it in. */
  isFresh = false;
  private named: Map<string, Cell> | undefined;

  constructor(
    readonly path = '',
    private readonly parent?: Cell,
  ) {}

  get children(): Iterable<[string, Cell]> {
    return this.named ?? [];
  }

  child(name: string): Cell {
    const create = () => new Cell(this.parent ? `${this.path}/${name}` : name, this);
    return getOrCreate((this.named ??= new Map<string, Cell>()), name, create);
  }

  at(path: string): Cell {
    return path.split('/').reduce((cell: Cell, name) => cell.child(name), this);
  }

  markFresh(): void {
    this.isFresh = true;
    if (!this.parent?.isFresh) this.parent?.markFresh();
  }

  /** Itself and those under it, as far as they pass the test. */
  walk(passes: (cell: Cell) => boolean, found: Cell[] = []): Cell[] {
    if (!passes(this)) return found;
    found.push(this);
    if (this.named) for (const child of this.named.values()) child.walk(passes, found);
    return found;
  }
}

const refOfBytes = memoize((bytes: Uint8Array) => `bytes-${hashWords(bytes)}`);

/** Bytes are replaced by a reference to a file, which `onFile` is told of. */
export function encode(value: unknown, onFile?: (ref: string, bytes: Uint8Array) => void): string | undefined {
  if (typeof value !== 'object') return JSON.stringify(value);
  // The holder is asked, since a Node buffer has been through its own toJSON by now.
  return JSON.stringify(value, function (this: Record<string, unknown>, key, inner: unknown) {
    const own = this[key];
    if (!(own instanceof Uint8Array)) return inner;
    onFile?.(refOfBytes(own), own);
    return { $file: refOfBytes(own) };
  });
}

const FILE = /\{"\$file":"([\w-]+)"\}/g;

/** A user's text cannot pass for one, since its quotes are escaped. */
export const refsIn = ({ text }: Cell): string[] =>
  text?.includes('$file') ? Array.from(text.matchAll(FILE), ([, ref]) => ref) : [];

export const decode = (text: string, files: ReadonlyMap<string, unknown>): unknown =>
  text.includes('$file')
    ? JSON.parse(text, (_, value: { $file?: string } | null) => (value?.$file ? files.get(value.$file) : value))
    : JSON.parse(text);
