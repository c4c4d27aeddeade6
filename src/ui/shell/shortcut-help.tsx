import './palette.css';
import type { CommandGroup } from '../controls/command';
import { Dialog } from '../controls/dialog';

const MOUSE = [
  { label: 'Orbit about the point under the cursor', keys: 'Drag' },
  { label: 'Pan', keys: 'Right or Shift+drag' },
  { label: 'Zoom to the cursor', keys: 'Wheel' },
  { label: 'Add to the selection', keys: 'Ctrl+click' },
  { label: 'Add with a box', keys: 'Ctrl+drag' },
  { label: 'Menu', keys: 'Right-click or Shift+F10' },
  { label: 'Zoom to an element', keys: 'Double-click' },
];

const WALKING = [
  { label: 'Forward, back and sideways', keys: 'W A S D' },
  { label: 'Turn', keys: '← → or drag' },
  { label: 'Run', keys: 'Shift' },
  { label: 'Let go of floors and walls', keys: 'Space' },
  { label: 'Up and down, once let go', keys: 'E Q' },
];

export default function ShortcutHelp({ commands }: { commands: CommandGroup[] }) {
  const groups = [...commands, ['Mouse', MOUSE] as const, ['Walking', WALKING] as const]
    .map(([heading, commands]) => ({ heading, entries: commands.filter(({ keys }) => keys) }))
    .filter(({ entries }) => entries.length > 0);
  return (
    <Dialog title="Keyboard and mouse" width={1200}>
      <div className="shortcuts" tabIndex={0} role="group" aria-label="Keys">
        {groups.map(({ heading, entries }) => (
          <section key={heading} className="stack tight">
            <h3>{heading}</h3>
            {entries.map(({ label, keys }) => (
              <p key={label} className="row">
                <span className="grow">{label}</span>
                <kbd>{keys}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
