import { CircleCheck, X } from 'lucide-react';
import { useMemo } from 'react';
import { groupBy } from '../../core/base/collections';
import { formatCount } from '../../core/base/text';
import { formatSize } from '../../core/base/units';
import { CHANGE_LABELS, type Change, type ChangeKind } from '../../core/features/changes/compare';
import { CHANGE_COLORS, lookOfChanges, viewOfChange } from '../../core/features/changes/view';
import { viewOfFindings } from '../../core/findings/finding-view';
import { elementId } from '../../core/model/federation/federation';
import { endComparison, useComparison, type Comparison } from '../../store/changes/comparison';
import { clearFocus, useFocus } from '../../store/view/focus';
import { useLayer } from '../../store/view/layers';
import { selectElements } from '../../store/view/view';
import { Empty, Swatch } from '../controls/blocks';
import { IconButton } from '../controls/button';
import type { FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';

function Changes({ comparison }: { comparison: Comparison }) {
  const { before, after, changes } = comparison;
  const byKind = useMemo(() => groupBy(changes, ({ kind }) => kind), [changes]);
  const overview = useMemo(() => lookOfChanges(before, after, changes), [before, after, changes]);
  const isOneInFocus = useFocus(({ subject }) => subject?.findings.length === 1);
  useLayer('changes', isOneInFocus ? undefined : overview);
  const kind = useMemo(
    (): FindingKind<Change> => ({
      name: 'Changes',
      topicType: 'Remark',
      nouns: ['change', 'changes'],
      requestOf: () => 'Confirm that this is meant.',
      statuses: [],
      groupKeys: ['title'],
      present: (own, { federation, aspect, units }) =>
        own.length === 1
          ? viewOfChange(federation, before, after, own[0], aspect, units)
          : viewOfFindings(federation, own, aspect),
      sizeOf: (change, units) => (change.kind === 'moved' ? formatSize(change.distance, units) : ''),
    }),
    [before, after],
  );
  const select = (own: Change[] = []) =>
    selectElements(own.flatMap((change) => (change.after < 0 ? [] : [elementId(after.id, change.after)])));
  function close(): void {
    clearFocus();
    endComparison();
  }

  return (
    <div className="pane">
      <div className="stack tight padded ruled">
        <div className="row">
          <p className="grow">
            <strong>{after.name}</strong>{' '}
            <span className="muted">against {before.name === after.name ? 'its previous revision' : before.name}</span>
          </p>
          <IconButton icon={X} label="End the comparison" onClick={close} />
        </div>
        <div className="row wrap" style={{ gap: 4 }}>
          {(Object.keys(CHANGE_LABELS) as ChangeKind[]).map((one) => (
            <button
              key={one}
              className="chip row"
              aria-pressed
              title="Select them"
              onClick={() => select(byKind.get(one))}
            >
              <Swatch color={CHANGE_COLORS[one]} />
              {CHANGE_LABELS[one]} {formatCount(byKind.get(one)?.length ?? 0)}
            </button>
          ))}
        </div>
      </div>
      {changes.length ? (
        <FindingList kind={kind} findings={changes} />
      ) : (
        <Empty
          icon={CircleCheck}
          title="Nothing changed"
          text="The two have the same elements, shapes and properties."
        />
      )}
    </div>
  );
}

export default function ChangesPanel() {
  const comparison = useComparison((state) => state.comparison);
  return comparison && <Changes comparison={comparison} />;
}
