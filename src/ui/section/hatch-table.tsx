import { Plus, Trash2 } from 'lucide-react';
import { capitalize } from '../../core/base/text';
import { DEFAULT_HATCHES, PATTERNS, type Hatch } from '../../core/picture/cut/hatches';
import { edit, useProject } from '../../store/project/project';
import { Button, IconButton } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { ColorInput, LazyTextInput, Select } from '../controls/fields';

const save = (hatches: readonly Hatch[]) => edit('Change the hatches', { hatches });

export default function HatchTable() {
  const hatches = useProject((project) => project.hatches);
  const buttons = (
    <>
      <Button icon={Plus} onClick={() => save([{ words: '', pattern: 'diagonal', color: '#d9dde4' }, ...hatches])}>
        Add a row
      </Button>
      <Button onClick={() => save(DEFAULT_HATCHES)}>Reset</Button>
    </>
  );
  return (
    <Dialog title="How cut materials are drawn" width={640} buttons={buttons}>
      <p className="muted">
        The first row with a word that is part of the material's name counts. A layered element goes by its thickest
        layer.
      </p>
      {hatches.map((hatch, index) => {
        const change = (changes: Partial<Hatch>) => save(hatches.with(index, { ...hatch, ...changes }));
        const isLast = index === hatches.length - 1;
        return (
          <div
            key={index}
            className="columns"
            style={{ gridTemplateColumns: '1fr 110px 48px 28px', alignItems: 'center' }}
          >
            {isLast ? (
              <span>Everything else</span>
            ) : (
              <LazyTextInput
                aria-label="Words, with commas between"
                placeholder="Words, with commas between"
                value={hatch.words}
                onChange={(words) => change({ words })}
              />
            )}
            <Select
              aria-label="Pattern"
              options={PATTERNS.map((pattern) => [pattern, capitalize(pattern)] as const)}
              value={hatch.pattern}
              onChange={(pattern) => change({ pattern })}
            />
            <ColorInput aria-label="Colour" value={hatch.color} onChange={(color) => change({ color })} />
            {!isLast && (
              <IconButton icon={Trash2} label="Remove the row" onClick={() => save(hatches.toSpliced(index, 1))} />
            )}
          </div>
        );
      })}
    </Dialog>
  );
}
