/** Tables as people save them: xlsx, or text with any of the usual separators. Every cell comes as the text that it shows. */
import Papa from 'papaparse';
import { maxBy } from '../collections';
import { fileError } from '../errors';
import { compareText, decodeText, withoutFolder } from '../text';
import { checkSize, LIMITS } from './limits';
import { describeWrongFile } from './wrong-file';
import { readXml, type XmlNode } from './xml-reader';
import { isZip, readZip } from './zip';

/** Its cells that hold something. Rows and columns count from 0. */
export type Sheet = { row: number; column: number; text: string }[];

export interface NamedSheet {
  /** Empty for a text file. */
  name: string;
  cells: Sheet;
}

/** "C7". */
export function addressOf({ row, column }: Omit<Sheet[0], 'text'>): string {
  const lettersOf = (index: number): string =>
    index < 0 ? '' : lettersOf(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));
  return `${lettersOf(column)}${row + 1}`;
}

function readText(name: string, bytes: Uint8Array): Sheet {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const wrong = describeWrongFile(name, bytes, 'a table');
  if (wrong) throw fileError(name, wrong);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw fileError(name, 'this is an old or a locked Excel file. Save it as .xlsx or CSV.');
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  const parse = (delimiter: string) => Papa.parse<string[]>(text, { delimiter }).data;
  // A comma may be a decimal one, so the others go first.
  const evenness = (delimiter: string) => parse(delimiter).filter(({ length }) => length > 1).length;
  const rows = parse(/^"?sep=(.)/i.exec(text)?.[1] ?? maxBy(['\t', ';', '|', ','], evenness) ?? ',');
  // The apostrophe is how a formula is kept from running.
  return rows.flatMap((cells, row) =>
    cells.map((cell, column) => ({ row, column, text: cell.replace(/^'(?=[=+\-@])/, '') })),
  );
}

const stringOf = (node: XmlNode | undefined): string =>
  [...(node?.all('t') ?? []), ...(node?.all('r', 't') ?? [])]
    .map(({ text }) => text)
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** In the order of their tabs, with hidden ones last. */
async function readWorkbook(name: string, bytes: Uint8Array): Promise<NamedSheet[]> {
  const entries = await readZip(name, bytes);
  const open = async (pattern: RegExp) => {
    const own = entries.filter(({ path }) => pattern.test(path)).sort((p, q) => compareText(p.path, q.path));
    return Promise.all(
      own.map(async (entry) => ({
        file: withoutFolder(entry.path),
        root: readXml(`${name}, ${entry.path}`, await entry.read()),
      })),
    );
  };
  const partOf = async (pattern: RegExp, ...path: string[]) =>
    (await open(pattern)).flatMap(({ root }) => root.all(...path));
  const sheets = await open(/^xl\/worksheets\/[^/]+\.xml$/i);
  if (sheets.length === 0)
    throw fileError(name, 'this zip archive is no Excel workbook. Save the table as .xlsx or CSV.');
  const strings = (await partOf(/^xl\/sharedStrings\.xml$/i, 'si')).map(stringOf);
  const links = await partOf(/^xl\/_rels\/workbook\.xml\.rels$/i, 'Relationship');
  const tabs = (await partOf(/^xl\/workbook\.xml$/i, 'sheets', 'sheet')).map(
    ({ attributes: { id, name: label, state } }, index) => ({
      label,
      file: withoutFolder(links.find(({ attributes }) => attributes.Id === id)?.attributes.Target ?? ''),
      rank: index + (/hidden/i.test(state ?? '') ? LIMITS.zipEntries : 0),
    }),
  );
  return sheets
    .map((sheet) => ({ ...sheet, tab: tabs.find(({ file }) => file === sheet.file) }))
    .sort((p, q) => (p.tab?.rank ?? 0) - (q.tab?.rank ?? 0))
    .map(({ file, root, tab }) => ({ name: tab?.label ?? file, cells: cellsOf(root, strings) }));
}

function cellsOf(sheet: XmlNode, strings: string[]): Sheet {
  let row = -1;
  return sheet.all('sheetData', 'row').flatMap((line) => {
    row = Number(line.attributes.r ?? row + 2) - 1;
    let column = -1;
    return line.all('c').map((cell) => {
      const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? '')?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      const [{ t: type }, value] = [cell.attributes, cell.textOf('v')];
      const text =
        type === 's' ? (strings[Number(value)] ?? '') : type === 'inlineStr' ? stringOf(cell.first('is')) : value;
      return { row, column, text };
    });
  });
}

export async function readSheets(fileName: string, bytes: Uint8Array): Promise<NamedSheet[]> {
  const sheets = isZip(bytes) ? await readWorkbook(fileName, bytes) : [{ name: '', cells: readText(fileName, bytes) }];
  return sheets.map(({ name, cells }) => ({
    name,
    cells: cells.map((cell) => ({ ...cell, text: cell.text.replace(/\s+/g, ' ').trim() })).filter(({ text }) => text),
  }));
}
