import { ArrowDown, ArrowUp, ListChecks, MousePointer2 } from 'lucide-react';
import { STATUS_LABELS, type Decision } from '../../core/findings/decision';
import type { Finding, Wording } from '../../core/findings/finding';
import { resolveAll } from '../../core/model/federation/element-ref';
import { createSlice } from '../../store/base/slice';
import { decideOn } from '../../store/findings/review';
import { currentFederation } from '../../store/project/project';
import { clearFocus, type Matters } from '../../store/view/focus';
import { selectElements } from '../../store/view/view';
import { defineCommands, type Command } from '../controls/command';

export type SettableStatus = Exclude<Decision['status'], 'covered' | undefined>;

export interface ListControl {
  step(by: 1 | -1): void;
  chooseAll(): void;
  chooseNone(): void;
  wording: Wording<Finding>;
  chosen: readonly Finding[];
  statuses: readonly SettableStatus[];
  matters(rows: 'chosen' | 'all'): Matters<Finding>;
}

/** The list of findings that is on screen, which the keys act on. */
export const useShownList = createSlice({ list: undefined as ListControl | undefined });

const list = () => useShownList.getState().list;
const hasList = () => list() !== undefined;

/** Its row is no longer chosen either, so that Send takes the whole list again. */
export function leaveFinding(): void {
  clearFocus();
  list()?.chooseNone();
}

const setStatus = (status: SettableStatus, keys: string): Command => ({
  label: `Mark as ${STATUS_LABELS[status].toLowerCase()}`,
  keys,
  isEnabled: () => Boolean(list()?.statuses.includes(status) && list()?.chosen.length),
  run: () => decideOn(list()?.chosen ?? [], `Mark as ${STATUS_LABELS[status].toLowerCase()}`, { status }),
});

export const FINDING_COMMANDS = defineCommands({
  next: { label: 'Next finding', icon: ArrowDown, keys: '↓', isEnabled: hasList, run: () => list()?.step(1) },
  previous: { label: 'Previous finding', icon: ArrowUp, keys: '↑', isEnabled: hasList, run: () => list()?.step(-1) },
  all: {
    label: 'Choose all listed findings',
    icon: ListChecks,
    keys: 'Ctrl+A',
    isEnabled: hasList,
    run: () => list()?.chooseAll(),
  },
  select: {
    label: 'Select their elements',
    icon: MousePointer2,
    isEnabled: () => Boolean(list()?.chosen.some(({ elements }) => elements.length)),
    run: () =>
      selectElements(resolveAll(currentFederation(), list()?.chosen.flatMap(({ elements }) => elements) ?? [])),
  },
  new: setStatus('new', '1'),
  active: setStatus('active', '2'),
  reviewed: setStatus('reviewed', '3'),
  approved: setStatus('approved', '4'),
  resolved: setStatus('resolved', '5'),
  rejected: setStatus('rejected', '6'),
});
