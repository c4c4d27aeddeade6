/** Cells for `write-excel-file`. */
import { withoutForbidden } from './xml';

export const HEADING_CELL = { fontWeight: 'bold', backgroundColor: '#EEF0F4' } as const;

/** Text is always stored as text, never as a formula. */
export const cellOf = (value: string | number) =>
  typeof value === 'number' ? { value, type: Number } : { value: withoutForbidden(value), type: String };
