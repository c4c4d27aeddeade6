import './shell.css';
import { Tooltip } from 'radix-ui';
import { ContextMenu, Menus } from '../controls/context-menu';
import { Dialogs } from '../controls/dialog';
import { Arrivals } from '../models/dialogs';
import { ImportSummary } from '../topics/import-summary';
import { DropZone } from './drop-zone';
import { Imports } from './imports';
import { MENUS } from './menus';
import { Notices } from './notices';
import { TopBar } from './top-bar';
import { Workspace } from './workspace';

export const App = () => (
  <Tooltip.Provider delayDuration={400} disableHoverableContent>
    <Menus value={MENUS}>
      <div className="pane">
        <TopBar />
        <Workspace />
      </div>
      <ContextMenu />
      <Imports />
      <Dialogs />
    </Menus>
    <Arrivals />
    <ImportSummary />
    <Notices />
    <DropZone />
  </Tooltip.Provider>
);
