import { lazy } from 'react';
import type { Report } from '../../core/findings/report';
import { showDialog } from '../controls/dialog';

/** Gives undefined if the user cancels the work. */
export type ReportMaker = () => Promise<Report | undefined>;

const ReportDialog = lazy(() => import('./report-dialog'));

export const showReportDialog = (title: string, make: ReportMaker): Promise<void> =>
  showDialog(<ReportDialog title={title} make={make} />);
