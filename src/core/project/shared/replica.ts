/** One writer's copy of a shared project: a Yjs document, and the plain project that was last in step with it. */
import * as Y from 'yjs';
import { omit, unique } from '../../base/collections';
import { hashText } from '../../base/hash';
import { EMPTY_PROJECT } from '../project';
import { projectSchema } from '../project-schema';
import { toStored, type StoredProject } from '../stored-project';
import { Cell, encode, refsIn } from './cells';
import { Changes, History, readEntry, type HistoryEntry } from './history';
import { FIELDS, LAYOUT, type SharedProject } from './layout';
import { claimsOf, PLENUM } from './numbers';
import { settle } from './settle';
import { MARK, read, write, type Pen, type Reading } from './shapes';

/** What must be stored with a project, beside the document, to go on from it. */
export interface Bookmark {
  /** The paths of cells that it has not taken in. */
  fresh: string[];
  modelKeys: [id: number, key: string][];
}

/** What has changed of a list or a map, since checking all of one takes long. */
function changedPart(old: unknown, value: unknown): unknown {
  if (old instanceof Map && value instanceof Map)
    return new Map([...value].filter(([key, own]) => own !== old.get(key)));
  if (!Array.isArray(old) || !Array.isArray(value)) return value;
  const known = new Set(old);
  return value.filter((own, index) => index === 0 || !known.has(own));
}

export class Replica {
  readonly doc = new Y.Doc();
  readonly root = new Cell();
  readonly history = new History(this.root);
  /** By reference: what this writer's cells name, and the folder may lack. */
  readonly unsent = new Map<string, object>();
  /** Colleagues' entries that have come, until they are taken out. */
  readonly arrivals: unknown[] = [];
  /** A cell that is not in `cells` has its value here. So a second start in a folder that is still syncing overrules nothing. */
  private readonly defaults = this.doc.getMap<string>('defaults');
  private readonly cells = this.doc.getMap<string | null>('cells');
  private readonly claims = this.doc.getMap<number>('numbers');
  private readonly log = this.doc.getArray<string>('history');
  private base: SharedProject = { ...toStored(EMPTY_PROJECT), models: [] };
  private modelKeys = new Map<number, string>();

  constructor(
    private readonly now: () => number,
    stored?: { updates: Uint8Array[]; bookmark: Bookmark; project: StoredProject },
  ) {
    let isRestoring = true;
    for (const map of [this.defaults, this.cells])
      map.observe(({ keysChanged }, { local }) => {
        for (const path of local ? [] : (keysChanged as Set<string>)) {
          const cell = this.root.at(path);
          const text = this.cells.has(path) ? this.cells.get(path) : this.defaults.get(path);
          cell.text = typeof text === 'string' ? text : undefined;
          if (!isRestoring) cell.markFresh();
        }
      });
    this.log.observe((event, { local }) => {
      const added = event.delta.flatMap(({ insert = [] }) => insert as unknown[]);
      this.history.add(added);
      if (!local && !isRestoring) for (const text of added) this.arrivals.push(text);
    });
    Y.transact(this.doc, () => stored?.updates.forEach((update) => Y.applyUpdate(this.doc, update)), undefined, false);
    isRestoring = false;
    if (!stored) return;
    for (const path of stored.bookmark.fresh) this.root.at(path).markFresh();
    this.modelKeys = new Map(stored.bookmark.modelKeys);
    this.assume(stored.project);
  }

  get bookmark(): Bookmark {
    return { fresh: this.freshCells.flatMap(({ path }) => path || []), modelKeys: [...this.modelKeys] };
  }

  get hasBegun(): boolean {
    return this.defaults.size > 0;
  }

  /** The references in the cells that `adopt` would read. */
  get wanted(): string[] {
    return this.freshCells.flatMap(refsIn);
  }

  takeArrivals(): HistoryEntry[] {
    return this.arrivals.splice(0).flatMap(readEntry);
  }

  /** Starts an empty project, in a folder that has none. */
  begin(name: string): void {
    this.base = { ...this.base, name };
    const put = (cell: Cell, text: string | undefined) =>
      text !== undefined && this.defaults.set(cell.path, (cell.text = text));
    this.doc.transact(() => this.writeAll({}, this.base, { ...this.penOf(put, new Changes()), mark: MARK }));
  }

  /** Takes the project for what the cells say, and writes nothing. */
  assume(project: StoredProject): void {
    this.base = this.withKeys(project);
  }

  /** Writes how the project differs from the last one. */
  record(project: StoredProject, by: string): void {
    this.change(this.withKeys(project), by);
  }

  /** The models as the cells have them. */
  peekModels(): StoredProject['models'] {
    const found = LAYOUT.models.read(this.root.child('models'), undefined, { files: new Map(), waiting: [], holes: 0 });
    return projectSchema.shape.models.safeParse(found).data ?? [];
  }

