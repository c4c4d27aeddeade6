import { Circle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDerived } from '../../store/base/slice';
import { Button, IconButton } from './button';
import { isEnabled, type Command } from './command';
import { MenuItem, MenuSeparator } from './menu';

function useCommand(command: Command) {
  return { disabled: !useDerived(() => isEnabled(command)), isOn: useDerived(() => command.isOn?.()) };
}

export function CommandIcon({ command }: { command: Command }) {
  const { icon = Circle, label, keys, run } = command;
  return <IconButton {...{ icon, label, keys }} {...useCommand(command)} onClick={run} />;
}

export function CommandButton({
  command,
  variant,
  children,
}: {
  command: Command;
  variant?: 'primary' | 'quiet';
  children?: ReactNode;
}) {
  return (
    <Button variant={variant} icon={command.icon} disabled={useCommand(command).disabled} onClick={command.run}>
      {children ?? command.label}
    </Button>
  );
}

function CommandItem({ command }: { command: Command }) {
  return (
    <MenuItem icon={command.icon} keys={command.keys} {...useCommand(command)} onSelect={command.run}>
      {command.label}
    </MenuItem>
  );
}

/** With a line between the groups. */
export const CommandItems = ({ groups }: { groups: Command[][] }) =>
  groups.map((group, index) => [
    index > 0 && <MenuSeparator key={index} />,
    group.map((command) => <CommandItem key={command.label} command={command} />),
  ]);
