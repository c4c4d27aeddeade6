/** From a file as the user gave it to whole STEP texts in UTF-8, or an error that says what the file is instead. */
import { fileError } from '../errors';
import { decodeText, detectEncoding } from '../text';
import { isZip, readZip } from '../zip';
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
  const entries = await unzipModels(file);
  if (entries.length === 0) throw fileError(file.name, 'this zip archive holds no .ifc file.');
  if (entries.length === 1) return [toStepText({ name: file.name, bytes: entries[0].bytes })];
  return entries.map((entry) => ({
    ...toStepText({ ...entry, name: `${file.name}, ${entry.name}` }),
    name: entry.name,
  }));
}

async function unzipModels({ name, bytes }: NamedBytes): Promise<NamedBytes[]> {
  const entries = (await readZip(name, bytes)).filter(({ path }) => /\.ifc$/i.test(path));
  return Promise.all(
    entries.map(async (entry) => ({ name: entry.path.replace(/.*\//, ''), bytes: await entry.read() })),
  );
}

function toStepText({ name, bytes }: NamedBytes): StepText {
  if (bytes.length === 0) throw fileError(name, 'the file is empty. Download or export it again.');
  const encoding = detectEncoding(bytes);
  const head = decodeText(bytes.subarray(0, 1 << 16), encoding);
  if (!/^\s*ISO-10303-21\s*;/i.test(head.replace(/\/\*[^]*?\*\//g, '')))
    throw fileError(name, describeOther(name, head));

  const utf8 = encoding === 'utf-8' ? bytes : new TextEncoder().encode(decodeText(bytes, encoding));
  if (!/END-ISO-10303-21/i.test(ascii(utf8.subarray(-(1 << 16))))) {
    throw fileError(name, 'the file is cut off before its end. Download or export it again.');
  }
  const hasMark = utf8[0] === 0xef && utf8[1] === 0xbb && utf8[2] === 0xbf;
  const warnings =
    encoding === 'windows-1252' ? ['Its text is not Unicode, and was read as Western European (Windows-1252).'] : [];
  return { name, bytes: mendEscapes(hasMark ? utf8.subarray(3) : utf8), warnings };
}

const AUTHORING_FORMATS: [RegExp, string][] = [
  [/\.(rvt|rfa)$/i, 'Revit'],
  [/\.nw[dcf]$/i, 'Navisworks'],
  [/\.(dwg|dxf)$/i, 'AutoCAD'],
  [/\.(pln|pla)$/i, 'Archicad'],
];

function describeOther(name: string, head: string): string {
  const program = AUTHORING_FORMATS.find(([extension]) => extension.test(name))?.[1];
  if (program) return `this is a file for ${program}, not IFC. Export the model as IFC and open that.`;
  if (/<(\w+:)?(ifcXML|iso_10303_28)/i.test(head)) return 'this is ifcXML. Export the model as .ifc (STEP) instead.';
  if (/^\s*<(!doctype html|html)/i.test(head)) {
    return 'this is a web page, perhaps a saved login page, not IFC. Download the model again.';
  }
  return 'this is not an IFC file: it does not start with ISO-10303-21.';
}
