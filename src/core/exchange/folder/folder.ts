/** A folder that a sync service shares, as the page and the command both see it. See docs/sharing.md. */
import { InputError } from '../../base/errors';

export interface Entry {
  name: string;
  isFolder: boolean;
  /** Bytes, and milliseconds since 1970. Both are 0 for a folder. */
  size: number;
  modified: number;
  /** Why it cannot be looked at, as the cause of an `EntryFault`. */
  trouble?: string;
}

/** Paths have forward slashes. Every failure is an `EntryFault`, or else from `folderFault` and of the whole folder. */
export interface Folder {
  name: string;
  /** Empty for a subfolder that is not there. Files that `wants` turns down are left out. */
  list(path: string, wants?: RegExp): Promise<Entry[]>;
  /** Undefined if it is not there, since a sync may take a file away at any time. */
  read(path: string): Promise<Blob | undefined>;
  /** Only ever a new or empty file. It makes subfolders, but never the folder itself. */
  write(path: string, content: Blob): Promise<void>;
  remove(path: string): Promise<void>;
}

export const DATA_FOLDER = 'Plenum data';

export const DELIVERY = /\.(ifc|ifczip|frag)$/i;

/** What iCloud, Nextcloud and ownCloud may put in the place of a delivery that is online only. */
export const STUB = /^\.?(.+\.(?:ifc|ifczip|frag))\.(?:icloud|nextcloud|owncloud)$/i;

export const DELIVERY_OR_STUB = new RegExp(`${DELIVERY.source}|${STUB.source}`, 'i');

/** What the command and Chrome write to, until a file is whole. The command's has the file's name in it. */
export const DRAFT = /^\.(.+)\.[\da-f]{8}\.tmp$|\.crswap$/;

export const FAULTS = {
  gone: 'cannot be found',
  locked: 'is read-only, or closed to you',
  full: 'is full',
};

export const folderFault = (name: string, cause: string): InputError =>
  new InputError(`The folder "${name}" ${cause}.`);

export const TROUBLES = {
  locked: 'it is open in another program, or closed to you.',
  online: 'it cannot be read. If it is online only, have it kept on this computer.',
};

/** Trouble with one file or subfolder, which holds up no other. */
export class EntryFault extends InputError {
  constructor(
    readonly path: string,
    /** A sentence that follows the path and a colon. */
    readonly why: string,
  ) {
    super(`${path}: ${why}`);
  }
}

/** For `catch`: gives back trouble with one entry, and throws any other on. */
export function asEntryFault(error: unknown): EntryFault {
  if (error instanceof EntryFault) return error;
  throw error;
}

export const pathOf = (...names: string[]): string => names.filter(Boolean).join('/');

/** Changes whenever the file does. */
export const stampOf = ({ name, size, modified }: Pick<Entry, 'name' | 'size' | 'modified'>): string =>
  `${name} ${size} ${modified}`;
