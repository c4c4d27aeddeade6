/** The IFC files that people and sync services put in a folder. */
import { compareText } from '../../base/text';
import { DATA_FOLDER, DELIVERY, pathOf, stampOf, type Entry, type Folder } from './folder';

export interface Delivery {
  path: string;
  /** See `digestOf`. */
  digest: string;
  modified: number;
}

export interface Deliveries {
  ready: Delivery[];
  /** The paths of files that have changed since the last look, or whose end is missing. */
  unfinished: string[];
  /** Whether any file has changed since the last look. */
  isAstir: boolean;
}

/** SHA-256, as hex. */
export async function digestOf(content: Blob): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await content.arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Bytes at each end of a file that tell whether it is whole. */
const END = 1 << 17;

/** A copy may have its full size from the start. A file that is neither IFC nor a zip is left to the reader to explain. */
async function looksWhole(content: Blob): Promise<boolean> {
  const textOf = async (part: Blob) => new TextDecoder('latin1').decode(await part.arrayBuffer());
  const [head, tail] = [await textOf(content.slice(0, END)), await textOf(content.slice(-END))];
  if (head.startsWith('PK')) return tail.includes('PK\x05\x06');
  const [start, end] = [head, tail].map((text) => text.replace(/[\0\r\n]/g, '').toUpperCase());
  return start.includes('ISO-10303-21') ? end.includes('END-ISO-10303-21') : !'ISO-10303-21'.startsWith(start);
}

export class Inbox {
  /** The stamps of the last look, each with whether its file was then found to lack its end. */
  private last = new Map<string, boolean>();

  /** `digests` are by stamp, and spare reading a file again. */
  constructor(
    private readonly folder: Folder,
    public digests: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** A new file is ready at the second look that finds it the same. */
  async look(): Promise<Deliveries> {
    const found: Deliveries = { ready: [], unfinished: [], isAstir: false };
    const [seen, digests] = [new Map<string, boolean>(), new Map<string, string>()];
    for (const file of (await this.filesIn('')).sort((p, q) => compareText(p.name, q.name))) {
      const [stamp, path] = [stampOf(file), file.name];
      const isSteady = this.last.has(stamp);
      const digest =
        this.digests.get(stamp) ?? (isSteady && !this.last.get(stamp) ? await this.digestIfWhole(path) : undefined);
      seen.set(stamp, isSteady && !digest);
      found.isAstir ||= !isSteady && !digest;
      if (digest) {
        digests.set(stamp, digest);
        found.ready.push({ path, digest, modified: file.modified });
      } else found.unfinished.push(path);
    }
    this.last = seen;
    if ([...digests.keys()].some((stamp) => !this.digests.has(stamp))) this.digests = digests;
    return found;
  }

  private async digestIfWhole(path: string): Promise<string | undefined> {
    const content = await this.folder.read(path);
    return content && (await looksWhole(content)) ? digestOf(content) : undefined;
  }

  /** Named by their paths. */
  private async filesIn(path: string): Promise<Entry[]> {
    const files: Entry[] = [];
    for (const entry of await this.folder.list(path, DELIVERY)) {
      const name = pathOf(path, entry.name);
      if (/^[.~]/.test(entry.name) || name === DATA_FOLDER) continue;
      files.push(...(entry.isFolder ? await this.filesIn(name) : [{ ...entry, name }]));
    }
    return files;
  }
}
