import './folder.css';
import { useCallback } from 'react';
import type { Steps } from '../../core/base/steps';
import { formatMoment } from '../../core/base/text';
import type { Deed, SubjectName } from '../../core/project/shared/history';
import { describeChange } from '../../core/project/shared/wording';
import { useSteps } from '../../store/base/steps';
import { currentSession } from '../../store/folder/session';
import { useFolder } from '../../store/folder/state';

function* deedsOn(of: SubjectName[], items: readonly { id: string }[]): Steps<Deed[]> {
  const ids = items.map(({ id }) => id);
  const history = currentSession()?.shared.replica.history;
  return history ? yield* history.of(of, ids) : [];
}

const momentOf = (at: number): string => formatMoment(new Date(at).toISOString());

/** Who changed these findings or topics, and when. It opens by itself where a change did not hold. */
export default function DeedList({ of, items }: { of: SubjectName[]; items: readonly { id: string }[] }) {
  const revision = useFolder((folder) => folder.revision);
  // oxlint-disable-next-line react/exhaustive-deps -- The history grows in place, which `revision` tells.
  const findDeeds = useCallback(() => deedsOn(of, items), [of, items, revision]);
  const deeds = useSteps(findDeeds, items);
  if (!deeds?.length) return null;
  const isContested = deeds.some(({ isOverruled }) => isOverruled);
  return (
    <details className="deeds small" open={isContested}>
      <summary className="muted">
        Last changed by {deeds[0].by}, {momentOf(deeds[0].at)}
      </summary>
      <ol aria-label="History" tabIndex={0}>
        {deeds.map(({ by, at, change, isOverruled }, index) => (
          <li key={index}>
            {by} {describeChange(change)} <span className="muted">{momentOf(at)}</span>
            {isOverruled && <span className="overruled">Did not hold: a colleague changed it at the same time</span>}
          </li>
        ))}
      </ol>
    </details>
  );
}
