/** From a file as the user gave it to whole STEP texts, or an error that says what the file is instead. */
import type { CodePage, NamePage } from '../../base/code-pages';
import { groupBy } from '../../base/collections';
import { fileError, isInputError, isOutOfMemory, messageOf, OUT_OF_MEMORY } from '../../base/errors';
import { checkSize, LIMITS } from '../../base/files/limits';
import { describeWrongFile, GET_IT_AGAIN } from '../../base/files/wrong-file';
import { isZip, readZip } from '../../base/files/zip';
import { guessCodePage } from '../../base/guess-code-page';
import { decodeText, decodeWith, detectEncoding, isMostlyUtf8, withoutFolder } from '../../base/text';
import { sampleLegacyText } from './legacy-text';
import type { Decode, Decoders } from './strings';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** With no `codePage`, one is guessed where the text needs it. */
export interface IfcInput extends NamedBytes {
  codePage?: CodePage;
  /** An IDS can ask about any entity, so for one a file needs no project or element. */
  mayBeEmpty?: boolean;
}

export interface StepText extends NamedBytes {
  decoders: Decoders;
  /** Whether it has bytes that are not Unicode. */
  isLegacy: boolean;
  /** What its text is read in, unless that is beyond doubt. */
  codePage?: CodePage;
  /** Whether the user should be told of the code page: it was not chosen, and is not what the standard prescribes. */
  isGuessed?: boolean;
  /** The guess by which its name was read from an archive. */
  namePage?: NamePage;
  /** If the text was made from a file of another format: that file's hash, which no change to the making can alter. */
  original?: { hash: string; warnings: string[] };
}

const ascii = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** An archive with one model lends it its own name; several models keep theirs. */
export async function unpackIfc(file: IfcInput): Promise<StepText[]> {
  const { codePage } = file;
  if (!isZip(file.bytes)) return [toStepText(file, codePage)];
  const entries = withShortNames(await unzipModels(file));
  if (entries.length === 1) return [toStepText({ name: file.name, bytes: entries[0].bytes }, codePage)];
  return entries.map((entry) => ({
    ...toStepText({ ...entry, name: `${file.name}, ${entry.name}` }, codePage),
    name: entry.name,
    namePage: entry.namePage,
  }));
}

function explain(name: string, error: unknown): Error {
  if (isInputError(error)) return error;
  return fileError(
    name,
    isOutOfMemory(error)
      ? OUT_OF_MEMORY
      : `the IFC data is damaged, or too large to read (${messageOf(error)}). Export it again.`,
  );
}

/** Every failure is an InputError that names the file. */
export function explained<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explain(name, error);
  }
}

export const unpackOrExplain = (file: IfcInput): Promise<StepText[]> =>
  unpackIfc(file).catch((error: unknown) => Promise.reject(explain(file.name, error)));

/** Calls `read` on each of a file's models. */
export const readEach = <Result>(
  name: string,
  texts: StepText[],
  onProgress: (share: number) => void,
  read: (text: StepText, onProgress: (share: number) => void) => Result,
): Result[] =>
  explained(name, () => texts.map((text, done) => read(text, (share) => onProgress((done + share) / texts.length))));

type Unzipped = Pick<StepText, 'name' | 'bytes' | 'namePage'>;

