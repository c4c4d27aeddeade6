/** A folder that the user has picked, where the browser has a picker. */
import { messageOf } from '../../core/base/errors';
import { FAULTS, folderFault, type Entry, type Folder } from '../../core/exchange/folder/folder';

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

function unlessAbsent(error: unknown): undefined {
  if (nameOf(error) !== 'NotFoundError') throw error;
}

export class PickedFolder implements Folder {
  readonly name: string;

  constructor(private readonly root: FileSystemDirectoryHandle) {
    this.name = root.name;
  }

  list(path: string, wants = /./): Promise<Entry[]> {
    return this.explained(async () => {
      const folder = await this.find(path.split('/').filter(Boolean));
      const entries: Promise<Entry[]>[] = [];
      for await (const child of folder?.values() ?? []) {
        const { name } = child;
        if (child.kind === 'directory') entries.push(Promise.resolve([{ name, isFolder: true, size: 0, modified: 0 }]));
        else if (wants.test(name))
          entries.push(
            child
              .getFile()
              .catch(unlessAbsent)
              .then((file) => (file ? [{ name, isFolder: false, size: file.size, modified: file.lastModified }] : [])),
          );
      }
      return (await Promise.all(entries)).flat();
    });
  }

  read(path: string): Promise<Blob | undefined> {
    return this.inParentOf(path, false, (parent, name) =>
      parent
        .getFileHandle(name)
        .then((handle) => handle.getFile())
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
    return this.explained(async () => {
      const parent = await this.find(names.slice(0, -1), create);
      return parent && work(parent, names[names.length - 1]);
    });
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

  private explained<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error: unknown) => {
      throw folderFault(this.name, CAUSES[nameOf(error)] ?? `cannot be used: ${messageOf(error).replace(/\.$/, '')}`);
    });
  }
}
