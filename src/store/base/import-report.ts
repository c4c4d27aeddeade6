/** What the last import has to say, until the user has read it. */
import type { Omission } from '../../core/base/omissions';
import { notify } from './notices';
import { createSlice } from './slice';

export interface ImportReport {
  title: string;
  /** What was carried over. */
  lines: string[];
  omissions: Omission[];
  /** The names of the selection sets that came. */
  sets?: string[];
}

export const useImportReport = createSlice({ reports: [] as ImportReport[] });

/** A message will do where there is nothing to look through. */
export function reportImport(report: ImportReport): void {
  if (report.omissions.length === 0 && !report.sets?.length) notify(`${report.title}: ${report.lines.join(' ')}`);
  else useImportReport.setState(({ reports }) => ({ reports: [...reports, report] }));
}
