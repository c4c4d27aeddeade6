import './dashboard.css';
import { formatDay, today } from '../../core/base/dates';
import { formatCount, formatMoment } from '../../core/base/text';
import { tallyOpen, trendOf } from '../../core/exchange/meeting/dashboard';
import type { TopicField, TopicFilter } from '../../core/exchange/topics/arrange-topics';
import { isOpenStatus, isOverdue, type Topic } from '../../core/exchange/topics/topic';
import { useCurrentTest } from '../../store/clash/tests';
import { useFederation, useProject } from '../../store/project/project';
import { useTopicList } from '../../store/topics/list';

const RUNS_SHOWN = 8;
/** Pixels. */
const TREND_HEIGHT = 44;

const list = (filter: TopicFilter) => () => useTopicList.setState({ filter, chosen: new Set(), showsDashboard: false });

const percent = (count: number, most: number) => `${(100 * count) / most}%`;

function Bars({
  topics,
  field,
  title,
  lacking,
}: {
  topics: readonly Topic[];
  field: TopicField;
  title: string;
  lacking: string;
}) {
  const tallies = tallyOpen(topics, field, useFederation(), today());
  const most = Math.max(...tallies.map(({ open }) => open));
  return (
    tallies.length > 0 && (
      <section aria-label={title}>
        <h2>{title}</h2>
        {tallies.map(({ value, open, overdue, filter }) => (
          <button
            key={value}
            className="tally"
            aria-label={`${value || lacking}: ${open} open${overdue ? `, ${overdue} overdue` : ''}`}
            onClick={list(filter)}
          >
            <span className="clip">{value || lacking}</span>
            <span className="bar">
              <span data-part="overdue" style={{ width: percent(overdue, most) }} />
              <span data-part="open" style={{ width: percent(open - overdue, most) }} />
            </span>
            <span className="number">{formatCount(open)}</span>
          </button>
        ))}
      </section>
    )
  );
}

function Trend({ topics }: { topics: readonly Topic[] }) {
  const test = useCurrentTest();
  const runs = useProject(({ results }) => results.get(test.id)?.runs);
  const points = trendOf(topics, runs ?? []).slice(-RUNS_SHOWN);
  if (points.length === 0) return null;
  const column = (part: 'toFix' | 'open', count: number | undefined) => (
    <span className="stack">
      <span className="number">{count === undefined ? '–' : formatCount(count)}</span>
      <span
        data-part={part}
        style={{ height: (TREND_HEIGHT * (count ?? 0)) / Math.max(1, ...points.map((point) => point[part] ?? 0)) }}
      />
    </span>
  );
  return (
    <section aria-label="Trend over runs">
      <h2 className="row">
        <span className="grow">Over the last runs</span>
        <span className="key" data-part="toFix" /> <span className="muted small">Clashes to fix</span>
        <span className="key" data-part="open" /> <span className="muted small">Open issues</span>
      </h2>
      <div className="trend">
        {points.map(({ at, toFix, open, filter }) => (
          <button
            key={at}
            aria-label={`Run of ${formatMoment(at)}: ${toFix ?? 'unknown'} to fix, ${open} open`}
            title={`${test.name}, ${formatMoment(at)}`}
            onClick={list(filter)}
          >
            {column('toFix', toFix)}
            {column('open', open)}
            <span className="muted">{formatDay(at).replace(/ \d+$/, '')}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function Dashboard({ topics }: { topics: readonly Topic[] }) {
  const totals: [label: string, count: number, filter: Partial<TopicFilter>][] = [
    ['Open', topics.filter(({ status }) => isOpenStatus(status)).length, { isOpen: true }],
    ['Overdue', topics.filter((topic) => isOverdue(topic, today())).length, { isOverdue: true }],
    ['In all', topics.length, {}],
  ];
  return (
    <section className="scroll" aria-label="Dashboard">
      <div className="dashboard stack padded">
        <div className="totals">
          {totals.map(([label, count, filter]) => (
            <button key={label} data-alarm={filter.isOverdue && count > 0} onClick={list({ text: '', ...filter })}>
              <strong className="number">{formatCount(count)}</strong> {label}
            </button>
          ))}
        </div>
        <Bars topics={topics} field="assignee" title="Open, by company" lacking="Unassigned" />
        <Bars topics={topics} field="storey" title="Open, by storey" lacking="No storey" />
        <Bars topics={topics} field="priority" title="Open, by priority" lacking="No priority" />
        <Trend topics={topics} />
      </div>
    </section>
  );
}
