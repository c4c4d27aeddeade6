import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './controls/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startAutosave } from '../store/autosave';
import { reportError } from '../store/notices';
import { prepareForOffline } from '../store/offline';
import { reopenLastProject } from '../store/projects';
import { isDark, useSettings } from '../store/settings';
import { listenForShortcuts } from './commands/shortcuts';
import { App } from './shell/app';

function applyTheme(): void {
  document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
}

applyTheme();
useSettings.subscribe(applyTheme);
listenForShortcuts();
startAutosave();
void reopenLastProject();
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
