import { Building2, CalendarPlus, Download, FilePlus2, FolderKanban, FolderOpen, Pencil } from 'lucide-react';
import { lazy } from 'react';
import { edit, project } from '../../store/project/project';
import { chooseAndOpenFiles } from '../../store/shell/open-files';
import { exportProject, isSampleOpen, newProject, openSample } from '../../store/storage/projects';
import { askText } from '../controls/ask';
import { defineCommands } from '../controls/command';
import { showDialog } from '../controls/dialog';

const ProjectList = lazy(() => import('./project-list'));

async function rename(): Promise<void> {
  const name = await askText({ title: 'Rename the project', label: 'Name', initial: project().name });
  if (name) edit('Rename the project', { name });
}

export const PROJECT_COMMANDS = defineCommands({
  open: { label: 'Open files', icon: FolderOpen, keys: 'Ctrl+O', run: chooseAndOpenFiles },
  add: { label: 'New project', icon: FilePlus2, run: () => newProject() },
  list: { label: 'All projects', icon: FolderKanban, run: () => showDialog(<ProjectList />) },
  rename: { label: 'Rename the project', icon: Pencil, run: rename },
  exportAll: { label: 'Export the project with its models', icon: Download, run: () => exportProject(true) },
  exportLight: { label: 'Export the project without models', icon: Download, run: () => exportProject(false) },
  sample: { label: 'Open the sample project', icon: Building2, run: () => openSample() },
  nextWeek: {
    label: "Open next week's revision of the sample",
    icon: CalendarPlus,
    isEnabled: isSampleOpen,
    run: () => openSample(2),
  },
});
