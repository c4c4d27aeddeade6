/** The most that Plenum reads. Each is far above real use, and is listed in docs/files.md. */
import { fileError } from '../errors';
import { formatNumber } from '../units';

export const LIMITS = {
  /** Of one file, or one entry of an archive once unpacked. */
  fileBytes: 2e9,
  /** Of all of an archive's entries together. */
  unpackedBytes: 8e9,
  /** Of XML, JSON and tables, which must fit in a string. */
  textBytes: 500e6,
  zipEntries: 200_000,
  xmlDepth: 100,
  jsonDepth: 100,
};

/** Of one sheet, and of one cell. Excel calls a workbook with more damaged. */
export const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767 };

const formatBytes = (bytes: number): string =>
  bytes < 1e9 ? `${formatNumber(bytes / 1e6, 0)} MB` : `${formatNumber(bytes / 1e9, 1)} GB`;

/** `what` starts the sentence: "it unpacks to". */
export function checkSize(fileName: string, bytes: number, limit = LIMITS.fileBytes, what = 'it is'): void {
  if (bytes > limit)
    throw fileError(
      fileName,
      `${what} ${formatBytes(bytes)}, and the limit is ${formatBytes(limit)}. Split it into smaller files.`,
    );
}
