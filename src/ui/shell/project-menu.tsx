import { ChevronDown } from 'lucide-react';
import { useDerived } from '../../store/base/slice';
import { hasFolder } from '../../store/folder/state';
import { useProject } from '../../store/project/project';
import { Button } from '../controls/button';
import { CommandItems } from '../controls/command-controls';
import { Menu } from '../controls/menu';
import { FOLDER_COMMANDS } from '../folder/commands';
import { MEETING_COMMANDS } from '../meeting/commands';
import { MODEL_COMMANDS } from '../models/commands';
import { PROJECT_COMMANDS as PROJECT } from '../project/commands';
import { SaveState } from './save-state';

export function ProjectMenu() {
  const name = useProject((project) => project.name);
  const isShared = useDerived(hasFolder);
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
            [isShared ? FOLDER_COMMANDS.show : FOLDER_COMMANDS.keep, FOLDER_COMMANDS.join],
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
