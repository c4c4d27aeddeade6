import { lazy } from 'react';
import type { ReportMaker } from '../../store/reports/reports';
import { showDialog } from '../controls/dialog';

const ReportDialog = lazy(() => import('./report-dialog'));

export const showReportDialog = (title: string, make: ReportMaker): Promise<void> =>
  showDialog(<ReportDialog title={title} make={make} />);
