/** The IFC files that people and sync services put in a folder, and what the project knows and has chosen about them. */
import type * as Y from 'yjs';
import { groupBy, maxBy } from '../../base/collections';
import { dayOf } from '../../base/dates';
import { resultOrReason } from '../../base/errors';
import { checkSize } from '../../base/files/limits';
import { newGuid } from '../../base/guid';
import { withoutFolder } from '../../base/text';
import { asEntryFault, EntryFault, pathOf, stampOf, type Entry, type Folder } from './folder';
import { keyOfPath, portableName } from './names';
import { walk, type SetAside } from './walk';

export interface Delivery {
  path: string;
  /** See `digestOf`. */
  digest: string;
  modified: number;
}

/** A file or subfolder that cannot be taken as it is. */
export interface Held {
  path: string;
  /** Undefined for a subfolder. */
  stamp: string | undefined;
  /** Undefined for a file that has changed since the last look, or whose end is missing. */
  trouble: string | undefined;
}

export interface Deliveries {
  ready: Delivery[];
  held: Held[];
  setAside: SetAside[];
  /** Whether any file has changed since the last look. */
  isAstir: boolean;
}

/** SHA-256, as hex. */
export async function digestOf(content: Blob): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await content.arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Bytes at each end of a file that tell whether it is whole. */
const END = 1 << 17;

/** A copy may have its full size from the start. A file that is neither IFC nor a zip is left to the reader to explain. */
async function looksWhole(content: Blob): Promise<boolean> {
  const textOf = async (part: Blob) => new TextDecoder('latin1').decode(await part.arrayBuffer());
  const [head, tail] = [await textOf(content.slice(0, END)), await textOf(content.slice(-END))];
  if (head.startsWith('PK')) return tail.includes('PK\x05\x06');
  const [start, end] = [head, tail].map((text) => text.replace(/[\0\r\n]/g, '').toUpperCase());
  return start.includes('ISO-10303-21') ? end.includes('END-ISO-10303-21') : !'ISO-10303-21'.startsWith(start);
}

/** As other computers have it, since sync services keep whole seconds. */
const syncedStampOf = (file: Entry): string => stampOf({ ...file, modified: file.modified - (file.modified % 1000) });

/** In a subfolder that `add` has made. */
const ADDED = /^Added \d{4}-\d\d-\d\d [\da-f]{6}\//;

const excessOf = ({ size }: Entry): string | undefined =>
  resultOrReason(() => void checkSize('', size))?.replace(/^: /, '');

export class Inbox {
  /** The stamps of the last look, each with whether its file was then found to lack its end. */
  private last = new Map<string, boolean>();
  /** By stamp, so that a file which anyone has read is not read again. */
  private readonly digests;
  /** The names of the deliveries that have been taken or turned down: by digest, or by stamp if they could not be read. */
  private readonly handled;
  /** By `keyOfPath`. False overrules what a name suggests. */
  private readonly ignored;
  /** Has `paths`: see `hiddenByChrome`. */
  private readonly hidden;

  constructor(
    private readonly folder: Folder,
    private readonly doc: Y.Doc,
    private readonly now: () => number,
  ) {
    this.digests = doc.getMap<string>('digests');
    this.handled = doc.getMap<string>('deliveries');
    this.ignored = doc.getMap<boolean>('ignored');
    this.hidden = doc.getMap<string>('hidden');
  }

  /** A new file is ready at the second look that finds it the same. */
  async look(): Promise<Deliveries> {
    const { entries, setAside } = await walk(this.folder, (path) => this.isIgnored(path));
    const found: Deliveries = { ready: [], held: [], setAside, isAstir: false };
    const seen = new Map<string, boolean>();
    for (const entry of entries) {
      const { name: path, size, modified } = entry;
      const [stamp, synced] = [stampOf(entry), syncedStampOf(entry)];
      let [digest, trouble] = [this.digests.get(stamp), entry.trouble ?? excessOf(entry)];
      // A write by Chrome that is cut off leaves an empty file, and is made again in another subfolder.
      if (this.handled.has(synced) || (size === 0 && !trouble && ADDED.test(path))) continue;
      const lacksEnd = this.last.get(stamp);
      if (!digest && !trouble && lacksEnd === false) {
        const read = await this.digestIfWhole(entry).catch(asEntryFault);
        if (read instanceof EntryFault) trouble = read.why;
        else digest = read;
      }
      seen.set(stamp, lacksEnd !== undefined && !digest && !trouble);
      found.isAstir ||= lacksEnd === undefined && !digest && !trouble;
      if (digest) found.ready.push({ path, digest, modified });
      else found.held.push({ path, stamp: entry.isFolder ? undefined : synced, trouble });
    }
    this.last = seen;
    return found;
  }

