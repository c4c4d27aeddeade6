/** A folder that the user has picked, where the browser has a picker. */
import { messageOf } from '../../core/base/errors';
import { EntryFault, FAULTS, folderFault, TROUBLES, type Entry, type Folder } from '../../core/exchange/folder/folder';

/** What the compiler's types lack. */
interface Handle extends FileSystemDirectoryHandle {
  requestPermission?(options: { mode: 'readwrite' }): Promise<PermissionState>;
}
const { showDirectoryPicker } = window as { showDirectoryPicker?: (options: object) => Promise<Handle> };

export const hasPicker = showDirectoryPicker !== undefined;

const nameOf = (error: unknown): string => (error as Error).name;

/** Undefined if the user cancels. */
export const pickFolder = async (): Promise<FileSystemDirectoryHandle | undefined> =>
  showDirectoryPicker?.call(window, { id: 'project', mode: 'readwrite' }).catch((error: unknown) => {
    if (nameOf(error) !== 'AbortError') throw error;
    return undefined;
  });

/** The browser asks again after a restart, and only upon a click. */
export const askForAccess = async (handle: FileSystemDirectoryHandle): Promise<unknown> =>
  (handle as Handle).requestPermission?.({ mode: 'readwrite' });

const CAUSES: Record<string, string | undefined> = {
  NotFoundError: FAULTS.gone,
  NotAllowedError: 'needs your permission again: click "Not shared" at the top',
  NoModificationAllowedError: FAULTS.locked,
  QuotaExceededError: FAULTS.full,
};

const ENTRY_CAUSES: Record<string, string | undefined> = {
  NotReadableError: 'it cannot be read. It may be open in another program, closed to you, or online only.',
  NoModificationAllowedError: TROUBLES.locked,
  TypeError: 'the browser refuses this name. Rename it.',
};

const troubleOf = (error: unknown): string =>
  ENTRY_CAUSES[nameOf(error)] ?? `it cannot be read: ${messageOf(error).replace(/\.$/, '')}.`;

function unlessAbsent(error: unknown): undefined {
  if (nameOf(error) !== 'NotFoundError') throw error;
}

export class PickedFolder implements Folder {
  readonly name: string;

  constructor(private readonly root: FileSystemDirectoryHandle) {
    this.name = root.name;
  }

  list(path: string, wants = /./): Promise<Entry[]> {
    return this.explained(path, async () => {
      const folder = await this.find(path.split('/').filter(Boolean));
      const entries: Promise<Entry[]>[] = [];
      for await (const child of folder?.values() ?? []) {
        const { name } = child;
        if (child.kind === 'directory') entries.push(Promise.resolve([{ name, isFolder: true, size: 0, modified: 0 }]));
        else if (wants.test(name))
          entries.push(
            child.getFile().then(
              ({ size, lastModified }) => [{ name, isFolder: false, size, modified: lastModified }],
              (error: unknown) =>
                nameOf(error) === 'NotFoundError'
                  ? []
                  : [{ name, isFolder: false, size: 0, modified: 0, trouble: troubleOf(error) }],
            ),
          );
      }
      return (await Promise.all(entries)).flat();
    });
  }

  /** At once, since a file that is locked or online only fails no sooner than its bytes are asked for. */
  read(path: string): Promise<Blob | undefined> {
    return this.inParentOf(path, false, (parent, name) =>
      parent
        .getFileHandle(name)
        .then(async (handle) => new Blob([await (await handle.getFile()).arrayBuffer()]))
        .catch(unlessAbsent),
    );
  }

  async write(path: string, content: Blob): Promise<void> {
    await this.inParentOf(path, true, async (parent, name) => {
      const handle = await parent.getFileHandle(name, { create: true });
      if ((await handle.getFile()).size > 0) throw new Error(`${path} is there already`);
      try {
        await content.stream().pipeTo(await handle.createWritable());
      } catch (error) {
        await parent.removeEntry(name).catch(() => {});
        throw error;
      }
    });
  }

  async remove(path: string): Promise<void> {
    await this.inParentOf(path, false, (parent, name) => parent.removeEntry(name).catch(unlessAbsent));
  }

  private inParentOf<Result>(
    path: string,
    create: boolean,
    work: (parent: FileSystemDirectoryHandle, name: string) => Promise<Result>,
  ): Promise<Result | undefined> {
    const names = path.split('/');
    const inParent = async () => {
      const parent = await this.find(names.slice(0, -1), create);
      return parent && work(parent, names[names.length - 1]);
    };
    return this.explained(path, inParent, create);
  }

  private async find(names: string[], create = false): Promise<FileSystemDirectoryHandle | undefined> {
    try {
      let folder = this.root;
      for (const name of names) folder = await folder.getDirectoryHandle(name, { create });
      return folder;
    } catch (error) {
      // This fails too if it is the whole folder that has gone.
      await this.root.values().next();
      if (create) throw error;
      return unlessAbsent(error);
    }
  }

  /** The fault is the entry's own if the folder can still be listed. In writing, only a name that is refused is. */
  private async explained<Result>(path: string, work: () => Promise<Result>, isWriting = false): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const mayBeOwn = path !== '' && (!isWriting || nameOf(error) === 'TypeError');
      if (
        mayBeOwn &&
        (await this.root
          .values()
          .next()
          .catch(() => undefined))
      )
        throw new EntryFault(path, troubleOf(error));
      throw folderFault(this.name, CAUSES[nameOf(error)] ?? `cannot be used: ${messageOf(error).replace(/\.$/, '')}`);
    }
  }
}
