import './query.css';
import { Folder, MousePointer2, Pencil, Trash2, TriangleAlert } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { counted, formatCount } from '../../core/base/text';
import { is, type SelectionSet } from '../../core/query/query';
import { expandSets, selectClashable, selectClashableInSteps, whyUnusable } from '../../core/query/select';
import { listSets, shortNameOf, type SetRow } from '../../core/query/set-tree';
import { useSteps } from '../../store/base/steps';
import { deleteSets, saveSet } from '../../store/clash/tests';
import { useFederation, useProject } from '../../store/project/project';
import { selectElements, toggled } from '../../store/view/view';
import type { Command } from '../controls/command';
import { CommandIcon } from '../controls/command-controls';
import { Dialog, showDialog, useCloseDialog } from '../controls/dialog';
import { Field, SearchInput, TextInput } from '../controls/fields';
import { Twisty, VirtualList } from '../controls/virtual-list';
import { QueryBox } from './query-box';

const [ROW_HEIGHT, INDENT, MOST_ROWS] = [30, 16, 11];
/** Up to this many sets, every folder starts open. */
const FEW_SETS = 30;

function SetEditor({ initial }: { initial: SelectionSet }) {
  const [set, setSet] = useState(initial);
  const sets = useProject((project) => project.sets);
  const name = set.name.trim();
  const disabled = !name || whyUnusable(set.query, sets) !== undefined;
  return (
    <Dialog
      title={shortNameOf(initial) || 'New selection set'}
      width={480}
      action={{ label: 'Save', run: () => saveSet({ ...set, name }), disabled }}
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

export const editSet = (set: SelectionSet): Promise<void> => showDialog(<SetEditor initial={set} />);

/** Counted only while its row is in view, since there may be hundreds. */
function Matches({ set }: { set: SelectionSet }) {
  const [federation, sets] = [useFederation(), useProject((project) => project.sets)];
  const ids = useSteps(
    useCallback(() => selectClashableInSteps(federation, expandSets(set.query, sets)), [federation, set, sets]),
    federation,
  );
  if (federation.members.length === 0) return null;
  return (
    <span className="muted small" aria-busy={!ids}>
      {ids && (ids.length ? counted(ids.length, 'element') : 'Matches nothing')}
    </span>
  );
}

/** `names` narrows it to those sets. */
export function SetList({ names }: { names?: string[] }) {
  const [federation, close] = [useFederation(), useCloseDialog()];
  const all = useProject((project) => project.sets);
  const [search, setSearch] = useState('');
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const [activeKey, setActiveKey] = useState('');
  const own = useMemo(() => (names ? all.filter(({ name }) => names.includes(name)) : all), [all, names]);
  const faults = useMemo(() => new Map(own.map((set) => [set, whyUnusable(set.query, all)])), [own, all]);
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const isOpen = (key: string) => words.length > 0 || flipped.has(key) !== own.length <= FEW_SETS;
  const rows = listSets(
    own.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word))),
    isOpen,
  );
  const active = rows.findIndex(({ key }) => key === activeKey);
  const setOpen = ({ key, set }: SetRow, wanted: boolean) =>
    !set && isOpen(key) !== wanted && setFlipped(toggled(flipped, [key]));

  function select({ sets }: SetRow): void {
    selectElements(selectClashable(federation, expandSets({ any: sets.map(({ name }) => is('set', name)) }, all)));
    close();
  }
  const actionsOf = (row: SetRow | undefined): Command[] => [
    { icon: MousePointer2, label: 'Select its elements', isEnabled: () => !!row, run: () => row && select(row) },
    { icon: Pencil, label: 'Edit it', isEnabled: () => !!row?.set, run: () => row?.set && editSet(row.set) },
    {
      icon: Trash2,
      label: 'Delete it',
      isEnabled: () => !!row,
      run: () => deleteSets(row?.sets.map(({ name }) => name) ?? []),
    },
  ];
  return (
    <div className="stack tight">
      <div className="row" style={{ gap: 2 }}>
        <SearchInput label="Search sets" value={search} onChange={setSearch} />
        {actionsOf(active < 0 ? undefined : rows[active]).map((action) => (
          <CommandIcon key={action.label} command={action} />
        ))}
      </div>
      <div
        className="pane framed-list"
        style={{ height: 2 + ROW_HEIGHT * Math.min(MOST_ROWS, Math.max(3, listSets(own, () => true).length)) }}
      >
        {rows.length === 0 && (
          <p className="muted" style={{ padding: 8 }}>
            No set has that name.
          </p>
        )}
        <VirtualList
          {...{ label: 'Selection sets', role: 'tree', rows, rowHeight: ROW_HEIGHT, active }}
          menuOf={(row) => (setActiveKey(row.key), [actionsOf(row)])}
          onMove={(index) => setActiveKey(rows[index].key)}
          keys={{
            ArrowRight: (row) => setOpen(row, true),
            ArrowLeft: (row) => setOpen(row, false),
            Enter: ({ set }) => void (set && editSet(set)),
          }}
        >
          {(row, { style, ...props }, index) => {
            const { key, label, depth, set, sets } = row;
            const marked = sets.filter((one) => faults.get(one)).length;
            return (
              <div
                key={key}
                {...props}
                style={{ ...style, paddingLeft: 4 + INDENT * depth, gap: 6 }}
                title={(set && faults.get(set)) ?? label}
                aria-level={depth + 1}
                aria-selected={index === active}
                aria-expanded={set ? undefined : isOpen(key)}
                onClick={() => (setActiveKey(key), setOpen(row, !isOpen(key)))}
                onDoubleClick={() => set && void editSet(set)}
              >
                <Twisty onToggle={set ? undefined : () => setOpen(row, !isOpen(key))} />
                {!set && <Folder className="muted" />}
                <span className="grow clip">{label}</span>
                {marked > 0 && (
                  <span className="row warning small" style={{ gap: 4 }}>
                    <TriangleAlert /> {set ? 'Cannot be used' : formatCount(marked)}
                  </span>
                )}
                {set ? (
                  !marked && <Matches set={set} />
                ) : (
                  <span className="muted small">{counted(sets.length, 'set')}</span>
                )}
              </div>
            );
          }}
        </VirtualList>
      </div>
    </div>
  );
}
