import { lazy, type ComponentType } from 'react';
import type { ReportMaker } from '../../store/reports/reports';
import { showDialog } from '../controls/dialog';

const ReportDialog = lazy(() => import('./report-dialog'));

/** `Fields` are what this report asks beyond its layout. */
export const showReportDialog = (title: string, make: ReportMaker, Fields?: ComponentType): Promise<void> =>
  showDialog(
    <ReportDialog title={title} make={make}>
      {Fields && <Fields />}
    </ReportDialog>,
  );
