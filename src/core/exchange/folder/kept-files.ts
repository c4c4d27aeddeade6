/**
 * What is too large for an update: pictures, the results of runs, and a copy of each model. Each is gzipped, under its
 * reference, its size and a name of the writer's own, so two writers may both store one, and a part is never taken for it.
 */
import { addTo } from '../../base/collections';
import { newGuid } from '../../base/guid';
import { DATA_FOLDER, pathOf, type Entry, type Folder } from './folder';

const FILES = pathOf(DATA_FOLDER, 'files');

/** A sync service may add to the name, before or after. */
const KEPT_NAME = /((?:bytes|run|model)-[\da-f_]+)-(\d+)-/;

const piped = (blob: Blob, through: GenericTransformStream): Promise<Blob> =>
  new Response(blob.stream().pipeThrough(through)).blob();

export class KeptFiles {
  private readonly byRef = new Map<string, Entry[]>();

  private constructor(private readonly folder: Folder) {}

  /** As the folder has them now. */
  static async in(folder: Folder): Promise<KeptFiles> {
    const kept = new KeptFiles(folder);
    for (const entry of await folder.list(FILES)) {
      const [, ref, size] = KEPT_NAME.exec(entry.name) ?? [];
      if (Number(size) === entry.size) addTo(kept.byRef, ref, entry);
    }
    return kept;
  }

  has(ref: string): boolean {
    return this.byRef.has(ref);
  }

  /** Undefined while no sound copy has arrived. */
  async read(ref: string): Promise<Blob | undefined> {
    for (const { name } of this.byRef.get(ref) ?? []) {
      const packed = await this.folder.read(pathOf(FILES, name));
      const content = await (packed && piped(packed, new DecompressionStream('gzip')).catch(() => undefined));
      if (content) return content;
    }
    return undefined;
  }

  async write(ref: string, content: Blob): Promise<void> {
    const packed = await piped(content, new CompressionStream('gzip'));
    const name = `${ref}-${packed.size}-${newGuid().slice(0, 8)}.gz`;
    await this.folder.write(pathOf(FILES, name), packed);
    addTo(this.byRef, ref, { name, isFolder: false, size: packed.size, modified: Infinity });
  }

  /** Of those that were written before `time`. */
  async removeWhere(time: number, isSpent: (ref: string) => boolean): Promise<void> {
    for (const [ref, entries] of this.byRef)
      for (const { name, modified } of entries)
        if (modified < time && isSpent(ref)) await this.folder.remove(pathOf(FILES, name));
  }
}
