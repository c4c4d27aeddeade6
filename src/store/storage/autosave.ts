/** Saves the open project shortly after each change. */
import { messageOf } from '../../core/base/errors';
import { newGuid } from '../../core/base/guid';
import { EMPTY_PROJECT, type Project } from '../../core/project/project';
import { modelsIn, toStored, type StoredProject } from '../../core/project/stored-project';
import { isRunning } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { clearReadingNote } from '../models/crash-note';
import { fileOf, LOADING } from '../models/model-files';
import { commit, project, useProject } from '../project/project';
import { SavedElsewhere, writeProject } from './database';

export interface Saving {
  projectId: string;
  /** 0 until it has been saved. */
  revision: number;
  /** What the database holds; undefined if all of it must be written. */
  saved: Project | undefined;
  /** Why the last save failed. */
  problem: string | undefined;
}

export const unsaved = (saved?: Project): Saving => ({ projectId: newGuid(), revision: 0, saved, problem: undefined });

export const useSaving = createSlice(unsaved(EMPTY_PROJECT));

const DELAY_MS = 300;

const fieldsChangedSince = (saved: Project | undefined, now: Project) =>
  (Object.keys(now) as (keyof Project)[]).filter((key) => now[key] !== saved?.[key]);

export const hasUnsavedChanges = (): boolean => fieldsChangedSince(useSaving.getState().saved, project()).length > 0;

async function save(): Promise<void> {
  if (!hasUnsavedChanges()) return;
  const { projectId: id, revision, saved } = useSaving.getState();
  const now = project();
  const changed = fieldsChangedSince(revision ? saved : undefined, now).flatMap((key): (keyof StoredProject)[] =>
    // The stored frame records where each model stands.
    key === 'awaited' || key === 'models' ? ['models', 'frame'] : [key],
  );
  const models = new Map(modelsIn(now).map((model) => [model, fileOf(model)]));
  try {
    await writeProject({
      id,
      revision,
      stored: toStored(now),
      changedFields: changed,
      savedTopics: saved?.topics ?? [],
      models,
      savedModels: new Set(saved ? modelsIn(saved) : []),
    });
    useSaving.setState({ revision: revision + 1, saved: now, problem: undefined });
    useSettings.setState({ lastProjectId: id });
    if (revision === 0) void navigator.storage?.persist?.();
  } catch (error) {
    if (error instanceof SavedElsewhere) return continueAsCopy();
    const cause =
      (error as Error).name === 'QuotaExceededError'
        ? 'the disk, or the space that the browser allows, is full'
        : messageOf(error);
    const problem = `The project could not be saved: ${cause}. The last save is whole. Export the project to keep the changes since.`;
    if (problem !== useSaving.getState().problem) notify(problem, 'error');
    useSaving.setState({ problem });
  }
}

function continueAsCopy(): Promise<void> {
  const { name } = project();
  useSaving.setState(unsaved());
  commit({ name: `${name} (copy)` });
  notify(
    `"${name}" was changed or deleted in another tab. To lose nothing, this tab goes on as "${project().name}".`,
    'warning',
  );
  return save();
}

let saving = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Resolves when everything so far is saved, or has failed to be. */
export function saveNow(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (saving = saving.then(save).then(() => {
    if (!isRunning(LOADING) && !hasUnsavedChanges()) clearReadingNote();
  }));
}

/** What opening files changes by itself. */
const CHANGED_BY_LOADING: (keyof Project)[] = ['models', 'awaited', 'nextModelId', 'frame'];

/** Writing models takes time from reading the rest, so it waits, unless the user has done something that could be lost. */
function saveWhenLoaded(): void {
  const changed = fieldsChangedSince(useSaving.getState().saved, project());
  if (isRunning(LOADING) && changed.every((field) => CHANGED_BY_LOADING.includes(field)))
    timer = setTimeout(saveWhenLoaded, DELAY_MS);
  else void saveNow();
}

export function startAutosave(): void {
  useProject.subscribe(() => (timer ??= setTimeout(saveWhenLoaded, DELAY_MS)));
  addEventListener('visibilitychange', () => void saveNow());
  addEventListener('beforeunload', (event) => {
    if (!hasUnsavedChanges()) return;
    void saveNow();
    event.preventDefault();
  });
}
