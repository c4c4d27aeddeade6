/** The menu of a right click, or of the keyboard's menu key. */
import { DropdownMenu } from 'radix-ui';
import { createContext, use, type KeyboardEvent, type MouseEvent } from 'react';
import type { ElementId } from '../../core/model/federation/federation';
import type { Pointer } from '../../core/picture/view/pointer';
import { createSlice, useDerived } from '../../store/base/slice';
import { selectElements, useView } from '../../store/view/view';
import { isEnabled, type Command } from './command';
import { CommandItems } from './command-controls';

type Place = Pick<MouseEvent, 'clientX' | 'clientY'>;

/** The shell says which commands each has. */
export type MenuName = 'selection' | 'view' | 'storey' | 'savedView' | 'findings' | 'topics' | 'meeting';

/** Shared menus by name, and groups of a list's own commands. */
export type MenuParts = (MenuName | Command[])[];

export const Menus = createContext<Record<MenuName, () => Command[][]> | undefined>(undefined);

/** With `isBrief`, commands that cannot be run just now are left out. */
export function MenuItems({ parts, isBrief }: { parts: MenuParts; isBrief?: boolean }) {
  const menus = use(Menus);
  const all = parts.flatMap((part) => (Array.isArray(part) ? [part] : (menus?.[part]() ?? [])));
  // The list that was clicked tells the commands of its choice a moment later.
  useDerived(() => all.flat().map(isEnabled).join());
  const groups = all.map((group) => (isBrief ? group.filter(isEnabled) : group));
  return <CommandItems groups={groups.filter((group) => group.length > 0)} />;
}

interface Shown {
  left: number;
  top: number;
  parts: MenuParts;
  /** What had the focus, and gets it back. */
  opener: Element | null;
  /** The dialog that it was opened in, outside which nothing can be used. */
  dialog: Element | null;
}

const useMenu = createSlice({ shown: undefined as Shown | undefined });

export function showMenu(
  { clientX: left, clientY: top }: Place,
  parts: MenuParts,
  dialog: Element | null = null,
): void {
  useMenu.setState({ shown: { left, top, parts, dialog, opener: document.activeElement } });
}

/** Selects the elements, unless they are among the selected already. */
export function menuOfElements(ids: ElementId[]): MenuParts {
  if (!ids.every((id) => useView.getState().selection.has(id))) selectElements(ids);
  return ['selection'];
}

export function showViewMenu(pointer: Pointer, event: Place): void {
  const picked = pointer.pick();
  if (picked) menuOfElements([picked.element]);
  useView.setState({ pickedPoint: picked?.point });
  showMenu(event, ['view']);
}

export const isMenuKey = ({ key, shiftKey }: KeyboardEvent): boolean =>
  key === 'ContextMenu' || (key === 'F10' && shiftKey);

/** Where a menu that the keyboard opens goes. */
export function placeUnder(element: Element): Place {
  const { left, bottom } = element.getBoundingClientRect();
  return { clientX: left + 24, clientY: bottom };
}

/** The props that give an element a menu. `prepare` makes it the one that the commands act on. */
export function withMenu(prepare: () => MenuParts) {
  function show(event: MouseEvent | KeyboardEvent, place: Place): void {
    // Text keeps the browser's own menu.
    if ((event.target as Element).matches('input:not([type=checkbox]), textarea')) return;
    event.preventDefault();
    showMenu(place, prepare(), (event.target as Element).closest('.dialog'));
  }
  return {
    onContextMenu: (event: MouseEvent) => show(event, event),
    onKeyDown: (event: KeyboardEvent) => isMenuKey(event) && show(event, placeUnder(event.target as Element)),
  };
}

/** The page has one, and so has each dialog. */
export function ContextMenu({ dialog = null }: { dialog?: Element | null }) {
  const shown = useMenu((state) => state.shown);
  if (shown?.dialog !== dialog) return null;
  const { left, top, parts, opener } = shown;
  const giveBackFocus = (event: Event) => {
    event.preventDefault();
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
  };
  return (
    <DropdownMenu.Root
      key={`${left} ${top}`}
      open
      modal={false}
      onOpenChange={() => useMenu.setState({ shown: undefined })}
    >
      <DropdownMenu.Trigger aria-label="Actions" tabIndex={-1} style={{ position: 'fixed', left, top }} />
      <DropdownMenu.Portal container={dialog ?? document.querySelector('main')}>
        <DropdownMenu.Content
          className="menu floating"
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={giveBackFocus}
          onContextMenu={(event) => event.preventDefault()}
        >
          <MenuItems parts={parts} isBrief />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
