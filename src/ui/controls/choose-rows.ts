import type { MouseEvent } from 'react';
import { toggled } from '../../store/view/view';

export type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** With Shift the rows from `active` to `at` are added, and with Ctrl or Cmd one is toggled. Undefined for a plain click. */
export function widenedChoice(
  keys: string[],
  chosen: ReadonlySet<string>,
  active: number,
  at: number,
  { shiftKey, ctrlKey, metaKey }: Modifiers,
): Set<string> | undefined {
  if (shiftKey && active >= 0)
    return new Set([...chosen, ...keys.slice(Math.min(at, active), Math.max(at, active) + 1)]);
  return ctrlKey || metaKey ? toggled(chosen, [keys[at]]) : undefined;
}
