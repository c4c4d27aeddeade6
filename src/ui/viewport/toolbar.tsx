import { CommandIcon } from '../commands/command-controls';
import { VIEW_COMMANDS as VIEW } from './commands';

const GROUPS = [
  [VIEW.fit, VIEW.zoom, VIEW.orthographic],
  [VIEW.hide, VIEW.isolate, VIEW.ghost, VIEW.showAll],
  [VIEW.color, VIEW.spaces],
];

export const Toolbar = () => (
  <div className="toolbar floating" role="group" aria-label="View tools">
    {GROUPS.map((commands, index) => (
      <div key={index}>
        {commands.map((command) => (
          <CommandIcon key={command.label} command={command} />
        ))}
      </div>
    ))}
  </div>
);
