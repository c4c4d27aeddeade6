import type { Column } from '../../query/column';
import { EVERYTHING, type Query } from '../../query/query';

export interface ScheduleColumn extends Column {
  /** Whether its numbers are added up, for each group and for all. */
  hasTotal: boolean;
}

/** A table of elements, as the project keeps it. */
export interface Schedule {
  id: string;
  name: string;
  query: Query;
  columns: ScheduleColumn[];
  /** Lists only what is part of an assembly, or nested in another element. */
  onlyParts?: boolean;
  groupBy?: Column;
  /** `column` is an index. */
  sort?: { column: number; isReversed: boolean };
}

/** Measures that it makes sense to add up, which a height or an elevation does not. */
const EXTENSIVE: Column['field'][] = ['length', 'area', 'footprint', 'volume'];

export const scheduleColumn = (column: Column): ScheduleColumn => ({
  ...column,
  hasTotal: EXTENSIVE.includes(column.field) || /(length|area|volume|weight|count)$/i.test(column.property ?? ''),
});

export const DEFAULT_SCHEDULE: Omit<Schedule, 'id'> = {
  name: 'Quantities',
  query: EVERYTHING,
  columns: (['name', 'type', 'level', 'length', 'area', 'volume'] as const).map((field) => scheduleColumn({ field })),
  groupBy: { field: 'kind' },
};
