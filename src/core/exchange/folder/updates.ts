/**
 * Keeps a Yjs document and a folder of update files in step. A file is known by its content and never by its name, is
 * written once, and is spent only when an older snapshot has all that is in it.
 */
import * as Y from 'yjs';
import { newGuid } from '../../base/guid';
import {
  asEntryFault,
  DATA_FOLDER,
  DRAFT,
  EntryFault,
  folderFault,
  pathOf,
  stampOf,
  type Entry,
  type Folder,
} from './folder';
import { FOLDER_VERSION, readUpdateFile, writeUpdateFile, type Header } from './update-file';

const UPDATES = pathOf(DATA_FOLDER, 'updates');
/** Not the temporary files of browsers and sync services. */
const UPDATE_NAME = /^[^.~].*\.update(?!.*\.(crswap|tmp|part)$)/i;

/** A snapshot is written when this many files are in none. */
const MOST_LOOSE = 150;
/** A snapshot has this long to reach everyone before what it holds is removed. */
const SPREADING_MS = 24 * 3600_000;
/** Chrome makes a file empty and fills it on closing, so one that stays empty for longer is a write that was cut off. */
const FILLING_MS = 10 * 60_000;
/** The rest of a file that is cut short is waited for this long. */
const WAITING_MS = 7 * 24 * 3600_000;
const READ_TOGETHER = 16;

/** By writer: Yjs's clock after the last change that is known. */
type Clocks = Map<number, number>;

interface Known {
  name: string;
  stamp: string;
  modified: number;
  header?: Header;
  isSound: boolean;
  /** Why it could not be read. It is tried again at each pull. */
  trouble?: string;
  /** Until it has been applied. */
  update?: Uint8Array;
}

const isWithin = ({ spans }: Header, clocks: Clocks): boolean =>
  spans.every(([writer, , to]) => to <= (clocks.get(writer) ?? 0));

/**
 * Gives `take` each file whose forerunners are there, and moves the clocks on by it. Yjs would take any order, but would
 * meanwhile show a value as deleted whose successor still waits.
 */
function inCausalOrder<File extends { header: Header }>(
  files: File[],
  clocks: Clocks,
  take?: (file: File) => void,
): Clocks {
  // Any start gives the same. This one is quickest: the latest snapshot, and then as they were written.
  const rankOf = ({ header }: File) => (header.isWhole ? -header.at : header.at);
  let left = files.toSorted((p, q) => rankOf(p) - rankOf(q));
  for (let count = Infinity; left.length < count;) {
    count = left.length;
    left = left.filter((file) => {
      const { spans } = file.header;
      if (spans.some(([writer, from]) => from > (clocks.get(writer) ?? 0))) return true;
      if (!isWithin(file.header, clocks)) take?.(file);
      for (const [writer, , to] of spans) clocks.set(writer, Math.max(to, clocks.get(writer) ?? 0));
      return false;
    });
  }
  return clocks;
}

/** What a newcomer would get from these files. */
const reachOf = (files: { header: Header }[]): Clocks => inCausalOrder(files, new Map());

/** Every transaction on the document must add to it, since one that only deletes does not move its writer's clock. */
export class Updates {
  private files = new Map<string, Known>();
  /** Empty files, and the drafts of writers and browsers. */
  private scraps: Entry[] = [];
  /** This writer's transactions from the clock `from` on. */
  private outbox = { from: 0, updates: [] as Uint8Array[] };

  constructor(
    private readonly folder: Folder,
    private readonly doc: Y.Doc,
    private readonly now: () => number,
  ) {
    doc.on('update', (update, _, __, { local }) => local && this.outbox.updates.push(update));
  }

  get isEmpty(): boolean {
    const isFilling = ({ name, modified }: Entry) => UPDATE_NAME.test(name) && modified > this.now() - FILLING_MS;
    return this.files.size === 0 && !this.scraps.some(isFilling);
  }

  /** The files that cannot be read or are cut short, and whose changes no other file is known to have brought. */
  get troubles(): EntryFault[] {
    const { clocks } = this;
    return [...this.files.values()].flatMap(({ name, modified, header, isSound, trouble }) => {
      if (this.isCutOffHere(name)) return [];
      if (isSound || (header && isWithin(header, clocks)) || (!trouble && modified < this.now() - WAITING_MS))
        return [];
      return new EntryFault(
        pathOf(UPDATES, name),
        `${trouble ?? 'it is cut short.'} A colleague's changes may be missing.`,
      );
    });
  }

  /** Whether changes have come that build on others which have not. */
  get hasGaps(): boolean {
    const { clocks } = this;
    return this.sound.some(({ header }) => !isWithin(header, clocks));
  }

  /** Whether changes are known of that have not been taken in, and may well be soon. */
  get isBehind(): boolean {
    const [{ clocks }, since] = [this, this.now() - SPREADING_MS];
    return [...this.files.values()].some(
      ({ name, header, modified, trouble }) =>
        trouble ?? (modified > since && !(header && isWithin(header, clocks)) && !this.isCutOffHere(name)),
    );
  }

