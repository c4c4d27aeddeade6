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
}

export const useHistory = createSlice({ past: [] as Step[], future: [] as Step[] });

const STEPS_KEPT = 200;

const keysOf = (fields: Partial<Project>) => Object.keys(fields) as (keyof Project)[];

/** Returns the fields as they were. */
function apply(change: Change): Partial<Project> {
  const before = project();
  const after = typeof change === 'function' ? change(before) : change;
  useProject.setState(after);
  const changed = keysOf(after).filter((key) => after[key] !== before[key]);
  return Object.fromEntries(changed.map((key) => [key, before[key]]));
}

/** A change that the user can undo. */
export function edit(label: string, change: Change): void {
  const fields = apply(change);
  if (keysOf(fields).length === 0) return;
  useHistory.setState(({ past }) => ({ past: [...past, { label, fields }].slice(-STEPS_KEPT), future: [] }));
}

/** A change that is no step, such as a run's results. Steps that would overwrite it can no longer be taken. */
export function commit(change: Change): void {
  const changed = keysOf(apply(change));
  const stillSafe = (steps: Step[]) =>
    steps.slice(steps.findLastIndex(({ fields }) => changed.some((key) => key in fields)) + 1);
  useHistory.setState(({ past, future }) => ({ past: stillSafe(past), future: stillSafe(future) }));
}

function travel(from: 'past' | 'future', to: 'past' | 'future', verb: string): void {
  const history = useHistory.getState();
  const step = history[from].at(-1);
  if (!step) return;
  const fields = apply(step.fields);
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], { ...step, fields }] });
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
