import { getOrCreate } from '../../core/base/collections';
import type { Filter, Sorting } from '../../core/findings/arrange';
import type { Status } from '../../core/findings/decision';
import { createSlice } from '../../store/base/slice';
import { onProjectSwitch } from '../../store/project/project';

export interface ListState {
  filter: Filter;
  sorting: Sorting;
  /** Keys of rows: those that the user has opened, or if they start open, closed. */
  flipped: ReadonlySet<string>;
  chosen: ReadonlySet<string>;
  active: string;
  /** Where the active row was, so that stepping goes on from there if a new status has filtered it out. */
  activeIndex: number;
  showsMarkers: boolean;
}

const NO_CHOICE = { chosen: new Set<string>(), active: '', activeIndex: -1 };

const INITIAL: ListState = {
  ...NO_CHOICE,
  filter: { text: '', hiddenStatuses: new Set<Status>(['resolved', 'covered']) },
  sorting: { by: 'urgency', isReversed: false },
  flipped: new Set(),
  showsMarkers: true,
};

export type ListSlice = ReturnType<typeof createSlice<ListState>>;

const slices = new Map<string, ListSlice>();

/** Each list keeps its filter and its place while another panel is shown. */
export const listSliceOf = (name: string): ListSlice => getOrCreate(slices, name, () => createSlice(INITIAL));

onProjectSwitch(() => slices.forEach((slice) => slice.setState(INITIAL)));
