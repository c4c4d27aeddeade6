import { Check, ChevronDown, CircleAlert, Loader } from 'lucide-react';
import { useDerived } from '../../store/base/slice';
import { useProject } from '../../store/project/project';
import { hasUnsavedChanges, useSaving } from '../../store/storage/autosave';
import { Button } from '../controls/button';
import { CommandItems } from '../controls/command-controls';
import { Menu } from '../controls/menu';
import { MEETING_COMMANDS } from '../meeting/commands';
import { MODEL_COMMANDS } from '../models/commands';
import { PROJECT_COMMANDS as PROJECT } from '../project/commands';

function SaveState() {
  const { problem, revision } = useSaving();
  const isPending = useDerived(hasUnsavedChanges);
  if (revision === 0 && !isPending) return null;
  const [Icon, text] = problem ? [CircleAlert, 'Not saved'] : isPending ? [Loader, 'Saving'] : [Check, 'Saved'];
  return (
    <span
      className={`save-state row small ${problem ? 'danger' : 'muted'}`}
      title={problem ?? 'Projects are kept in this browser.'}
    >
      <Icon /> {text}
    </span>
  );
}

export function ProjectMenu() {
  const name = useProject((project) => project.name);
  return (
    <>
      <Menu
        align="start"
        trigger={
          <Button variant="quiet" className="project-name" aria-label={`Project: ${name}`}>
            <span className="clip">{name}</span> <ChevronDown />
          </Button>
        }
      >
        <CommandItems
          groups={[
            [PROJECT.add, PROJECT.list, PROJECT.rename],
            [MODEL_COMMANDS.schedule, PROJECT.exportAll, PROJECT.exportLight],
            [MEETING_COMMANDS.start, MEETING_COMMANDS.minutes],
            [PROJECT.sample, PROJECT.nextWeek],
          ]}
        />
      </Menu>
      <SaveState />
    </>
  );
}
