import { nextNumber } from '../../core/exchange/topics/merge';
import type { Federation } from '../../core/model/federation/federation';
import { EMPTY_PROJECT, type Project } from '../../core/project/project';
import { federationOf } from '../../core/project/project-frame';
import { notify } from '../base/notices';
import { createSlice } from '../base/slice';

export const useProject = createSlice<Project>(EMPTY_PROJECT);

export const project = (): Project => useProject.getState();
export const currentFederation = (): Federation => federationOf(project());
export const useFederation = (): Federation => useProject(federationOf);

type Change = Partial<Project> | ((project: Project) => Partial<Project>);

interface Step {
  label: string;
  /** The fields that the step changed, as they were on its other side. */
  fields: Partial<Project>;
  /** The same, as it left them. */
  left: Partial<Project>;
}

export const useHistory = createSlice({ past: [] as Step[], future: [] as Step[] });

const STEPS_KEPT = 200;

const keysOf = (fields: Partial<Project>) => Object.keys(fields) as (keyof Project)[];

function apply(change: Change): Omit<Step, 'label'> {
  const before = project();
  const after = typeof change === 'function' ? change(before) : change;
  // It is outside the step, so that no undo frees a number that may have been sent.
  const nextTopicNumber = after.topics ? nextNumber(before.topics, before.nextTopicNumber) : before.nextTopicNumber;
  useProject.setState({ nextTopicNumber, ...after });
  const changed = keysOf(after).filter((key) => after[key] !== before[key]);
  const fieldsIn = (side: Partial<Project>) => Object.fromEntries(changed.map((key) => [key, side[key]]));
  return { fields: fieldsIn(before), left: fieldsIn(after) };
}

/** A change that the user can undo. */
export function edit(label: string, change: Change): void {
  const step = { label, ...apply(change) };
  if (keysOf(step.fields).length === 0) return;
  useHistory.setState(({ past }) => ({ past: [...past, step].slice(-STEPS_KEPT), future: [] }));
}

type Revert = (field: keyof Project, before: unknown, after: unknown, now: unknown) => unknown;

let revert: Revert = (_, before) => before;

/** Colleagues' changes. The user's steps can still be taken back, by `revertAmongOthers`, which spares theirs. */
export function receive(changes: Partial<Project>, revertAmongOthers: Revert): void {
  revert = revertAmongOthers;
  useProject.setState(changes);
}

/** A change that is no step, such as a run's results. Steps that would overwrite it can no longer be taken. */
export function commit(change: Change): void {
  const changed = keysOf(apply(change).fields);
  const stillSafe = (steps: Step[]) =>
    steps.slice(steps.findLastIndex(({ fields }) => changed.some((key) => key in fields)) + 1);
  useHistory.setState(({ past, future }) => ({ past: stillSafe(past), future: stillSafe(future) }));
}

function travel(from: 'past' | 'future', to: 'past' | 'future', verb: string): void {
  const history = useHistory.getState();
  const step = history[from].at(-1);
  if (!step) return;
  const { fields, left } = step;
  const back = apply((now) =>
    Object.fromEntries(keysOf(fields).map((key) => [key, revert(key, fields[key], left[key], now[key])])),
  );
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], { ...step, ...back }] });
  notify(`${verb}: ${step.label}`);
}

export const undo = (): void => travel('past', 'future', 'Undone');
export const redo = (): void => travel('future', 'past', 'Redone');

const switchListeners = new Set<() => void>();

/** For state that belongs to one project, and must be dropped when another is opened. */
export const onProjectSwitch = (listener: () => void): void => void switchListeners.add(listener);

export function replaceProject(next: Project): void {
  switchListeners.forEach((listener) => listener());
  useHistory.setState({ past: [], future: [] });
  useProject.setState(next, true);
}
