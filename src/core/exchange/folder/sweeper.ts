/** Removes spent files a few at a time, since OneDrive raises an alarm when more than 200 go at once. */
import type * as Y from 'yjs';
import { asEntryFault, EntryFault, type Folder } from './folder';

const MOST_REMOVED = 100;
/** Between two sweeps, whoever makes them. */
const REST_MS = 3600_000;

export class Sweeper {
  /** Of the last sweep. */
  troubles: EntryFault[] = [];
  private triedAt = -Infinity;
  /** Has `at`: when anyone last removed something, by their clock. */
  private readonly last;

  constructor(
    private readonly folder: Folder,
    doc: Y.Doc,
    private readonly now: () => number,
  ) {
    this.last = doc.getMap<number>('sweep');
  }

  get isDue(): boolean {
    return [this.triedAt, this.last.get('at') ?? -Infinity].every((at) => Math.abs(this.now() - at) >= REST_MS);
  }

  /** True if it has removed any, which changes the document. */
  async sweep(paths: readonly string[]): Promise<boolean> {
    [this.triedAt, this.troubles] = [this.now(), []];
    let removed = 0;
    for (const path of paths) {
      if (removed === MOST_REMOVED || this.troubles.length === MOST_REMOVED) break;
      const fault = await this.folder.remove(path).catch(asEntryFault);
      if (fault instanceof EntryFault)
        this.troubles.push(new EntryFault(path, 'it is no longer needed, but cannot be removed.'));
      else removed++;
    }
    if (removed > 0) this.last.set('at', this.now());
    return removed > 0;
  }
}
