/**
 * What is too large for an update: pictures, the results of runs, and a copy of each model. Each is gzipped, under its
 * reference, its size and a name of the writer's own, so two writers may both store one, and a part is never taken for it.
 */
import { addTo } from '../../base/collections';
import { newGuid } from '../../base/guid';
import { asEntryFault, DATA_FOLDER, DRAFT, EntryFault, pathOf, stampOf, type Entry, type Folder } from './folder';

const FILES = pathOf(DATA_FOLDER, 'files');

/** A sync service may add to the name, before or after. */
const KEPT_NAME = /((?:bytes|run|model)-[\da-f_]+)-(\d+)-/;

const piped = (blob: Blob, through: GenericTransformStream): Promise<Blob> =>
  new Response(blob.stream().pipeThrough(through)).blob();

export class KeptFiles {
  private byRef = new Map<string, Entry[]>();
  private drafts: Entry[] = [];
  /** The stamps of files that have their size and do not unpack. They count as absent, and so are written again. */
  private readonly damaged = new Set<string>();
  /** By reference: why it could not be read, the last time. */
  readonly troubles = new Map<string, EntryFault>();

  constructor(private readonly folder: Folder) {}

  /** The other methods go by what this has found. */
  async list(): Promise<void> {
    const entries = await this.folder.list(FILES);
    [this.byRef, this.drafts] = [new Map<string, Entry[]>(), []];
    for (const entry of entries) {
      const [, ref, size] = KEPT_NAME.exec(entry.name) ?? [];
      if (ref && entry.trouble) this.troubles.set(ref, new EntryFault(pathOf(FILES, entry.name), entry.trouble));
      else if (DRAFT.test(entry.name)) this.drafts.push(entry);
      else if (Number(size) === entry.size && !this.damaged.has(stampOf(entry))) addTo(this.byRef, ref, entry);
    }
  }

  has(ref: string): boolean {
    return this.byRef.has(ref);
  }

  /** Undefined while no sound copy has arrived, or none can be read. */
  async read(ref: string): Promise<Blob | undefined> {
    for (const entry of this.byRef.get(ref) ?? []) {
      const path = pathOf(FILES, entry.name);
      const packed = await this.folder.read(path).catch(asEntryFault);
      if (packed instanceof EntryFault) this.troubles.set(ref, packed);
      else if (packed) {
        const content = await piped(packed, new DecompressionStream('gzip')).catch(() => undefined);
        if (content) return (this.troubles.delete(ref), content);
        this.damaged.add(stampOf(entry));
        this.troubles.set(ref, new EntryFault(path, 'it is damaged.'));
      }
    }
    return undefined;
  }

  async write(ref: string, content: Blob): Promise<void> {
    const packed = await piped(content, new CompressionStream('gzip'));
    const name = `${ref}-${packed.size}-${newGuid().slice(0, 8)}.gz`;
    await this.folder.write(pathOf(FILES, name), packed);
    addTo(this.byRef, ref, { name, isFolder: false, size: packed.size, modified: Infinity });
  }

  /** The paths of such files and of drafts, as far as they were written before `time`. A part of a file may be whole elsewhere. */
  spent(time: number, isSpent: (ref: string) => boolean): string[] {
    return [...[...this.byRef].flatMap(([ref, entries]) => (isSpent(ref) ? entries : [])), ...this.drafts]
      .filter(({ modified, trouble }) => !trouble && modified < time)
      .map(({ name }) => pathOf(FILES, name));
  }
}