  /** Those that nobody has taken or turned down. A file that is there twice comes once, by the shorter of its names. */
  newAmong({ ready }: Deliveries): Delivery[] {
    const fresh = ready.filter(({ digest }) => !this.handled.has(digest));
    const same = groupBy(fresh, ({ digest }) => digest);
    return fresh.filter((one) => one === maxBy(same.get(one.digest) ?? [], ({ path }) => -withoutFolder(path).length));
  }

  /** So that nobody is offered it again. */
  markHandled({ digest, path }: Pick<Delivery, 'digest' | 'path'>): void {
    this.handled.set(digest, withoutFolder(path));
  }

  /** A file only until it changes, so that the next delivery under its name is not missed. */
  turnDown({ path, stamp }: Held): void {
    if (stamp) this.handled.set(stamp, withoutFolder(path));
    else this.choose(path, true);
  }

  /** Undefined if nobody has chosen. */
  isIgnored(path: string): boolean | undefined {
    return this.ignored.get(keyOfPath(path));
  }

  choose(path: string, isIgnored: boolean): void {
    if (this.isIgnored(path) !== isIgnored) this.ignored.set(keyOfPath(path), isIgnored);
  }

  /** Calls back when anyone ignores a path, or takes that back. */
  onChoice(listener: () => void): void {
    this.ignored.observe(listener);
  }

  /** The paths that the nightly run last saw, and that a page with a picked folder cannot see for itself. */
  get hiddenByChrome(): string[] {
    return this.hidden.get('paths')?.split('\0').filter(Boolean) ?? [];
  }

  set hiddenByChrome(paths: string[]) {
    if (paths.join() !== this.hiddenByChrome.join()) this.hidden.set('paths', paths.join('\0'));
  }

  async read({ path, digest }: Delivery): Promise<File> {
    const content = await this.folder.read(path);
    if (!content || (await digestOf(content)) !== digest)
      throw new EntryFault(path, 'it has just been changed or removed. Try again.');
    return new File([content], withoutFolder(path));
  }

  /** Unless the folder has had it. After a project's start, it goes in a subfolder of the writer's own. */
  async add(file: File, digest: string, isStart: boolean): Promise<undefined> {
    if (this.handled.has(digest)) return;
    const { entries, setAside } = await walk(this.folder, (path) => this.isIgnored(path));
    for (const entry of entries.filter(({ size }) => size === file.size)) {
      const own = this.digests.get(stampOf(entry)) ?? (await this.digestIfWhole(entry).catch(asEntryFault));
      if (own === digest) return;
    }
    const name = portableName(file.name);
    const taken = [
      ...entries.flatMap((one) => (one.size || one.trouble ? one.name : [])),
      ...setAside.map(({ path }) => path),
    ];
    const isFree = isStart && !taken.map(keyOfPath).includes(keyOfPath(name));
    const today = dayOf(new Date(this.now()).toISOString());
    await this.folder.write(pathOf(isFree ? '' : `Added ${today} ${newGuid().slice(0, 6)}`, name), file);
  }

  private async digestIfWhole(file: Entry): Promise<string | undefined> {
    const content = await this.folder.read(file.name);
    if (content?.size !== file.size || !(await looksWhole(content))) return undefined;
    const digest = await digestOf(content);
    this.doc.transact(() => [stampOf(file), syncedStampOf(file)].forEach((stamp) => this.digests.set(stamp, digest)));
    return digest;
  }
}
