import { Bookmark, MousePointer2, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../core/base/text';
import { EVERYTHING, type SelectionSet } from '../../core/model/query/query';
import { expandSets, selectClashable } from '../../core/model/query/select';
import { deleteSet, saveSet } from '../../store/clash/tests';
import { useFederation, useProject } from '../../store/project/project';
import { selectElements } from '../../store/view/view';
import { Empty } from '../controls/blocks';
import { Button } from '../controls/button';
import type { Command } from '../controls/command';
import { CommandIcon } from '../controls/command-controls';
import { withMenu } from '../controls/context-menu';
import { Dialog, showDialog, useCloseDialog } from '../controls/dialog';
import { Field, TextInput } from '../controls/fields';
import { QueryBox } from './query-box';

function SetEditor({ initial }: { initial: SelectionSet }) {
  const [set, setSet] = useState(initial);
  const name = set.name.trim();
  return (
    <Dialog
      title={initial.name || 'New selection set'}
      width={480}
      action={{ label: 'Save', run: () => saveSet({ ...set, name }), disabled: !name }}
    >
      {!initial.name && (
        <Field label="Name">
          <TextInput value={set.name} onChange={(typed) => setSet({ ...set, name: typed })} />
        </Field>
      )}
      <QueryBox label="Elements" query={set.query} onChange={(query) => setSet({ ...set, query })} />
    </Dialog>
  );
}

export default function SelectionSets() {
  const federation = useFederation();
  const sets = useProject((project) => project.sets);
  const close = useCloseDialog();
  const edit = (set: SelectionSet) => showDialog(<SetEditor initial={set} />);
  return (
    <Dialog
      title="Selection sets"
      width={480}
      buttons={
        <Button icon={Plus} onClick={() => edit({ name: '', query: EVERYTHING })}>
          New set
        </Button>
      }
    >
      {sets.length === 0 && (
        <Empty
          icon={Bookmark}
          title="No sets yet"
          text="A set is a saved query. Any test can use it, and it follows the models as they change."
        />
      )}
      {sets.map((set) => {
        const ids = selectClashable(federation, expandSets(set.query, sets));
        function select(): void {
          selectElements(ids);
          close();
        }
        const actions: Command[] = [
          { icon: MousePointer2, label: `Select ${set.name}`, run: select },
          { icon: Pencil, label: `Edit ${set.name}`, run: () => edit(set) },
          { icon: Trash2, label: `Delete ${set.name}`, run: () => deleteSet(set.name) },
        ];
        return (
          <div key={set.name} className="row" {...withMenu(() => [actions])}>
            <strong className="grow clip">{set.name}</strong>
            <span className="muted small">{counted(ids.length, 'element')}</span>
            {actions.map((action) => (
              <CommandIcon key={action.label} command={action} />
            ))}
          </div>
        );
      })}
    </Dialog>
  );
}
