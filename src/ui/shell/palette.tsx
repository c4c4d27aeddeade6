import './palette.css';
import { Dialog } from 'radix-ui';
import { useId, useState, type KeyboardEvent } from 'react';
import { attempt } from '../controls/attempt';
import { isEnabled, type Command, type CommandGroup } from '../controls/command';
import { useCloseDialog } from '../controls/dialog';

function findCommands(groups: CommandGroup[], text: string) {
  const words = text.toLowerCase().split(/\s+/);
  const says = (label: string) => words.every((word) => label.toLowerCase().includes(word));
  return groups
    .flatMap(([heading, commands]) => commands.filter(isEnabled).map((command) => ({ heading, command })))
    .filter(({ heading, command }) => says(`${heading} ${command.label}`))
    .sort((p, q) => Number(says(q.command.label)) - Number(says(p.command.label)));
}

export default function Palette({ groups }: { groups: CommandGroup[] }) {
  const id = useId();
  const close = useCloseDialog();
  const [{ text, active }, setState] = useState({ text: '', active: 0 });
  const found = findCommands(groups, text);

  function run(command: Command): void {
    close();
    attempt(command.run);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (found.length === 0 || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) setState({ text, active: (active + step + found.length) % found.length });
    else run(found[active].command);
  }

  return (
    <Dialog.Root open onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-overlay">
          <Dialog.Content className="dialog floating palette" aria-describedby={undefined}>
            <Dialog.Title className="visually-hidden">Commands</Dialog.Title>
            <input
              role="combobox"
              aria-label="Command"
              aria-expanded
              aria-controls={id}
              aria-activedescendant={found.length ? `${id}-${active}` : undefined}
              placeholder="Type a command"
              value={text}
              onChange={(event) => setState({ text: event.target.value, active: 0 })}
              onKeyDown={onKeyDown}
            />
            <ul id={id} role="listbox" aria-label="Commands" className="scroll">
              {found.map(({ heading, command }, index) => (
                <li
                  key={`${heading} ${command.label}`}
                  id={`${id}-${index}`}
                  ref={(element) => void (index === active && element?.scrollIntoView({ block: 'nearest' }))}
                  role="option"
                  aria-selected={index === active}
                  className="menu-item"
                  onPointerMove={() => setState({ text, active: index })}
                  onClick={() => run(command)}
                >
                  {command.icon ? <command.icon /> : <span className="lucide" />}
                  <span className="grow clip">{command.label}</span>
                  {command.keys && <kbd>{command.keys}</kbd>}
                  <span className="muted small">{heading}</span>
                </li>
              ))}
            </ul>
            {found.length === 0 && <p className="muted padded">No command that can run now has those words.</p>}
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
