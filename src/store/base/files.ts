/** Files between the page and the user's own disk. */
import type { Workbook } from '../../core/base/files/workbook';
import { notify } from './notices';

const REVOKE_MS = 60_000;

export const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

export function saveFile(name: string, content: string | Uint8Array | Blob): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name.replace(/[\\/:*?"<>|]/g, '-') }).click();
  setTimeout(() => URL.revokeObjectURL(url), REVOKE_MS);
}

/** Text as it is, and a workbook with what it has to tell. */
export function saveTable(name: string, table: string | Workbook): void {
  if (typeof table === 'string') return saveFile(name, table);
  saveFile(name, table.bytes);
  for (const warning of table.warnings) notify(`${name}: ${warning}`, 'warning');
}

/** Empty if the user cancels. `accept` lists extensions, such as ".ifc,.ifczip". */
export function chooseFiles(accept: string, multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** The files in a drop, and in any folders that it holds. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  return (await Promise.all(entries.map(filesIn))).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile) return [await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives a folder's entries in batches, and then an empty one.
  for (let known = -1; known < children.length;) {
    known = children.length;
    children.push(...(await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail))));
  }
  return (await Promise.all(children.map(filesIn))).flat();
}
