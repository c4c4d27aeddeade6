import { FolderInput, FolderSync } from 'lucide-react';
import { lazy } from 'react';
import { isSentByCommand } from '../../store/folder/place';
import { hasFolder } from '../../store/folder/state';
import { defineCommands } from '../controls/command';
import { showDialog } from '../controls/dialog';

const FolderDialog = lazy(() => import('./folder-dialog'));
const flows = () => import('./flows');

export const FOLDER_COMMANDS = defineCommands({
  keep: {
    label: 'Keep this project in a folder',
    icon: FolderSync,
    isEnabled: () => !hasFolder(),
    run: async () => (await flows()).keepInFolder(),
  },
  join: { label: 'Open a shared folder', icon: FolderInput, run: async () => (await flows()).openFolder() },
  show: {
    label: 'Deliveries and changes',
    icon: FolderSync,
    isEnabled: hasFolder,
    run: () => showDialog(<FolderDialog />),
  },
});

/** Call it once the last project is back. */
export async function openServedFolder(): Promise<void> {
  if (isSentByCommand) await (await flows()).openServedFolder();
}
