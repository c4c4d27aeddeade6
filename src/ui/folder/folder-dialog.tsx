import './folder.css';
import { useCallback, useState } from 'react';
import { groupBy } from '../../core/base/collections';
import { dayOf, formatDay } from '../../core/base/dates';
import { mapInSteps, type Steps } from '../../core/base/steps';
import { describeChange, nameItems, summarize } from '../../core/project/shared/wording';
import { useSteps } from '../../store/base/steps';
import { leaveFolder, retry } from '../../store/folder/connect';
import { currentSession, type Session } from '../../store/folder/session';
import { useFolder } from '../../store/folder/state';
import { confirm } from '../controls/ask';
import { Callout } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog, useCloseDialog } from '../controls/dialog';
import { Deliveries, Subfolders } from './deliveries';

const DAYS_AT_A_TIME = 7;

interface Day {
  day: string;
  lines: string[];
  overruled: string[];
}

function* daysOf({ shared }: Session, count: number): Steps<{ days: Day[]; hasMore: boolean }> {
  const { history, root } = shared.replica;
  const byDay = [...groupBy(yield* history.all(), ({ at }) => dayOf(new Date(at).toISOString()))];
  const days: Day[] = [];
  for (const [day, entries] of byDay.slice(0, count)) {
    const overruled = yield* mapInSteps(entries, ({ by, changes }) =>
      changes.flatMap((change) => {
        const ids = history.overruledIn(change);
        return ids.length ? `On ${nameItems(root, change.of, ids)}, ${by} ${describeChange(change)}` : [];
      }),
    );
    days.push({ day, lines: summarize(root, entries), overruled: overruled.flat() });
  }
  return { days, hasMore: byDay.length > count };
}

function Changes({ session }: { session: Session }) {
  const [count, setCount] = useState(DAYS_AT_A_TIME);
  const revision = useFolder((folder) => folder.revision);
  // oxlint-disable-next-line react/exhaustive-deps -- The history grows in place, which `revision` tells.
  const found = useSteps(useCallback(() => daysOf(session, count), [session, count, revision]));
  return (
    <section className="stack tight" aria-label="Changes">
      <h3>Changes</h3>
      {found?.days.length === 0 && <p className="muted">None yet.</p>}
      {found?.days.map(({ day, lines, overruled }) => (
        <div key={day} className="folder-day">
          <span className="muted">{formatDay(day)}</span>
          <div className="stack tight">
            {lines.map((line) => (
              <p key={line}>{line}</p>
            ))}
            {overruled.map((line, index) => (
              <p key={index}>
                {line} <span className="overruled">Did not hold: a colleague changed it at the same time</span>
              </p>
            ))}
          </div>
        </div>
      ))}
      {found?.hasMore && <Button onClick={() => setCount(count + 4 * DAYS_AT_A_TIME)}>Earlier days</Button>}
    </section>
  );
}

export default function FolderDialog() {
  const { name, problem, waiting } = useFolder();
  const [session, close] = [currentSession(), useCloseDialog()];
  async function leave(): Promise<void> {
    const outcome = `The project stays in this browser, and the folder stays as it is for the others. From then on the two go their own ways.`;
    if (!(await confirm('Stop sharing through this folder?', outcome, 'Stop sharing'))) return;
    close();
    leaveFolder();
  }
  return (
    <Dialog
      title={`The folder "${name}"`}
      width={600}
      buttons={
        <Button variant="quiet" onClick={leave}>
          Stop sharing
        </Button>
      }
    >
      {problem && (
        <Callout tone="warning" action={<Button onClick={retry}>Try again</Button>}>
          {problem} Your work is saved in this browser meanwhile.
        </Callout>
      )}
      {waiting.length > 0 && <Callout tone="info">The sync is not through. {waiting.join(' ')}</Callout>}
      {session && <Deliveries session={session} />}
      {session && <Subfolders session={session} />}
      {session && <Changes session={session} />}
    </Dialog>
  );
}
