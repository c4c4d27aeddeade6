import { readFile, stat, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileError, messageOf } from '../core/base/errors';
import type { Workbook } from '../core/base/files/workbook';
import type { LazyFile } from '../workers/models/load-file';
import type { Tell } from './options';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

export const explain =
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

export async function writeXlsx(path: string, { bytes, warnings }: Workbook, tell: Tell): Promise<void> {
  await writeOutput(path, bytes);
  for (const warning of warnings) tell(`${path}: ${warning}`);
}
