/** A shared folder on this computer's disk. No path leads out of it, not even by a link. */
import { constants, realpathSync, type Dirent } from 'node:fs';
import { copyFile, lstat, mkdir, readdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { isInputError, messageOf } from '../core/base/errors';
import { newGuid } from '../core/base/guid';
import { EntryFault, FAULTS, folderFault, TROUBLES, type Entry, type Folder } from '../core/exchange/folder/folder';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: FAULTS.gone,
  ENOTDIR: 'is a file, or has a file where a folder belongs',
  ...{ EACCES: FAULTS.locked, EPERM: FAULTS.locked, EROFS: FAULTS.locked },
  ...{ ENOSPC: FAULTS.full, EDQUOT: FAULTS.full },
};

/** What Windows says while a virus scanner or a sync service has a file open. */
const BUSY = ['EPERM', 'EACCES', 'EBUSY'];

const ENTRY_CAUSES: Record<string, string | undefined> = {
  ...Object.fromEntries(BUSY.map((code) => [code, TROUBLES.locked])),
  // libuv has no names for the errors of Windows' cloud files.
  ...{ UNKNOWN: TROUBLES.online, EIO: TROUBLES.online, ETIMEDOUT: TROUBLES.online },
  ENAMETOOLONG: 'its path is too long.',
  ENOENT: 'it is a link to something that is not there.',
};

/** Milliseconds for which a file that is busy is tried again. */
const PATIENCE = { rename: 10_000, other: 300 };

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

const troubleOf = (error: unknown): string => ENTRY_CAUSES[codeOf(error)] ?? `it cannot be read: ${messageOf(error)}.`;