  /** Applies nothing if a newer Plenum has written there. */
  async pull(): Promise<void> {
    const listed = (await this.folder.list(UPDATES)).filter(({ isFolder }) => !isFolder);
    const isScrap = ({ name, size, trouble }: Entry) => !UPDATE_NAME.test(name) || (size === 0 && !trouble);
    const entries = listed.filter((entry) => !isScrap(entry));
    this.scraps = listed.filter(isScrap);
    const files = new Map<string, Known>();
    const read = async (entry: Entry) => {
      const [{ name, modified }, stamp, known] = [entry, stampOf(entry), this.files.get(entry.name)];
      if (known?.stamp === stamp) return void files.set(name, known);
      const path = pathOf(UPDATES, name);
      const blob = entry.trouble
        ? new EntryFault(path, entry.trouble)
        : await this.folder.read(path).catch(asEntryFault);
      if (!blob) return;
      if (blob instanceof EntryFault)
        return void files.set(
          name,
          known?.isSound ? known : { name, stamp: '', modified, isSound: false, trouble: blob.why },
        );
      const { version = 0, header, update } = readUpdateFile(new Uint8Array(await blob.arrayBuffer()));
      if (version > FOLDER_VERSION)
        throw folderFault(
          this.folder.name,
          `was written by a newer Plenum (format version ${version}), and is left as it is. Update Plenum to use it`,
        );
      files.set(name, { name, stamp, modified, header, update, isSound: update !== undefined });
    };
    for (let at = 0; at < entries.length; at += READ_TOGETHER)
      await Promise.all(entries.slice(at, at + READ_TOGETHER).map(read));

    this.files = files;
    const unapplied = this.sound.filter(({ update }) => update);
    if (unapplied.length === 0) return;
    const apply = () =>
      inCausalOrder(unapplied, this.clocks, ({ update }) => update && Y.applyUpdate(this.doc, update));
    const clocks = Y.transact(this.doc, apply, undefined, false);
    for (const file of unapplied) if (isWithin(file.header, clocks)) file.update = undefined;
  }

  /** Whether this writer has done nothing since the last push. */
  get isWritten(): boolean {
    return this.outbox.updates.length === 0;
  }

  /** True if the folder lacks more than this writer's latest changes: it has lost files, or was out of reach before. */
  get needsMending(): boolean {
    const { clientID } = this.doc;
    return this.spans.some(([writer, from, to]) => from < to && (writer !== clientID || from < this.outbox.from));
  }

  /** Writes whatever the document has and the folder lacks, whoever made it. Call it after `pull`. */
  async push(): Promise<void> {
    const { doc, outbox, spans } = this;
    if (spans.every(([, from, to]) => from === to)) return this.snapshotIfDue();
    const update = this.needsMending
      ? Y.encodeStateAsUpdate(doc, Y.encodeStateVector(new Map(spans.map(([writer, from]) => [writer, from]))))
      : Y.mergeUpdates(outbox.updates);
    const [count, from] = [outbox.updates.length, Y.getState(doc.store, doc.clientID)];
    await this.write({ at: this.now(), isWhole: false, spans }, update);
    this.outbox = { from, updates: outbox.updates.slice(count) };
    await this.snapshotIfDue();
  }

  /** The paths of what a snapshot holds, and of what writes that were cut off before `time` have left. */
  spent(time: number): string[] {
    const keeper = this.snapshots(this.now() - SPREADING_MS).at(-1);
    const kept = reachOf(keeper ? [keeper] : []);
    // Of two equal snapshots every writer must keep the same one. Copies differ in name alone, so both stay.
    const held = keeper
      ? this.sound.filter(({ header }) => !(header.isWhole && header.at >= keeper.header.at) && isWithin(header, kept))
      : [];
    // Any other empty or short file may be whole on another computer, from which it would be removed too.
    const left = [
      ...[...this.files.values()].filter(({ name }) => this.isCutOffHere(name)),
      ...this.scraps.filter(({ name, trouble }) => !trouble && DRAFT.test(name)),
    ].filter(({ modified }) => modified < time);
    return [...held, ...left].map(({ name }) => pathOf(UPDATES, name));
  }

  /** Its draft is still beside it, so the writer was stopped, and never took it for written. */
  private isCutOffHere(name: string): boolean {
    const file = this.files.get(name);
    return !file?.isSound && !file?.trouble && this.scraps.some((scrap) => DRAFT.exec(scrap.name)?.[1] === name);
  }

  private snapshots(until: number): (Known & { header: Header })[] {
    return this.sound
      .filter(({ header }) => header.isWhole && header.at <= until)
      .sort((p, q) => p.header.at - q.header.at || (p.name < q.name ? -1 : 1));
  }

  private async snapshotIfDue(): Promise<void> {
    const inSnapshots = reachOf(this.snapshots(Infinity));
    if (this.sound.filter(({ header }) => !isWithin(header, inSnapshots)).length <= MOST_LOOSE || this.hasGaps) return;
    const spans = Array.from(this.clocks, ([writer, to]): Header['spans'][0] => [writer, 0, to]);
    await this.write({ at: this.now(), isWhole: true, spans }, Y.encodeStateAsUpdate(this.doc));
  }

  private async write(header: Header, update: Uint8Array): Promise<void> {
    const name = `${new Date(header.at).toISOString().slice(0, 10)}-${newGuid()}.update`;
    await this.folder.write(pathOf(UPDATES, name), writeUpdateFile(header, update));
    this.files.set(name, { name, stamp: '', modified: header.at, header, isSound: true });
  }

  private get sound(): (Known & { header: Header })[] {
    return [...this.files.values()].filter((file): file is Known & { header: Header } => file.isSound);
  }

  private get clocks(): Clocks {
    return new Map(Array.from(this.doc.store.clients.keys(), (writer) => [writer, Y.getState(this.doc.store, writer)]));
  }

  /** For each writer: how far the folder reaches, and how far the document. */
  private get spans(): Header['spans'] {
    const reach = reachOf(this.sound);
    return Array.from(this.clocks, ([writer, to]) => [writer, Math.min(to, reach.get(writer) ?? 0), to]);
  }
}
