import './shell.css';
import { Tooltip } from 'radix-ui';
import { Dialogs } from '../controls/dialog';
import { Arrivals } from '../models/dialogs';
import { ImportSummary } from '../topics/import-summary';
import { DropZone } from './drop-zone';
import { Notices } from './notices';
import { TopBar } from './top-bar';
import { Workspace } from './workspace';

export const App = () => (
  <Tooltip.Provider delayDuration={400} disableHoverableContent>
    <div className="pane">
      <TopBar />
      <Workspace />
    </div>
    <Dialogs />
    <Arrivals />
    <ImportSummary />
    <Notices />
    <DropZone />
  </Tooltip.Provider>
);