/** Named by their paths. An .ifczip in the archive is unpacked too, but none within that. */
async function unzipModels({ name, bytes, codePage }: IfcInput, isInner = false): Promise<Unzipped[]> {
  const entries = await readZip(name, bytes, codePage);
  const models: Unzipped[] = [];
  let size = 0;
  for (const entry of entries.filter(({ path }) => /\.ifc(zip)?$/i.test(path))) {
    const file = { name: `${name}, ${entry.path}`, bytes: await entry.read() };
    if (isInner && isZip(file.bytes))
      throw fileError(file.name, 'this archive lies within two others. Unpack them, and open what they hold.');
    const found: Unzipped[] = isZip(file.bytes) ? await unzipModels({ ...file, codePage }, true) : [file];
    for (const model of found) {
      checkSize(name, (size += model.bytes.length), LIMITS.unpackedBytes, 'it unpacks to at least');
      models.push(
        found.length === 1
          ? { bytes: model.bytes, name: entry.path, namePage: entry.guessedPage }
          : { bytes: model.bytes, name: `${entry.path}/${model.name}`, namePage: model.namePage ?? entry.guessedPage },
      );
    }
  }
  if (models.length > 0) return models;
  const advice = entries.some(({ path }) => /(^|\/)markup\.bcf$/i.test(path))
    ? 'It is BCF: give it the extension .bcf, and open it as that.'
    : 'Export the model as .ifc (STEP), and open that.';
  throw fileError(name, `this zip archive holds no .ifc file. ${advice}`);
}

/** Folders are kept only where they tell two models apart. */
function withShortNames(models: Unzipped[]): Unzipped[] {
  const alike = groupBy(models, ({ name }) => withoutFolder(name));
  return models.map(({ name, ...rest }) => ({
    ...rest,
    name: alike.get(withoutFolder(name))?.length === 1 ? withoutFolder(name) : name.replaceAll('/', ' - '),
  }));
}

const BREAKS = /[\r\n]/g;

/** Up to its end, or the end of the text. */
const COMMENT = /\/\*[^]*?(\*\/|$)/g;

/** After the end of another line, since the same words could stand in a name or a comment. */
const LAST_LINE = /;(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/)*END-ISO-10303-21/i;

function toStepText({ name, bytes }: NamedBytes, chosen: CodePage | undefined): StepText {
  const encoding = detectEncoding(bytes);
  const head = decodeText(bytes.subarray(0, 1 << 16), encoding);
  if (!/^\s*ISO-10303-21\s*;/i.test(head.replace(BREAKS, '').replace(COMMENT, ''))) {
    const cause = 'this is not an IFC file: it does not start with ISO-10303-21. Export the model as .ifc (STEP).';
    throw fileError(name, describeWrongFile(name, bytes, 'IFC') ?? cause);
  }

  const own = encoding.startsWith('utf-16') ? new TextEncoder().encode(decodeText(bytes, encoding)) : bytes;
  if (!LAST_LINE.test(ascii(own.subarray(-(1 << 16))).replace(BREAKS, '')))
    throw fileError(name, `the file is cut off before its end. ${GET_IT_AGAIN}`);
  const hasMark = own[0] === 0xef && own[1] === 0xbb && own[2] === 0xbf;
  const text = hasMark ? own.subarray(3) : own;
  const isLegacy = encoding === 'windows-1252';
  return { name, bytes: text, isLegacy, ...chooseDecoders(text, isLegacy, chosen) };
}

/** Escaped bytes mean Latin-1, but exporters have written their own code page, and UTF-8, that way too. */
function chooseDecoders(
  bytes: Uint8Array,
  isLegacy: boolean,
  chosen: CodePage | undefined,
): Pick<StepText, 'decoders' | 'codePage' | 'isGuessed'> {
  const utf8 = new TextDecoder();
  const raw: Decode = (own) => utf8.decode(own);
  const sample = sampleLegacyText(bytes, !isLegacy);
  if (!isLegacy && detectEncoding(sample) === 'utf-8' && !chosen)
    return { decoders: { raw, escaped: sample.some((byte) => byte >= 0x80) ? raw : undefined } };
  const codePage = chosen ?? (isMostlyUtf8(sample) ? 'windows-1252' : guessCodePage(sample));
  const decoder = new TextDecoder(codePage);
  const isWestern = codePage === 'windows-1252';
  // UTF-8 with a few stray bytes is read as such.
  const decode: Decode =
    isWestern && !chosen ? (own) => decodeText(own, 'windows-1252') : (own) => decodeWith(decoder, own);
  return {
    codePage,
    isGuessed: !chosen && (isLegacy || !isWestern),
    decoders: { raw: isLegacy ? decode : raw, escaped: isWestern ? undefined : decode },
  };
}
