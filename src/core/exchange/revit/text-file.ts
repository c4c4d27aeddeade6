/** Revit's tab-separated files. */
import { checkSize, LIMITS } from '../../base/files/limits';
import { decodeText } from '../../base/text';

export const isSharedParameters = (text: string): boolean => /^"?\*PARAM\b/im.test(text);
/** The file that Revit ships has the word in its comments alone. */
export const isPropertySets = (text: string): boolean => /^[#" \t]*PropertySet:/im.test(text);

/** Without comments and blank lines. A spreadsheet may have put quotes round a cell. */
export function linesOf(fileName: string, bytes: Uint8Array): { number: number; cells: string[] }[] {
  checkSize(fileName, bytes.length, LIMITS.textBytes);
  const unquoted = (cell: string) => (/^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell);
  return decodeText(bytes)
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, cells: line.split('\t').map((cell) => unquoted(cell.trim())) }))
    .filter(({ cells }) => cells.some(Boolean) && !cells.find(Boolean)?.startsWith('#'));
}
