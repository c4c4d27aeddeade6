/** What the page shows of the open project's folder. The rest is loaded only for a project that has one. */
import type { Delivery, Held } from '../../core/exchange/folder/inbox';
import type { SetAside } from '../../core/exchange/folder/walk';
import { reportError } from '../base/notices';
import { createSlice } from '../base/slice';
import { useSaving, type Companion, type Saving } from '../storage/autosave';

export interface FolderState {
  /** Undefined for a project that is in this browser alone. */
  name: string | undefined;
  /** Why it could not be read or written, the last time. */
  problem: string | undefined;
  /** Whether the folder has all that was done here. */
  isInStep: boolean;
  /** What has not arrived whole, in words. */
  waiting: string[];
  offered: Delivery[];
  held: Held[];
  setAside: SetAside[];
  /** The paths of those that hold models, or are set aside. */
  subfolders: string[];
  /** What costs the project nothing but should be seen to, in words. */
  remarks: string[];
  /** Grows with the history. */
  revision: number;
}

export const NO_FOLDER: FolderState = {
  ...{ name: undefined, problem: undefined, isInStep: false },
  ...{ waiting: [], offered: [], held: [], setAside: [], subfolders: [], remarks: [], revision: 0 },
};

export const useFolder = createSlice(NO_FOLDER);

export const hasFolder = (): boolean => useFolder.getState().name !== undefined;

/** `resume` is given from above, since the session shows itself through this slice. */
export function followFolders(resume: (found: NonNullable<Saving['found']>) => Promise<Companion | undefined>): void {
  useSaving.subscribe(({ found }, before) => {
    if (!found || found === before.found) return;
    const companion = resume(found);
    companion.catch(reportError);
    useSaving.setState({ companion });
  });
}
