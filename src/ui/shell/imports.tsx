import { lazy, Suspense } from 'react';
import { useImportReport } from '../../store/base/import-report';
import { useParameters } from '../../store/revit/parameters';
import { Closer } from '../controls/dialog';

const ImportReportDialog = lazy(() => import('./import-report-dialog'));
const ParametersDialog = lazy(() => import('../revit/parameters-dialog'));

/** What dropped files have to show, one at a time. */
export function Imports() {
  const { reports } = useImportReport();
  const { shown } = useParameters();
  const close = () =>
    reports.length
      ? useImportReport.setState({ reports: reports.slice(1) })
      : useParameters.setState({ shown: undefined });
  return (
    <Closer value={close}>
      <Suspense>
        {reports.length > 0 ? (
          <ImportReportDialog key={reports[0].title} report={reports[0]} />
        ) : (
          shown && <ParametersDialog {...shown} />
        )}
      </Suspense>
    </Closer>
  );
}
