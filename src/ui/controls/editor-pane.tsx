import type { MouseEvent, ReactNode } from 'react';
import { Button } from './button';
import { isEnabled, type Command } from './command';

interface EditorPaneProps {
  label: string;
  /** The editor stays open if it throws. */
  onSave: () => void;
  onClose: () => void;
  /** Offered as "Save and run". */
  run?: Command;
  children: ReactNode;
}

/** A form that takes a panel's place, so that the model stays in view beside it. */
export function EditorPane({ label, onSave, onClose, run, children }: EditorPaneProps) {
  function save(event: MouseEvent<HTMLButtonElement>, next?: Command): unknown {
    const invalid = event.currentTarget.form?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) return invalid.focus();
    onSave();
    onClose();
    return next && isEnabled(next) && next.run();
  }
  return (
    <form className="pane" aria-label={label} onSubmit={(event) => event.preventDefault()}>
      <div className="scroll">
        <div className="stack padded">{children}</div>
      </div>
      <footer className="list-footer row">
        <Button onClick={onClose}>Cancel</Button>
        <span className="grow" />
        <Button variant={run ? undefined : 'primary'} onClick={save}>
          Save
        </Button>
        {run && (
          <Button variant="primary" icon={run.icon} onClick={(event) => save(event, run)}>
            Save and run
          </Button>
        )}
      </footer>
    </form>
  );
}
