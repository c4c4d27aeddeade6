import type { LucideIcon } from 'lucide-react';
import { project } from '../../store/project/project';
import { useView } from '../../store/view/view';

/** Something that the user can do from anywhere. Toolbars, menus, the palette and the keys all run these. */
export interface Command {
  label: string;
  icon?: LucideIcon;
  /** Such as "Ctrl+Shift+Z". Ctrl stands for Cmd too. */
  keys?: string;
  isEnabled?: () => boolean;
  /** For a switch. */
  isOn?: () => boolean;
  run: () => unknown;
}

export type CommandGroup = [heading: string, commands: Command[]];

export const defineCommands = <Name extends string>(commands: Record<Name, Command>) => commands;

export const isEnabled = (command: Command): boolean => command.isEnabled?.() ?? true;

export const hasModels = (): boolean => project().models.length > 0;
export const hasSelection = (): boolean => useView.getState().selection.size > 0;
