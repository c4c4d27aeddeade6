/** From a file as the user gave it to whole STEP texts in UTF-8, or an error that says what the file is instead. */
import { groupBy } from '../../base/collections';
import { fileError } from '../../base/errors';
import { checkSize, LIMITS } from '../../base/files/limits';
import { describeWrongFile, GET_IT_AGAIN } from '../../base/files/wrong-file';
import { isZip, readZip } from '../../base/files/zip';
import { decodeText, detectEncoding, withoutFolder } from '../../base/text';
import { mendEscapes } from './mend-escapes';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface StepText extends NamedBytes {
  warnings: string[];
}

const ascii = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** An archive with one model lends it its own name; several models keep theirs. */
export async function unpackIfc(file: NamedBytes): Promise<StepText[]> {
  if (!isZip(file.bytes)) return [toStepText(file)];
  const entries = withShortNames(await unzipModels(file));
  if (entries.length === 1) return [toStepText({ name: file.name, bytes: entries[0].bytes })];
  return entries.map((entry) => ({
    ...toStepText({ ...entry, name: `${file.name}, ${entry.name}` }),
    name: entry.name,
  }));
}

/** Named by their paths. An .ifczip in the archive is unpacked too, but none within that. */
async function unzipModels({ name, bytes }: NamedBytes, isInner = false): Promise<NamedBytes[]> {
  const entries = await readZip(name, bytes);
  const models: NamedBytes[] = [];
  let size = 0;
  for (const entry of entries.filter(({ path }) => /\.ifc(zip)?$/i.test(path))) {
    const file = { name: `${name}, ${entry.path}`, bytes: await entry.read() };
    if (isInner && isZip(file.bytes))
      throw fileError(file.name, 'this archive lies within two others. Unpack them, and open what they hold.');
    const found = isZip(file.bytes) ? await unzipModels(file, true) : [file];
    for (const model of found) {
      checkSize(name, (size += model.bytes.length), LIMITS.unpackedBytes, 'it unpacks to at least');
      models.push({ ...model, name: found.length === 1 ? entry.path : `${entry.path}/${model.name}` });
    }
  }
  if (models.length > 0) return models;
  const advice = entries.some(({ path }) => /(^|\/)markup\.bcf$/i.test(path))
    ? 'It is BCF: give it the extension .bcf, and open it as that.'
    : 'Export the model as .ifc (STEP), and open that.';
  throw fileError(name, `this zip archive holds no .ifc file. ${advice}`);
}

/** Folders are kept only where they tell two models apart. */
function withShortNames(models: NamedBytes[]): NamedBytes[] {
  const alike = groupBy(models, ({ name }) => withoutFolder(name));
  return models.map(({ name, bytes }) => ({
    name: alike.get(withoutFolder(name))?.length === 1 ? withoutFolder(name) : name.replaceAll('/', ' - '),
    bytes,
  }));
}

/** Up to its end, or the end of the text. */
const COMMENT = /\/\*[^]*?(\*\/|$)/g;

/** After the end of another line, since the same words could stand in a name or a comment. */
const LAST_LINE = /;(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/)*END-ISO-10303-21/i;

function toStepText({ name, bytes }: NamedBytes): StepText {
  const encoding = detectEncoding(bytes);
  const head = decodeText(bytes.subarray(0, 1 << 16), encoding);
  if (!/^\s*ISO-10303-21\s*;/i.test(head.replace(COMMENT, ''))) {
    const cause = 'this is not an IFC file: it does not start with ISO-10303-21. Export the model as .ifc (STEP).';
    throw fileError(name, describeWrongFile(name, bytes, 'IFC') ?? cause);
  }

  const utf8 = encoding === 'utf-8' ? bytes : new TextEncoder().encode(decodeText(bytes, encoding));
  if (!LAST_LINE.test(ascii(utf8.subarray(-(1 << 16)))))
    throw fileError(name, `the file is cut off before its end. ${GET_IT_AGAIN}`);
  const hasMark = utf8[0] === 0xef && utf8[1] === 0xbb && utf8[2] === 0xbf;
  const warnings =
    encoding === 'windows-1252' ? ['Its text is not Unicode, and was read as Western European (Windows-1252).'] : [];
  return { name, bytes: mendEscapes(hasMark ? utf8.subarray(3) : utf8), warnings };
}