  /** The project with colleagues' changes. Whatever was last recorded must be the project as it is now. */
  adopt(files: ReadonlyMap<string, unknown>): {
    changes: Partial<StoredProject>;
    lacking: string[];
    /** The fields that those files are of. */
    incomplete: string[];
    unsound: string[];
  } {
    const before = this.base;
    const [reading, unsound]: [Reading, string[]] = [{ files, waiting: [], holes: 0 }, []];
    const merged = Object.fromEntries(FIELDS.map((field) => [field, this.readField(field, reading, unsound)]));
    for (const cell of this.freshCells) if (!unsound.includes(cell.path.split('/')[0])) cell.isFresh = false;
    for (const cell of [...reading.waiting, ...unsound.map((field) => this.root.child(field))]) cell.markFresh();
    this.base = merged as unknown as SharedProject;
    this.change(settle(this.base, this.claims), PLENUM);

    const changed = FIELDS.filter((field) => this.base[field] !== before[field]);
    const changes: Partial<StoredProject> = Object.fromEntries(changed.map((field) => [field, this.base[field]]));
    if (changes.models) changes.models = this.models;
    const lacking = reading.waiting.flatMap(refsIn).filter((ref) => !files.has(ref));
    return { changes, lacking, incomplete: unique(reading.waiting.map(({ path }) => path.split('/')[0])), unsound };
  }

  get models(): StoredProject['models'] {
    return this.base.models.map((entry) => omit(entry, 'key')).sort((p, q) => p.id - q.id);
  }

  /** Puts in `unsent` every file that the project can supply. */
  offerFiles(): void {
    const idle = () => {};
    this.writeAll({}, this.base, {
      ...{ mark: MARK, withdraw: idle, announce: (_, __, rest) => rest?.() },
      set: (_, value) => void encode(value, (ref, bytes) => this.unsent.set(ref, bytes)),
      setApart: (cell, value) => cell.isFresh || refsIn(cell).forEach((ref) => this.unsent.set(ref, value)),
    });
  }

  /** Whether a run's file is of a change that has arrived. If no cell names it then, none ever will again. */
  knowsRun(ref: string): boolean {
    const [writer, clock] = ref.slice('run-'.length).split('_').map(Number);
    return ref.startsWith('run-') && Y.getState(this.doc.store, writer) > clock;
  }

  private get freshCells(): Cell[] {
    return this.root.walk(({ isFresh }) => isFresh);
  }

  /** A field that is no sound part of a project stays as it was. */
  private readField(field: keyof SharedProject, reading: Reading, unsound: string[]): unknown {
    const old = this.base[field];
    try {
      const value = read(LAYOUT[field], this.root.child(field), old, reading);
      const part = changedPart(old, value);
      if (value !== old && (!Array.isArray(part) || part.length > 0)) projectSchema.shape[field].parse(part);
      return value ?? (field === 'codeTable' ? undefined : old);
    } catch {
      unsound.push(field);
      return old;
    }
  }

  private withKeys(project: StoredProject): SharedProject {
    const keyOf = ({ id, name, hash }: StoredProject['models'][0]) => this.modelKeys.get(id) ?? hashText(name + hash);
    const models = project.models.map((entry) => ({ ...entry, key: keyOf(entry) }));
    this.modelKeys = new Map(models.map(({ id, key }) => [id, key]));
    return { ...project, models };
  }

  private change(next: SharedProject, by: string): void {
    const { doc, cells, base } = this;
    const changes = new Changes();
    const put = (cell: Cell, text: string | undefined) => {
      cells.set(cell.path, text ?? null);
      cell.text = text;
    };
    doc.transact(() => {
      if (next.topics !== base.topics || next.openings !== base.openings)
        for (const claim of claimsOf(next)) if (!this.claims.has(claim)) this.claims.set(claim, this.now());
      this.writeAll(base, next, this.penOf(put, changes));
      if (changes.all.length)
        this.log.push([JSON.stringify({ at: this.now(), by, changes: changes.all } satisfies HistoryEntry)]);
    });
    this.base = next;
    this.modelKeys = new Map(next.models.map(({ id, key }) => [id, key]));
  }

  private writeAll(before: Partial<SharedProject>, after: SharedProject, pen: Pen): void {
    for (const field of FIELDS) write(LAYOUT[field], this.root.child(field), before[field], after[field], pen);
  }

  private penOf(put: (cell: Cell, text: string | undefined) => unknown, changes: Changes): Pen {
    const { doc, unsent } = this;
    let isQuiet = false;
    const set: Pen['set'] = (cell, value, before) => {
      const to = encode(value, (ref, bytes) => unsent.set(ref, bytes));
      put(cell, to);
      if (!isQuiet) changes.add(cell, { from: encode(before), to });
    };
    return {
      mark: MARK + doc.clientID.toString(36),
      set,
      setApart: (cell, value) => {
        const ref = `run-${doc.clientID}_${Y.getState(doc.store, doc.clientID)}`;
        unsent.set(ref, value);
        set(cell, { $file: ref });
      },
      withdraw: (cell) => {
        if (this.defaults.has(cell.path)) return void put(cell, undefined);
        this.cells.delete(cell.path);
        cell.text = undefined;
        // A transaction that only deletes would not count as news.
        doc.getMap('removals').set(String(doc.clientID), this.now());
      },
      announce(cell, isAdded, rest) {
        const wasQuiet = isQuiet;
        if (!isQuiet) changes.add(cell, { is: isAdded ? 'added' : 'removed' });
        isQuiet = true;
        rest?.();
        isQuiet = wasQuiet;
      },
    };
  }
}
