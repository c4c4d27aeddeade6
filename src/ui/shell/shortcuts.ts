import { useTool } from '../../store/view/tools';
import { attempt } from '../controls/attempt';
import { isEnabled } from '../controls/command';
import { listCommands } from './command-registry';

const NAMES: Record<string, string | undefined> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  ' ': 'Space',
  Escape: 'Esc',
  Backspace: 'Delete',
};

/** Shift is part of a digit or a sign on some keyboards, so it is named only with a letter. */
function keysOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  const name = isLetter ? key.toUpperCase() : (NAMES[key] ?? key);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && isLetter && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

const OWNS_ALL_KEYS = '[role=dialog], [role=menu]';
const OWNS_TEXT_KEYS = 'input:not([type=checkbox]), textarea, select';

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target instanceof Element ? event.target : document.body;
  const keys = keysOf(event);
  if (event.defaultPrevented || target.closest(OWNS_ALL_KEYS)) return;
  if (target.closest(OWNS_TEXT_KEYS) && !/^Ctrl\+[KO]$/.test(keys)) return;
  const { tool } = useTool.getState();
  const setting = tool?.switches?.find(({ key }) => key === keys);
  setting?.toggle();
  if (setting ?? tool?.onKey?.(event)) return event.preventDefault();
  const command = listCommands()
    .flatMap(([, commands]) => commands)
    .find((one) => one.keys === keys && isEnabled(one));
  if (!command) return;
  event.preventDefault();
  attempt(command.run);
}

export const listenForShortcuts = (): void => addEventListener('keydown', onKeyDown);
