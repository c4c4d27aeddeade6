import type { Workbook } from '../../core/base/files/workbook';
import { newGuid } from '../../core/base/guid';
import { unusedName } from '../../core/base/text';
import { DEFAULT_SCHEDULE, type Schedule } from '../../core/features/schedules/schedule';
import type { Table } from '../../core/features/schedules/tabulate';
import { documentPool } from '../../workers/browser/pools';
import { saveTable } from '../base/files';
import { FILE_WORK, runJob } from '../base/jobs';
import { createSlice } from '../base/slice';
import { edit, project } from '../project/project';

export const useChosenSchedule = createSlice({ id: '' });

/** Shown while the project has none. It becomes the project's once it is changed. */
const FIRST: Schedule = { ...DEFAULT_SCHEDULE, id: 'first' };

export function currentSchedule(): Schedule {
  const { schedules } = project();
  return schedules.find(({ id }) => id === useChosenSchedule.getState().id) ?? schedules.at(0) ?? FIRST;
}

export const newSchedule = (): Schedule => ({ ...DEFAULT_SCHEDULE, id: newGuid(), name: 'New schedule' });

export function saveSchedule(schedule: Schedule): void {
  edit('Save a schedule', ({ schedules }) => {
    const index = schedules.findIndex(({ id }) => id === schedule.id);
    const others = schedules.filter((_, at) => at !== index).map(({ name }) => name);
    const named = { ...schedule, name: unusedName(schedule.name, others) };
    return { schedules: index < 0 ? [...schedules, named] : schedules.with(index, named) };
  });
  useChosenSchedule.setState({ id: schedule.id });
}

export function deleteSchedule(id: string): void {
  edit('Delete a schedule', ({ schedules }) => ({ schedules: schedules.filter((one) => one.id !== id) }));
}

export async function exportTable(table: Table, name: string, format: 'xlsx' | 'csv'): Promise<void> {
  await runJob(FILE_WORK, `Writing ${name}.${format}`, async ({ signal, report }) => {
    report(0);
    const content = await documentPool.run<Workbook | string>(
      (api) => (format === 'xlsx' ? api.tableToXlsx(table, name) : api.tableToCsv(table)),
      { signal, retire: true },
    );
    saveTable(`${name}.${format}`, content);
  });
}
