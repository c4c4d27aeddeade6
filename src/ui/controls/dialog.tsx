import { X } from 'lucide-react';
import { Dialog as RadixDialog } from 'radix-ui';
import { createContext, Suspense, use, useState, type FormEvent, type ReactNode } from 'react';
import { createSlice } from '../../store/base/slice';
import { attempt } from './attempt';
import { Button } from './button';
import { ContextMenu } from './context-menu';

interface OpenDialog {
  key: number;
  content: ReactNode;
  close: () => void;
}

const useDialogs = createSlice({ open: [] as OpenDialog[] });
/** Gives a `Dialog` inside it the way to close. */
export const Closer = createContext(() => {});
let nextKey = 0;

/** Shows a `Dialog` over any that are open. Resolves when it is closed. */
export function showDialog(content: ReactNode): Promise<void> {
  const key = nextKey++;
  return new Promise((resolve) => {
    function close(): void {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.key !== key) }));
      resolve();
    }
    useDialogs.setState(({ open }) => ({ open: [...open, { key, content, close }] }));
  });
}

export const useCloseDialog = (): (() => void) => use(Closer);

export function Dialogs() {
  return useDialogs(({ open }) => open).map(({ key, content, close }) => (
    <Closer key={key} value={close}>
      <Suspense>{content}</Suspense>
    </Closer>
  ));
}

interface DialogProps {
  title: string;
  /** Pixels. */
  width?: number;
  /** The main button, which Enter presses too. The dialog closes as it runs. */
  action?: { label: string; run: () => unknown; disabled?: boolean };
  /** More buttons, before the main one. */
  buttons?: ReactNode;
  children: ReactNode;
}

export function Dialog({ title, width = 420, action, buttons, children }: DialogProps) {
  const close = useCloseDialog();
  const [form, setForm] = useState<HTMLFormElement | null>(null);
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (!action || action.disabled || event.target !== event.currentTarget) return;
    const invalid = event.currentTarget.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) return invalid.focus();
    attempt(action.run);
    close();
  }
  return (
    <RadixDialog.Root open onOpenChange={close}>
      <RadixDialog.Portal>
        <RadixDialog.Overlay className="dialog-overlay">
          <RadixDialog.Content aria-describedby={undefined} style={{ display: 'contents' }}>
            <form ref={setForm} className="dialog floating" style={{ width }} onSubmit={submit}>
              <header className="row">
                <RadixDialog.Title className="grow clip">{title}</RadixDialog.Title>
                <Button variant="quiet" className="icon" icon={X} aria-label="Close" tabIndex={-1} onClick={close} />
              </header>
              <div className="dialog-body stack">{children}</div>
              <footer className="row">
                {buttons}
                <Button onClick={close}>{action ? 'Cancel' : 'Done'}</Button>
                {action && (
                  <Button type="submit" variant="primary" disabled={action.disabled}>
                    {action.label}
                  </Button>
                )}
              </footer>
              {form && <ContextMenu dialog={form} />}
            </form>
          </RadixDialog.Content>
        </RadixDialog.Overlay>
      </RadixDialog.Portal>
    </RadixDialog.Root>
  );
}
