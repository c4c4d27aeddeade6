/** A folder that a sync service shares, as the page and the command both see it. See docs/sharing.md. */
import { InputError } from '../../base/errors';

export interface Entry {
  name: string;
  isFolder: boolean;
  /** Bytes, and milliseconds since 1970. Both are 0 for a folder. */
  size: number;
  modified: number;
}

/** Paths have forward slashes. Every failure is an InputError from `folderFault`. */
export interface Folder {
  name: string;
  /** Empty for a subfolder that is not there. Files that `wants` turns down are left out. */
  list(path: string, wants?: RegExp): Promise<Entry[]>;
  /** Undefined if it is not there, since a sync may take a file away at any time. */
  read(path: string): Promise<Blob | undefined>;
  /** Only ever a new file. It makes subfolders, but never the folder itself. */
  write(path: string, content: Blob): Promise<void>;
  remove(path: string): Promise<void>;
}

export const DATA_FOLDER = 'Plenum data';

export const DELIVERY = /\.(ifc|ifczip|frag)$/i;

export const FAULTS = {
  gone: 'cannot be found',
  locked: 'is read-only, or closed to you',
  full: 'is full',
};

export const folderFault = (name: string, cause: string): InputError =>
  new InputError(`The folder "${name}" ${cause}.`);

export const pathOf = (...names: string[]): string => names.filter(Boolean).join('/');

/** Changes whenever the file does. */
export const stampOf = ({ name, size, modified }: Omit<Entry, 'isFolder'>): string => `${name} ${size} ${modified}`;
