import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './controls/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { reportError } from '../store/base/notices';
import { prepareForOffline } from '../store/base/offline';
import { isDark, useSettings } from '../store/base/settings';
import { followFolders } from '../store/folder/state';
import { followCodePages } from '../store/models/code-pages';
import { startAutosave } from '../store/storage/autosave';
import { reopenLastProject } from '../store/storage/projects';
import { openServedFolder } from './folder/commands';
import { App } from './shell/app';
import { listenForShortcuts } from './shell/shortcuts';

function applyTheme(): void {
  document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
}

applyTheme();
useSettings.subscribe(applyTheme);
listenForShortcuts();
startAutosave();
followCodePages();
followFolders(async (found) => (await import('../store/folder/session')).resume(found));
void reopenLastProject().then(openServedFolder);
prepareForOffline();
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  reportError(event.reason);
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
