import { ArrowUp, Plus, X } from 'lucide-react';
import { useState } from 'react';
import { scheduleColumn, type Schedule } from '../../core/features/schedules/schedule';
import type { Column } from '../../core/query/column';
import { saveSchedule } from '../../store/schedules/schedules';
import { Button, IconButton } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { Checkbox, Field, TextInput } from '../controls/fields';
import { ColumnPicker } from '../query/column-picker';
import { QueryBox } from '../query/query-box';

const lacksName = (column: Column | undefined) => column?.field === 'property' && !column.property?.trim();

export function ScheduleEditor({ schedule }: { schedule: Schedule }) {
  const [draft, setDraft] = useState(schedule);
  const { name, query, columns, groupBy } = draft;
  const change = (changes: Partial<Schedule>) => setDraft({ ...draft, ...changes });
  const setColumns = (next: Schedule['columns']) => change({ columns: next, sort: undefined });
  function listParts(onlyParts: boolean): void {
    const lacksWhole = onlyParts && !columns.some(({ field }) => field === 'whole');
    change({
      onlyParts,
      ...(lacksWhole && { columns: columns.toSpliced(1, 0, scheduleColumn({ field: 'whole' })), sort: undefined }),
    });
  }
  const disabled = !name.trim() || [...columns, groupBy].some(lacksName);
  return (
    <Dialog
      title="Schedule"
      width={780}
      action={{ label: 'Save', disabled, run: () => saveSchedule({ ...draft, name: name.trim() }) }}
    >
      <div className="columns" style={{ gap: 20 }}>
        <div className="stack">
          <Field label="Name">
            <TextInput value={name} onChange={(typed) => change({ name: typed })} />
          </Field>
          <QueryBox label="Rows" query={query} onChange={(next) => change({ query: next })} />
          <Checkbox value={draft.onlyParts ?? false} onChange={listParts}>
            Only parts of assemblies, with their whole
          </Checkbox>
          <Checkbox
            value={groupBy !== undefined}
            onChange={(isOn) => change({ groupBy: isOn ? { field: 'kind' } : undefined })}
          >
            Group the rows
          </Checkbox>
          {groupBy && <ColumnPicker label="Group by" column={groupBy} onChange={(next) => change({ groupBy: next })} />}
        </div>
        <fieldset className="stack tight" aria-label="Columns">
          <span className="field-label">Columns</span>
          {columns.map((column, index) => (
            <div key={index} className="column-row row">
              <ColumnPicker
                label={`Column ${index + 1}`}
                column={column}
                onChange={(next) => setColumns(columns.with(index, scheduleColumn(next)))}
              />
              <Checkbox
                value={column.hasTotal}
                onChange={(hasTotal) => setColumns(columns.with(index, { ...column, hasTotal }))}
              >
                Total
              </Checkbox>
              <IconButton
                icon={ArrowUp}
                label="Move up"
                disabled={index === 0}
                onClick={() => setColumns(columns.toSpliced(index - 1, 2, column, columns[index - 1]))}
              />
              <IconButton
                icon={X}
                label="Remove the column"
                disabled={columns.length === 1}
                onClick={() => setColumns(columns.toSpliced(index, 1))}
              />
            </div>
          ))}
          <Button icon={Plus} onClick={() => setColumns([...columns, scheduleColumn({ field: 'property' })])}>
            Add a column
          </Button>
        </fieldset>
      </div>
    </Dialog>
  );
}
