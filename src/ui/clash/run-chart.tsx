import { addUp } from '../../core/base/collections';
import { counted, formatCount, formatMoment } from '../../core/base/text';
import type { RunSummary } from '../../core/features/clash/result';
import { STATUS_LABELS, STATUSES } from '../../core/findings/decision';
import { Popover } from '../controls/menu';
import { StatusDot } from '../findings/finding-row';

const BARS = 12;

const totalOf = ({ counts }: RunSummary): number => addUp(Object.values(counts));

/** The latest runs, oldest on the left, each stacked by status. */
function Bars({ runs, height, width }: { runs: RunSummary[]; height: number; width: number }) {
  const shown = runs.slice(-BARS);
  const most = Math.max(1, ...shown.map(totalOf));
  return (
    <span className="run-bars" style={{ height }} aria-hidden>
      {shown.map(({ at, counts }) => (
        <span key={at} style={{ width }}>
          {STATUSES.map((status) => (
            <span key={status} data-status={status} style={{ height: ((counts[status] ?? 0) / most) * height }} />
          ))}
        </span>
      ))}
    </span>
  );
}

export function RunChart({ runs }: { runs: RunSummary[] }) {
  const statuses = STATUSES.filter((status) => runs.some(({ counts }) => counts[status]));
  return (
    <Popover
      label="Counts run by run"
      trigger={
        <button className="link row">
          <Bars runs={runs} height={14} width={3} />
          {counted(runs.length, 'run')}
        </button>
      }
    >
      <strong>Clashes at the end of each run</strong>
      <Bars runs={runs} height={80} width={22} />
      <table className="table run-table">
        <thead>
          <tr>
            <th>Run</th>
            {statuses.map((status) => (
              <th key={status} title={STATUS_LABELS[status]}>
                <StatusDot status={status} />
                {STATUS_LABELS[status]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {runs.toReversed().map(({ at, counts }) => (
            <tr key={at}>
              <td className="number">{formatMoment(at)}</td>
              {statuses.map((status) => (
                <td key={status}>{formatCount(counts[status] ?? 0)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Popover>
  );
}
