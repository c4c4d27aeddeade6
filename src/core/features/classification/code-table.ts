/** A classification table as Revit keeps it: code, description and rank, parted by tabs. */
import Papa from 'papaparse';
import { fileError } from '../../base/errors';
import { checkSize, LIMITS } from '../../base/files/limits';
import { describeWrongFile } from '../../base/files/wrong-file';
import { decodeText } from '../../base/text';

export interface CodeEntry {
  code: string;
  description: string;
  /** From 1. An entry belongs to the nearest one before it that has a lower rank. */
  rank: number;
}

export interface CodeTable {
  fileName: string;
  /** The classification system in the models that it is the table of. */
  system: string;
  entries: CodeEntry[];
}

const FORM = 'Each line must be a code, a description and a rank, parted by tabs.';

/** Empty lines, comments that start with # or //, and titles or headings above the first entry are no entries. */
export function readCodeEntries(name: string, bytes: Uint8Array): CodeEntry[] {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const wrong = describeWrongFile(name, bytes, 'a classification table');
  if (wrong) throw fileError(name, wrong);
  const lines = decodeText(bytes).split(/\r\n|\r|\n/);
  const entries: CodeEntry[] = [];
  for (const [index, line] of lines.entries()) {
    if (/^[\s"]*($|#|\/\/)/.test(line)) continue;
    // Excel quotes some fields, whereas Revit leaves an inch mark at the start of one as it is.
    const { data, errors } = Papa.parse<string[]>(line, { delimiter: '\t' });
    const [code, description = '', rank = ''] = (errors.length ? line.split('\t') : data[0]).map((field) =>
      field.trim(),
    );
    const isRanked = /^0*[1-9]\d?([.,]0+)?$/.test(rank);
    if (code && isRanked) entries.push({ code, description, rank: parseInt(rank) });
    else if (entries.length > 0 || /\d/.test(rank))
      throw fileError(
        name,
        `line ${index + 1} has ${code ? 'no rank from 1 to 99 in its third column' : 'no code'}. ${FORM}`,
      );
  }
  if (entries.length > 0) return entries;
  throw fileError(name, `this is not a classification table. ${FORM}`);
}
