import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, MouseEvent } from 'react';
import { attempt } from './attempt';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  variant?: 'primary' | 'quiet';
  icon?: LucideIcon;
  onClick?: (event: MouseEvent<HTMLButtonElement>) => unknown;
}

export function Button({ variant, icon: Icon, className, children, onClick, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={['button', variant, className].filter(Boolean).join(' ')}
      onClick={(event) => attempt(() => onClick?.(event))}
      {...rest}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  keys?: string;
  isOn?: boolean;
}

export function IconButton({ label, keys, isOn, className = '', ...rest }: IconButtonProps) {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild onFocus={(event) => event.preventDefault()}>
        <Button variant="quiet" className={`icon ${className}`} aria-label={label} aria-pressed={isOn} {...rest} />
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip floating" sideOffset={6} collisionPadding={8}>
          {label}
          {keys && <kbd>{keys}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
