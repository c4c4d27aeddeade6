import { ArrowDownUp, Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu, Popover as RadixPopover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { attempt } from './attempt';
import { IconButton } from './button';

interface AnchoredProps {
  trigger: ReactElement;
  align?: 'start' | 'center' | 'end';
  children: ReactNode;
}

const PLACING = { sideOffset: 6, collisionPadding: 8 };

export function Menu({ trigger, align = 'end', children }: AnchoredProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu floating" align={align} {...PLACING}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  keys?: string;
  /** Given for an item that can be on or off. */
  isOn?: boolean;
  disabled?: boolean;
  onSelect: () => unknown;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, keys, isOn, disabled, onSelect, children }: MenuItemProps) {
  const checkable = isOn === undefined ? {} : { role: 'menuitemcheckbox', 'aria-checked': isOn };
  return (
    <DropdownMenu.Item className="menu-item" disabled={disabled} onSelect={() => attempt(onSelect)} {...checkable}>
      {Icon && <Icon />}
      <span className="grow row clip">{children}</span>
      {isOn && <Check />}
      {keys && <kbd>{keys}</kbd>}
    </DropdownMenu.Item>
  );
}

export const MenuSeparator = () => <DropdownMenu.Separator className="menu-separator" />;

export const MenuLabel = ({ children }: { children: ReactNode }) => (
  <DropdownMenu.Label className="menu-label field-label">{children}</DropdownMenu.Label>
);

interface SortMenuProps<Key extends string> {
  labels: Partial<Record<Key, string>>;
  sorting: { by: Key; isReversed: boolean };
  onChange: (sorting: { by: Key; isReversed: boolean }) => void;
}

export const SortMenu = <Key extends string>({ labels, sorting, onChange }: SortMenuProps<Key>) => (
  <Menu trigger={<IconButton icon={ArrowDownUp} label="Sort" />}>
    <MenuLabel>Sort by</MenuLabel>
    {(Object.keys(labels) as Key[]).map((by) => (
      <MenuItem key={by} isOn={sorting.by === by} onSelect={() => onChange({ by, isReversed: false })}>
        {labels[by]}
      </MenuItem>
    ))}
    <MenuSeparator />
    <MenuItem isOn={sorting.isReversed} onSelect={() => onChange({ ...sorting, isReversed: !sorting.isReversed })}>
      Reversed
    </MenuItem>
  </Menu>
);

export function Popover({ trigger, align = 'end', label, children }: AnchoredProps & { label: string }) {
  return (
    <RadixPopover.Root>
      <RadixPopover.Trigger asChild>{trigger}</RadixPopover.Trigger>
      <RadixPopover.Portal>
        <RadixPopover.Content className="popover floating stack" aria-label={label} align={align} {...PLACING}>
          {children}
        </RadixPopover.Content>
      </RadixPopover.Portal>
    </RadixPopover.Root>
  );
}
