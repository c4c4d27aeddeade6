import './schedules.css';
import { Download, Pencil, Plus, SearchX, Sheet, Table2, Trash2, X } from 'lucide-react';
import { useCallback } from 'react';
import { messageOf } from '../../core/base/errors';
import type { Steps } from '../../core/base/steps';
import type { Schedule } from '../../core/features/schedules/schedule';
import { tabulate, type Table } from '../../core/features/schedules/tabulate';
import { useUnits } from '../../store/base/settings';
import { useDerived } from '../../store/base/slice';
import { useSteps } from '../../store/base/steps';
import { useFederation, useProject } from '../../store/project/project';
import {
  currentSchedule,
  deleteSchedule,
  exportTable,
  newSchedule,
  useChosenSchedule,
} from '../../store/schedules/schedules';
import { useLayout } from '../../store/shell/layout';
import { Empty } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { showDialog } from '../controls/dialog';
import { Select } from '../controls/fields';
import { Menu, MenuItem } from '../controls/menu';
import { ScheduleEditor } from './schedule-editor';
import { ScheduleTable } from './schedule-table';

/** The table under the 3D view. */
export default function ScheduleDrawer() {
  const federation = useFederation();
  const units = useUnits();
  const sets = useProject((project) => project.sets);
  const saved = useProject((project) => project.schedules);
  const schedule = useDerived(currentSchedule);
  const filled = useSteps(
    useCallback(
      function* (): Steps<{ schedule: Schedule; table?: Table; problem?: string }> {
        try {
          return { schedule, table: yield* tabulate(federation, schedule, sets, units) };
        } catch (error) {
          return { schedule, problem: messageOf(error) };
        }
      },
      [federation, schedule, sets, units],
    ),
    federation,
  );
  const table = filled?.table?.all.rows.length ? filled.table : undefined;
  const editSchedule = () => showDialog(<ScheduleEditor schedule={schedule} />);
  return (
    <section className="pane" aria-label="Schedule" aria-busy={filled?.schedule !== schedule}>
      <header className="drawer-head row ruled">
        <Select
          aria-label="Schedule"
          options={(saved.length ? saved : [schedule]).map(({ id, name }) => [id, name] as const)}
          value={schedule.id}
          onChange={(id) => useChosenSchedule.setState({ id })}
        />
        <Button variant="quiet" icon={Pencil} onClick={editSchedule}>
          Rows and columns
        </Button>
        <IconButton
          icon={Plus}
          label="New schedule"
          onClick={() => showDialog(<ScheduleEditor schedule={newSchedule()} />)}
        />
        <IconButton
          icon={Trash2}
          label="Delete the schedule"
          disabled={saved.length === 0}
          onClick={() => deleteSchedule(schedule.id)}
        />
        <span className="grow" />
        {table && (
          <Menu trigger={<Button icon={Download}>Export</Button>}>
            <MenuItem icon={Sheet} onSelect={() => exportTable(table, schedule.name, 'xlsx')}>
              Excel workbook
            </MenuItem>
            <MenuItem icon={Table2} onSelect={() => exportTable(table, schedule.name, 'csv')}>
              CSV
            </MenuItem>
          </Menu>
        )}
        <IconButton icon={X} label="Close the schedule" onClick={() => useLayout.setState({ isDrawerOpen: false })} />
      </header>
      {filled && table ? (
        <ScheduleTable key={filled.schedule.id} table={table} schedule={filled.schedule} />
      ) : filled === undefined ? (
        <progress aria-label="Filling the schedule" />
      ) : (
        <Empty icon={SearchX} title="Nothing to list" text={filled.problem ?? 'No element in the open models matches.'}>
          <Button onClick={editSchedule}>Change the schedule</Button>
        </Empty>
      )}
    </section>
  );
}
