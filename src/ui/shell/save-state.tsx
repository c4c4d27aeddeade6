import { Check, CircleAlert, FolderCheck, FolderClock, FolderX, Loader, TriangleAlert } from 'lucide-react';
import { useDerived } from '../../store/base/slice';
import { useFolder } from '../../store/folder/state';
import { hasUnsavedChanges, useSaving, useStorage } from '../../store/storage/autosave';
import { Button } from '../controls/button';
import { CommandButton } from '../controls/command-controls';
import { Popover } from '../controls/menu';
import { FOLDER_COMMANDS } from '../folder/commands';
import { PROJECT_COMMANDS } from '../project/commands';

function FolderState() {
  const { name, problem, isInStep, waiting, offered, held } = useFolder();
  const unread = held.filter(({ trouble }) => trouble).length;
  const [icon, state] = problem
    ? [FolderX, 'not written']
    : isInStep && waiting.length === 0
      ? [FolderCheck, unread ? 'not all of it can be read' : 'up to date']
      : [FolderClock, 'syncing'];
  async function show(): Promise<void> {
    // A click is what the browser needs, to ask for its permission again.
    if (problem) void (await import('../../store/folder/connect')).retry();
    await FOLDER_COMMANDS.show.run();
  }
  return (
    <Button
      variant="quiet"
      icon={icon}
      className={`save-state small ${problem ? 'danger' : 'muted'}`}
      aria-label={`${problem ? 'Not shared' : 'Shared'} through ${name}: ${state}`}
      title={problem ?? `Shared through the folder "${name}": ${state}`}
      onClick={show}
    >
      {problem ? 'Not shared' : 'Shared'}
      {offered.length > 0 && <span className="badge">{offered.length} new</span>}
      {unread > 0 && <span className="badge">{unread} unreadable</span>}
    </Button>
  );
}

const AtRisk = () => (
  <Popover
    label="Keeping the project safe"
    align="start"
    trigger={
      <Button variant="quiet" icon={TriangleAlert} className="save-state small muted">
        Keep it safe
      </Button>
    }
  >
    <p>
      This browser has refused lasting storage. It may delete the project when the disk runs low, or after a time
      unused.
    </p>
    <CommandButton command={FOLDER_COMMANDS.keep} variant="primary" />
    <CommandButton command={PROJECT_COMMANDS.exportAll} />
  </Popover>
);

export function SaveState() {
  const { problem, revision } = useSaving();
  const isPending = useDerived(hasUnsavedChanges);
  const isShared = useFolder(({ name }) => name !== undefined);
  const isRefused = useStorage(({ isLasting }) => isLasting === false);
  if (revision === 0 && !isPending) return null;
  const [Icon, text] = problem ? [CircleAlert, 'Not saved'] : isPending ? [Loader, 'Saving'] : [Check, 'Saved'];
  return (
    <>
      <span
        className={`save-state row small ${problem ? 'danger' : 'muted'}`}
        title={problem ?? 'Projects are kept in this browser.'}
      >
        <Icon /> {text}
      </span>
      {isShared ? <FolderState /> : isRefused && <AtRisk />}
    </>
  );
}
