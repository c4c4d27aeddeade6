import {
  configure,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { decodeIn, namePageOf, type CodePage, type NamePage } from '../code-pages';
import { sumOf, unique } from '../collections';
import { fileError } from '../errors';
import { formatCount } from '../text';
import { checkSize, LIMITS } from './limits';
import { GET_IT_AGAIN } from './wrong-file';

configure({ useWebWorkers: false });

export interface ZipEntry {
  /** With forward slashes, and none in front. */
  path: string;
  /** What the path was read in, if the archive does not say and none was chosen. */
  guessedPage?: NamePage;
  read(): Promise<Uint8Array>;
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;

const DAMAGED = `is damaged or cut off. ${GET_IT_AGAIN}`;
/** Stored, Deflate and Deflate64. */
const METHODS = [0, 8, 9];

const hasLocalName = ({ filenameUTF8, rawFilename }: FileEntry): boolean =>
  !filenameUTF8 && rawFilename.some((byte) => byte >= 0x80);

/** Enough for a sure guess. */
const SAMPLE_NAMES = 500;

async function guessPageOf(entries: FileEntry[]): Promise<NamePage | undefined> {
  const names = entries.filter(hasLocalName).slice(0, SAMPLE_NAMES);
  if (names.length === 0) return undefined;
  // It brings chardet with it, which few archives need.
  const { guessNamePage } = await import('../guess-code-page');
  return guessNamePage(Uint8Array.from(names.flatMap(({ rawFilename }) => [...rawFilename, 0x20])));
}

/**
 * The archive's files. Nothing is ever unpacked to disk, so no path needs refusing. `codePage` is that of the computer
 * that made it, for names that are not Unicode.
 */
export async function readZip(name: string, bytes: Uint8Array, codePage?: CodePage): Promise<ZipEntry[]> {
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { strictness: 'tolerant', checkCrc32: true });
  const entries: FileEntry[] = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (!entry.directory && entries.push(entry) > LIMITS.zipEntries) break;
    }
  } catch {
    throw fileError(name, `the zip archive ${DAMAGED}`);
  }
  if (entries.length > LIMITS.zipEntries)
    throw fileError(
      name,
      `it holds more than ${formatCount(LIMITS.zipEntries)} files, which is the limit. Split it into smaller archives.`,
    );
  checkSize(
    name,
    sumOf(entries, (entry) => entry.uncompressedSize),
    LIMITS.unpackedBytes,
    'it unpacks to',
  );
  if (entries.some((entry) => entry.encrypted))
    throw fileError(name, 'the zip archive has a password. Unpack it, and open what it holds.');

  const page = codePage ? namePageOf(codePage) : await guessPageOf(entries);
  // Decoded first, since the second byte of a Japanese or Chinese character may be that of a backslash.
  const nameOf = (entry: FileEntry) =>
    page && hasLocalName(entry) ? decodeIn(page, entry.rawFilename) : entry.filename;
  return entries
    .map((entry) => ({
      entry,
      path: nameOf(entry)
        .replaceAll('\\', '/')
        .replace(/^(\.?\/)+/, ''),
    }))
    .filter(({ path }) => !path.endsWith('/') && !/(^|\/)__MACOSX\//.test(path))
    .map(({ entry, path }) => ({
      path,
      ...(!codePage && hasLocalName(entry) && { guessedPage: page }),
      async read() {
        checkSize(name, entry.uncompressedSize, LIMITS.fileBytes, `${path} unpacks to`);
        if (!METHODS.includes(entry.compressionMethod)) {
          throw fileError(
            name,
            `${path} uses a compression other than Deflate. Unpack the archive, and open what it holds.`,
          );
        }
        return entry.getData(new Uint8ArrayWriter()).catch(() => {
          throw fileError(name, `${path} in the zip archive ${DAMAGED}`);
        });
      },
    }));
}

export type ZipContents = Map<string, string | Uint8Array>;

const COMPRESSED_ALREADY = /\.(png|jpe?g|\w*zip|docx)$/i;

/** In the plainest form of the format, which old readers need. BCF wants entries for folders; Office files have none. */
export async function writeZip(contents: ZipContents, { withFolders = false } = {}): Promise<Uint8Array> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { dataDescriptor: false, extendedTimestamp: false });
  const folders = unique([...contents.keys()].map((path) => path.replace(/[^/]*$/, ''))).filter(Boolean);
  for (const folder of withFolders ? folders : []) await writer.add(folder, undefined, { directory: true });
  for (const [path, content] of contents) {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    await writer.add(path, new Uint8ArrayReader(bytes), COMPRESSED_ALREADY.test(path) ? { level: 0 } : {});
  }
  return writer.close();
}
