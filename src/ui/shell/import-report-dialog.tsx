import { byCause } from '../../core/base/omissions';
import { formatCount } from '../../core/base/text';
import type { ImportReport } from '../../store/base/import-report';
import { Callout } from '../controls/blocks';
import { Dialog } from '../controls/dialog';
import { SetList } from '../query/set-list';

export default function ImportReportDialog({ report: { title, lines, omissions, sets } }: { report: ImportReport }) {
  return (
    <Dialog title={title} width={620}>
      {lines.length > 0 && <Callout tone="success">{lines.join(' ')}</Callout>}
      {sets && sets.length > 0 && <SetList names={sets} />}
      {omissions.length > 0 && (
        <section className="stack tight" aria-label="Not carried over as it was">
          <h3>Not carried over as it was</h3>
          {byCause(omissions).map(([why, whats]) => (
            <details key={why} className="omission" open={whats.length <= 3}>
              <summary>
                {why} <span className="badge">{formatCount(whats.length)}</span>
              </summary>
              <p className="muted small" tabIndex={0}>
                {whats.join('\n')}
              </p>
            </details>
          ))}
        </section>
      )}
    </Dialog>
  );
}
