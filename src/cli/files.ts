import { readFile, stat, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileError, messageOf } from '../core/base/errors';
import type { LazyFile } from '../workers/models/load-file';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

const explain =
  (path: string) =>
  (error: unknown): never => {
    throw fileError(path, `${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`);
  };

export const readInput = (path: string): Promise<Uint8Array> => readFile(path).catch(explain(path));

export async function openInput(path: string): Promise<LazyFile> {
  const { size } = await stat(path).catch(explain(path));
  return { name: basename(path), size, read: () => readInput(path) };
}

/** To standard output when the path is "-". */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  if (path === '-') await new Promise((resolve) => process.stdout.write(content, resolve));
  else await writeFile(path, content).catch(explain(path));
}

/** With no path, it goes to standard output unless one of the `others` was asked for instead. */
export async function writeJson(
  path: string | undefined,
  others: (string | undefined)[],
  value: unknown,
): Promise<void> {
  if (path || !others.some(Boolean)) await writeOutput(path ?? '-', `${JSON.stringify(value, null, 2)}\n`);
}

/** One line on standard error, whatever a file's name or contents hold. */
export const tell = (message: string): void => console.error(message.replace(/\p{Cc}+/gu, ' '));
