/** A tab that runs out of memory is ended without a word. A note that outlives it says afterwards what it was reading. */
import { listed } from '../../core/base/text';
import { notify } from '../base/notices';

const KEY = 'plenum-reading';
const unsaved = new Set<string>();

/** Where storage is forbidden there is no note, and no saved project to speak of either. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function noteReading(fileName: string): void {
  withStorage((storage) => storage.setItem(KEY, listed([...unsaved.add(fileName)])));
}

/** Once what was read is saved, or has failed; and when the page is left in the usual way. */
export function clearReadingNote(): void {
  unsaved.clear();
  withStorage((storage) => storage.removeItem(KEY));
}

/** Read before anything of this visit can clear it. */
const leftBehind = withStorage((storage) => storage.getItem(KEY));

export function tellOfCrash(): void {
  if (leftBehind)
    notify(
      `The page stopped while it was opening ${leftBehind}, most likely for lack of memory. The project is as it was before. Close other programs or models, or open the files one at a time.`,
      'error',
    );
  clearReadingNote();
  addEventListener('pagehide', clearReadingNote);
}
