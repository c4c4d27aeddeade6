/** Puts a project in a folder, opens one from there, or lets go of it. */
import { InputError } from '../../core/base/errors';
import { EMPTY_PROJECT } from '../../core/project/project';
import { toStored } from '../../core/project/stored-project';
import { commit, project } from '../project/project';
import { useSaving } from '../storage/autosave';
import { listLinks } from '../storage/database';
import { newProject, openProject } from '../storage/projects';
import { askForAccess, hasPicker, pickFolder } from './picked-folder';
import { isSamePlace, type Place } from './place';
import { servedPlace } from './served-folder';
import { currentSession, saveLink, Session, sharedAt, type Link } from './session';

/** The one that the command serves, or else one that the user picks. Undefined if they cancel. */
export async function choosePlace(): Promise<Place | undefined> {
  const served = await servedPlace();
  if (served) return served;
  if (!hasPicker)
    throw new InputError(
      'This browser has no folder picker. Use Chrome or Edge, or start Plenum with the command "plenum --folder" and the path of the folder.',
    );
  const handle = await pickFolder();
  return handle && { name: handle.name, handle };
}

export async function holdsProject(place: Place): Promise<boolean> {
  const shared = sharedAt(place);
  await shared.pull();
  return shared.holdsProject;
}

function start(session: Session): Promise<void> {
  useSaving.setState({ companion: Promise.resolve(session) });
  saveLink();
  return session.sync();
}

/** The folder must hold no project. */
export function keepIn(place: Place): Promise<void> {
  const shared = sharedAt(place);
  if (project().name === EMPTY_PROJECT.name) commit({ name: place.name });
  shared.replica.begin(project().name);
  return start(new Session(place, shared, EMPTY_PROJECT));
}

/** False if this browser has no project of that folder. */
export async function reopen(place: Place): Promise<boolean> {
  for (const [id, link] of await listLinks()) {
    if (!(await isSamePlace(place, (link as Link).place))) continue;
    if (id !== useSaving.getState().projectId) await openProject(id);
    return true;
  }
  return false;
}

/** As a new project in this browser. A folder that holds none gets an empty one. */
export async function join(place: Place): Promise<void> {
  const shared = sharedAt(place);
  await shared.pull();
  await newProject(place.name);
  if (!shared.holdsProject) return keepIn(place);
  shared.replica.assume(toStored(project()));
  return start(new Session(place, shared, project()));
}

/** The folder stays as it is, and this browser's project goes its own way. */
export function leaveFolder(): void {
  currentSession()?.end();
  useSaving.setState({ companion: undefined });
  saveLink();
}

export async function retry(): Promise<void> {
  const session = currentSession();
  if (session && 'handle' in session.place) await askForAccess(session.place.handle);
  await session?.sync();
}
