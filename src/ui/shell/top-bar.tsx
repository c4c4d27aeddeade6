import { Settings } from 'lucide-react';
import { useSettings } from '../../store/base/settings';
import { IconButton } from '../controls/button';
import { CommandButton, CommandIcon } from '../controls/command-controls';
import { Field, optionsOf, Segmented, TextInput } from '../controls/fields';
import { Popover } from '../controls/menu';
import { PROJECT_COMMANDS } from '../project/commands';
import { REGISTRY_COMMANDS } from './command-registry';
import { SHELL_COMMANDS } from './commands';
import { ProjectMenu } from './project-menu';

const THEMES = optionsOf({ system: 'System', light: 'Light', dark: 'Dark' });
const UNITS = optionsOf({ metric: 'Metric', imperial: 'Imperial' });

function SettingsForm() {
  const settings = useSettings();
  return (
    <>
      <span className="field-label">Theme</span>
      <Segmented
        label="Theme"
        options={THEMES}
        value={settings.theme}
        onChange={(theme) => useSettings.setState({ theme })}
      />
      <span className="field-label">Units</span>
      <Segmented
        label="Units"
        options={UNITS}
        value={settings.units}
        onChange={(units) => useSettings.setState({ units })}
      />
      <Field label="Your name, for topics and comments">
        <TextInput value={settings.author} onChange={(author) => useSettings.setState({ author })} />
      </Field>
    </>
  );
}

export const TopBar = () => (
  <header className="top-bar row ruled">
    <CommandIcon command={SHELL_COMMANDS.left} />
    <h1 className="row brand">
      <img src="icon.svg" alt="" width={20} height={20} />
      Plenum
    </h1>
    <ProjectMenu />
    <span className="grow" />
    <CommandButton command={PROJECT_COMMANDS.open} variant="quiet" />
    <CommandIcon command={SHELL_COMMANDS.undo} />
    <CommandIcon command={SHELL_COMMANDS.redo} />
    <CommandButton command={REGISTRY_COMMANDS.palette} variant="quiet">
      Find a command <kbd>{REGISTRY_COMMANDS.palette.keys}</kbd>
    </CommandButton>
    <CommandIcon command={REGISTRY_COMMANDS.help} />
    <Popover label="Settings" trigger={<IconButton icon={Settings} label="Settings" />}>
      <SettingsForm />
    </Popover>
    <CommandIcon command={SHELL_COMMANDS.right} />
  </header>
);
