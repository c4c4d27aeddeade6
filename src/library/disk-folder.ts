/** A shared folder on this computer's disk. No path leads out of it, not even by a link. */
import { createWriteStream } from 'node:fs';
import { mkdir, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isInputError, messageOf } from '../core/base/errors';
import { newGuid } from '../core/base/guid';
import { FAULTS, folderFault, pathOf, type Entry, type Folder } from '../core/exchange/folder/folder';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: FAULTS.gone,
  ENOTDIR: 'is a file, or has a file where a folder belongs',
  ...{ EACCES: FAULTS.locked, EPERM: FAULTS.locked, EROFS: FAULTS.locked },
  ...{ ENOSPC: FAULTS.full, EDQUOT: FAULTS.full },
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

function unlessAbsent(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

export const isPlainPath = (path: string): boolean =>
  path === '' || path.split('/').every((name) => /^[^\\\0]+$/.test(name) && !/^\.+$/.test(name));

export class DiskFolder implements Folder {
  readonly name: string;

  constructor(readonly path: string) {
    this.name = basename(resolve(path)) || path;
  }

  list(path: string, wants = /./): Promise<Entry[]> {
    return this.explained(async () => {
      const real = await this.find(path);
      const children = real ? await readdir(real, { withFileTypes: true }) : [];
      const entries = children.map(async (child): Promise<Entry[]> => {
        const { name } = child;
        if (child.isDirectory()) return [{ name, isFolder: true, size: 0, modified: 0 }];
        if (!wants.test(name)) return [];
        const own = child.isSymbolicLink() ? await this.find(pathOf(path, name)) : join(real as string, name);
        const facts = await (own ? stat(own).catch(unlessAbsent) : undefined);
        return facts?.isFile()
          ? [{ name, isFolder: false, size: facts.size, modified: Math.floor(facts.mtimeMs) }]
          : [];
      });
      return (await Promise.all(entries)).flat();
    });
  }

  read(path: string): Promise<Blob | undefined> {
    return this.explained(async () => {
      const real = await this.find(path);
      const bytes = await (real ? readFile(real).catch(unlessAbsent) : undefined);
      return bytes && new Blob([bytes]);
    });
  }

  /** Under another name until it is whole. */
  write(path: string, content: Blob | AsyncIterable<Uint8Array>): Promise<void> {
    return this.explained(async () => {
      const target = join(await this.make(path.split('/').slice(0, -1)), basename(path));
      if (!isPlainPath(path) || (await stat(target).catch(unlessAbsent))) throw new Error(`${path} is there already`);
      const draft = join(dirname(target), `.${newGuid()}.tmp`);
      try {
        const chunks = content instanceof Blob ? (content.stream() as unknown as AsyncIterable<Uint8Array>) : content;
        await pipeline(chunks, createWriteStream(draft, { flags: 'wx' }));
        await rename(draft, target);
      } finally {
        await rm(draft, { force: true });
      }
    });
  }

  remove(path: string): Promise<void> {
    return this.explained(async () => {
      const parent = await this.find(path.split('/').slice(0, -1).join('/'));
      if (parent && isPlainPath(path)) await rm(join(parent, basename(path)), { force: true });
    });
  }

  /** Where it really is. Undefined if it is not there, or is a link to something outside. */
  private async find(path: string): Promise<string | undefined> {
    const root = await realpath(this.path);
    const real = isPlainPath(path) ? await realpath(join(root, path)).catch(unlessAbsent) : undefined;
    return real === root || real?.startsWith(join(root, sep)) ? real : undefined;
  }

  /** One level at a time, so that a link is seen before anything is made behind it. */
  private async make(names: string[]): Promise<string> {
    const path = names.join('/');
    if (isPlainPath(path) && !(await this.find(path)))
      await mkdir(join(await this.make(names.slice(0, -1)), names[names.length - 1])).catch((error: unknown) => {
        if (codeOf(error) !== 'EEXIST') throw error;
      });
    const real = await this.find(path);
    if (!real) throw new Error(`${path} lies outside it`);
    return real;
  }

  private async explained<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (isInputError(error)) throw error;
      throw folderFault(this.name, CAUSES[codeOf(error)] ?? `cannot be used: ${messageOf(error)}`);
    }
  }
}