function unlessAbsent(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

async function patiently<Result>(work: () => Promise<Result>, patience = PATIENCE.other): Promise<Result> {
  for (let [waited, wait] = [0, 20]; ; waited += wait, wait = Math.min(2 * wait, 1000)) {
    try {
      return await work();
    } catch (error) {
      if (waited >= patience || !BUSY.includes(codeOf(error))) throw error;
    }
    await pause(wait);
  }
}

/** The system's own call fails on some virtual drives. The two ways name a drive differently, so one serves for all. */
const realPathsOf = (paths: string[]): Promise<string[]> =>
  Promise.all(paths.map((path) => realpath(path))).catch(() => paths.map((path) => realpathSync(path)));

const isWithin = (path: string, folder: string): boolean => join(path, sep).startsWith(join(folder, sep));

const namesIn = (path: string): string[] => path.split('/').filter(Boolean);

export const isPlainPath = (path: string): boolean =>
  path === '' || path.split('/').every((name) => /^[^\\\0]+$/.test(name) && !/^\.+$/.test(name));

export class DiskFolder implements Folder {
  readonly name: string;
  private readonly root: string;

  constructor(path: string) {
    this.root = resolve(path);
    this.name = basename(this.root) || path;
  }

  list(path: string, wants = /./): Promise<Entry[]> {
    return this.explained(path, async () => {
      const own = await this.find(path);
      const children = own ? await patiently(() => readdir(own, { withFileTypes: true })) : [];
      const entries = await Promise.all(children.map((child) => this.entryOf(namesIn(path), child, wants)));
      return entries.filter((entry) => entry !== undefined);
    });
  }

  read(path: string): Promise<Blob | undefined> {
    return this.explained(path, async () => {
      const own = await this.find(path);
      const bytes = await (own ? patiently(() => readFile(own)).catch(unlessAbsent) : undefined);
      return bytes && new Blob([bytes]);
    });
  }

  /** Under another name until it is whole. */
  write(path: string, content: Blob | AsyncIterable<Uint8Array>): Promise<void> {
    return this.explained('', async () => {
      const target = join(await this.make(path.split('/').slice(0, -1)), basename(path));
      const there = await lstat(target).catch((error: unknown) => {
        if (codeOf(error) === 'ENAMETOOLONG') throw new EntryFault(path, troubleOf(error));
        return unlessAbsent(error);
      });
      if (!isPlainPath(path) || (there && (!there.isFile() || there.size > 0)))
        throw new Error(`${path} is there already`);
      const draft = join(dirname(target), `.${basename(target).slice(0, 80)}.${newGuid().slice(0, 8)}.tmp`);
      try {
        const chunks = content instanceof Blob ? (content.stream() as unknown as AsyncIterable<Uint8Array>) : content;
        await writeFile(draft, chunks, { flag: 'wx' });
        // What holds a file open still lets it be read, and no reader takes a part of the copy for the whole.
        await patiently(() => rename(draft, target), PATIENCE.rename).catch((error: unknown) => {
          if (!BUSY.includes(codeOf(error))) throw error;
          return copyFile(draft, target, there ? 0 : constants.COPYFILE_EXCL);
        });
      } finally {
        // A draft that stays is swept up later.
        await rm(draft, { force: true }).catch(() => {});
      }
    });
  }

  remove(path: string): Promise<void> {
    return this.explained(path, async () => {
      const parent = await this.find(path.split('/').slice(0, -1).join('/'));
      if (parent && isPlainPath(path)) await rm(join(parent, basename(path)), { force: true });
    });
  }

  /** With Files On-Demand every entry is a reparse point, which a Dirent calls a link. `lstat` knows better. */
  private async entryOf(parents: string[], child: Dirent, wants: RegExp): Promise<Entry | undefined> {
    const { name } = child;
    const own = join(this.root, ...parents, name);
    const bare = (isFolder: boolean, trouble?: string): Entry => ({ name, isFolder, size: 0, modified: 0, trouble });
    if (child.isFile() && !wants.test(name)) return undefined;
    try {
      const first = child.isDirectory() ? child : await patiently(() => lstat(own)).catch(unlessAbsent);
      const facts = first?.isSymbolicLink() ? await stat(own) : first;
      const isFolder = facts?.isDirectory() ?? false;
      if (!facts || (!isFolder && !(facts.isFile() && wants.test(name)))) return undefined;
      if (!isPlainPath(name)) return bare(isFolder, 'its name cannot be used. Rename it.');
      if (first?.isSymbolicLink()) {
        const above = parents.map((_, depth) => join(this.root, ...parents.slice(0, depth + 1)));
        const [target, root, ...passed] = await realPathsOf([own, this.root, ...above]);
        if (!isWithin(target, root))
          return bare(isFolder, 'it is a link that leads out of the folder, and is not followed.');
        // It leads in a circle, to what is listed anyway.
        if ([root, ...passed].some((folder) => isWithin(folder, target))) return undefined;
      }
      return 'size' in facts && !isFolder
        ? { name, isFolder, size: facts.size, modified: Math.floor(facts.mtimeMs) }
        : bare(true);
    } catch (error) {
      // What has no extension may be a subfolder.
      if (wants.test(name)) return bare(false, troubleOf(error));
      return /\.\w{2,8}$/.test(name) ? undefined : bare(true, troubleOf(error));
    }
  }

  /** Where it is. Undefined if it is not there, or lies behind a link to something outside. */
  private async find(path: string): Promise<string | undefined> {
    if (!isPlainPath(path)) return undefined;
    let own = this.root;
    for (const name of namesIn(path)) {
      own = join(own, name);
      const facts = await patiently(() => lstat(own)).catch(unlessAbsent);
      // This fails if it is the whole folder that has gone.
      if (!facts) return void (await stat(this.root));
      if (!facts.isSymbolicLink()) continue;
      const real = await realPathsOf([own, this.root]).catch(unlessAbsent);
      if (!real || !isWithin(real[0], real[1])) return undefined;
    }
    return own;
  }

  /** One level at a time, so that a link is seen before anything is made behind it. */
  private async make(names: string[]): Promise<string> {
    const path = names.join('/');
    if (isPlainPath(path) && !(await this.find(path)))
      await mkdir(join(await this.make(names.slice(0, -1)), names[names.length - 1])).catch((error: unknown) => {
        if (codeOf(error) !== 'EEXIST') throw error;
      });
    const own = await this.find(path);
    if (!own) throw new Error(`${path} lies outside it`);
    return own;
  }

  /** A fault is that of the entry at `path`, if there is one and the folder itself can still be listed. */
  private async explained<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (isInputError(error)) throw error;
      if (path && (await readdir(this.root).catch(() => undefined))) throw new EntryFault(path, troubleOf(error));
      throw folderFault(this.name, CAUSES[codeOf(error)] ?? `cannot be used: ${messageOf(error)}`);
    }
  }
}
