/** Tables as people save them: xlsx, or text with any of the usual separators. Every cell comes as the text that it shows. */
import Papa from 'papaparse';
import { maxBy } from '../collections';
import { fileError } from '../errors';
import { decodeText } from '../text';
import { checkSize, LIMITS } from './limits';
import { describeWrongFile } from './wrong-file';
import { readXml, type XmlNode } from './xml-reader';
import { isZip, readZip } from './zip';

/** Its cells that hold something. Rows and columns count from 0. */
export type Sheet = { row: number; column: number; text: string }[];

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
  [...(node?.all('t') ?? []), ...(node?.all('r', 't') ?? [])].map(({ text }) => text).join('');

async function readWorkbook(name: string, bytes: Uint8Array): Promise<Sheet[]> {
  const entries = await readZip(name, bytes);
  const open = async (pattern: RegExp) => {
    const own = entries
      .filter(({ path }) => pattern.test(path))
      .sort((p, q) => p.path.length - q.path.length || (p.path < q.path ? -1 : 1));
    return Promise.all(own.map(async (entry) => readXml(`${name}, ${entry.path}`, await entry.read())));
  };
  const [sheets, [shared]] = [await open(/^xl\/worksheets\/[^/]+\.xml$/i), await open(/^xl\/sharedStrings\.xml$/i)];
  if (sheets.length === 0)
    throw fileError(name, 'this zip archive is no Excel workbook. Save the table as .xlsx or CSV.');
  const strings = shared ? shared.all('si').map(stringOf) : [];
  return sheets.map((sheet) => {
    let row = -1;
    return sheet.all('sheetData', 'row').flatMap((line) => {
      row = Number(line.attributes.r ?? row + 2) - 1;
      let column = -1;
      return line.all('c').map((cell) => {
        const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? '')?.[0];
        column = letters
          ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
          : column + 1;
        const [{ t: type }, value] = [cell.attributes, cell.textOf('v')];
        const text =
          type === 's' ? (strings[Number(value)] ?? '') : type === 'inlineStr' ? stringOf(cell.first('is')) : value;
        return { row, column, text };
      });
    });
  });
}

export async function readSheets(name: string, bytes: Uint8Array): Promise<Sheet[]> {
  const sheets = isZip(bytes) ? await readWorkbook(name, bytes) : [readText(name, bytes)];
  return sheets.map((sheet) =>
    sheet.map((cell) => ({ ...cell, text: cell.text.replace(/\s+/g, ' ').trim() })).filter(({ text }) => text),
  );
}
