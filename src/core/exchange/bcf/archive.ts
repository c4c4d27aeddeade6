import { fileError, isInputError } from '../../base/errors';
import { describeWrongFile, GET_IT_AGAIN } from '../../base/files/wrong-file';
import { readXml, type XmlNode } from '../../base/files/xml-reader';
import { isZip, readZip, type ZipEntry } from '../../base/files/zip';

function resolvePath(folder: string, reference: string): string {
  const parts: string[] = [];
  for (const part of `${/^[\\/]/.test(reference) ? '' : folder}/${reference}`.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** A BCF zip, whose entries are found in any letter case. It gathers warnings about what could not be read. */
export class Archive {
  readonly warnings: string[] = [];
  private readonly exact: Map<string, ZipEntry>;
  private readonly entries: Map<string, ZipEntry>;
  private readonly known = new Map<ZipEntry, Promise<Uint8Array>>();

  private constructor(
    readonly name: string,
    entries: ZipEntry[],
  ) {
    this.exact = new Map(entries.map((entry) => [entry.path, entry]));
    this.entries = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  }

  static async open(name: string, bytes: Uint8Array): Promise<Archive> {
    if (!isZip(bytes)) {
      const cause = `this is not a BCF file: it is not a zip archive. ${GET_IT_AGAIN}`;
      throw fileError(name, describeWrongFile(name, bytes, 'BCF') ?? cause);
    }
    return new Archive(name, await readZip(name, bytes));
  }

  /** Of the entries with this name, in any folder; shallowest first. */
  foldersWith(fileName: string): string[] {
    return [...this.entries]
      .filter(([key]) => key === fileName || key.endsWith(`/${fileName}`))
      .map(([, { path }]) => path.slice(0, Math.max(0, path.lastIndexOf('/'))))
      .sort((p, q) => p.split('/').length - q.split('/').length);
  }

  /** Undefined if it is absent. */
  async bytes(folder: string, reference: string): Promise<Uint8Array | undefined> {
    const path = resolvePath(folder, reference);
    const entry = this.exact.get(path) ?? this.entries.get(path.toLowerCase());
    if (entry && !this.known.has(entry)) this.known.set(entry, entry.read());
    return entry && this.known.get(entry);
  }

  async xml(folder: string, reference: string): Promise<XmlNode | undefined> {
    const bytes = await this.bytes(folder, reference);
    return bytes && readXml(resolvePath(folder, reference), bytes);
  }

  /** A fault in the part costs only that part. `loss` says what that is. */
  async attempt<Part>(loss: string, read: () => Promise<Part>): Promise<Part | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.warnings.push(`${loss}: ${error.message.replace(`${this.name}: `, '')}`);
      return undefined;
    }
  }
}
