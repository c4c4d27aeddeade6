import { ShieldCheck } from 'lucide-react';
import { CommandButton } from '../controls/command-controls';
import { FOLDER_COMMANDS } from '../folder/commands';
import { PROJECT_COMMANDS } from '../project/commands';

export const Welcome = () => (
  <div className="welcome stack">
    <img src="icon.svg" alt="" width={52} height={52} />
    <h2>Drop your IFC models here</h2>
    <p className="muted">
      As many .ifc and .ifczip files as the project has. Plenum lays them over each other, finds the clashes, and helps
      you send them out.
    </p>
    <div className="row">
      <CommandButton command={PROJECT_COMMANDS.open} variant="primary">
        Choose files
      </CommandButton>
      <CommandButton command={FOLDER_COMMANDS.join} />
      <CommandButton command={PROJECT_COMMANDS.sample} />
    </div>
    <p className="row muted small">
      <ShieldCheck /> Nothing leaves this computer.
    </p>
  </div>
);
