/**
 * Patterns and folders among the arguments, since no shell on Windows expands them. As there, only * and ? are special,
 * and letter case does not matter. Glob libraries give brackets a meaning, and pass over a folder that they cannot read.
 */
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from '../core/base/errors';
import { compareText, counted, listed } from '../core/base/text';
import { fitsWildcard } from '../core/query/wildcard';
import { explain } from './files';
import type { Tell } from './options';

export interface FileKind {
  noun: string;
  extensions: string[];
}

export const MODEL_FILES: FileKind = { noun: 'model', extensions: ['.ifc', '.ifczip', '.zip', '.frag'] };
export const BCF_FILES: FileKind = { noun: 'BCF file', extensions: ['.bcf', '.bcfzip'] };
export const IDS_FILES: FileKind = { noun: 'IDS file', extensions: ['.ids'] };

export const isOfKind = (path: string, { extensions }: FileKind): boolean =>
  extensions.some((extension) => path.toLowerCase().endsWith(extension));

const isPattern = (path: string): boolean => /[*?]/.test(path.replace(/^\\\\\?\\/, ''));

/** By `stat`, because a directory entry calls a folder under OneDrive a link. */
const isFolder = (path: string): Promise<boolean | undefined> =>
  stat(path).then(
    (found) => found.isDirectory(),
    () => undefined,
  );

/** Hidden files, and the locks of Office, are no deliveries. What cannot be looked at counts as a file, and fails when read. */
async function listFolder(folder: string, pattern = '*'): Promise<{ files: string[]; folders: string[] }> {
  const paths = (await readdir(folder).catch(explain(folder)))
    .filter(
      (name) =>
        !/^(\.|~\$)/.test(name) && fitsWildcard(name.normalize().toLowerCase(), pattern.normalize().toLowerCase()),
    )
    .sort(compareText)
    .map((name) => join(folder, name));
  const areFolders = await Promise.all(paths.map(isFolder));
  return { files: paths.filter((_, i) => !areFolders[i]), folders: paths.filter((_, i) => areFolders[i]) };
}

/** With itself. `seen` ends a link that leads back up; some virtual drives number no folder. */
async function foldersWithin(folder: string, seen = new Set<string>()): Promise<string[]> {
  const { dev, ino } = await stat(folder, { bigint: true }).catch(explain(folder));
  if (ino && seen.has(`${dev} ${ino}`)) return [];
  seen.add(`${dev} ${ino}`);
  const found = [folder];
  for (const inner of (await listFolder(folder)).folders) found.push(...(await foldersWithin(inner, seen)));
  return found;
}

async function matching(pattern: string, wanted: 'files' | 'folders'): Promise<string[]> {
  if (wanted === 'folders' && (await isFolder(pattern))) return [pattern];
  if (!isPattern(pattern)) return [];
  const last = basename(pattern);
  if (last === '**' && wanted === 'files') return matching(join(pattern, '*'), wanted);
  const found: string[] = [];
  for (const parent of await matching(dirname(pattern), 'folders'))
    found.push(...(last === '**' ? await foldersWithin(parent) : (await listFolder(parent, last))[wanted]));
  return found;
}

/** Subfolders often hold superseded issues, so they are named but not entered. */
async function filesInFolder(folder: string, kind: FileKind, tell: Tell): Promise<string[]> {
  const { files, folders } = await listFolder(folder);
  const own = files.filter((path) => isOfKind(path, kind));
  const deeper = `To include subfolders, give "${join(folder, '**')}".`;
  if (own.length === 0)
    throw fileError(
      folder,
      `this folder holds no ${kind.noun} (${kind.extensions.join(', ')}).${folders.length ? ` ${deeper}` : ''}`,
    );
  if (folders.length) tell(`${folder}: did not look in ${listed(folders.map((path) => basename(path)))}. ${deeper}`);
  return own;
}

/** One that names an extension means it. Any other takes only files of the kind. */
async function filesOfPattern(pattern: string, kind: FileKind): Promise<string[]> {
  const own = (await matching(pattern, 'files')).filter((path) => /\.\w+$/.test(pattern) || isOfKind(path, kind));
  if (own.length === 0)
    throw fileError(pattern, `no ${/\.\w+$/.test(pattern) ? 'file' : kind.noun} matches this pattern.`);
  return own;
}

/** In the order given, and by name within a folder or pattern. Those leave out what is named already, or is among `others`. */
export async function findFiles(
  given: readonly string[],
  kind: FileKind,
  tell: Tell,
  others: readonly string[] = [],
): Promise<string[]> {
  const taken = new Set([...given, ...others].map((path) => resolve(path)));
  const paths: string[] = [];
  for (const path of given) {
    const isOwnFolder = await isFolder(path);
    if (isOwnFolder === false || (!isOwnFolder && !isPattern(path))) {
      paths.push(path);
      continue;
    }
    const found = isOwnFolder ? await filesInFolder(path, kind, tell) : await filesOfPattern(path, kind);
    const fresh = found.filter((one) => !taken.has(resolve(one)) && taken.add(resolve(one)));
    tell(
      `${path}: ${counted(fresh.length, 'file')}${fresh.length ? `: ${fresh.map((one) => (isOwnFolder ? basename(one) : one)).join(', ')}` : ' beside those named already'}`,
    );
    paths.push(...fresh);
  }
  return paths;
}
