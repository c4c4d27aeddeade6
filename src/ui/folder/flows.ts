/** The questions on the way to a shared folder. */
import { notify } from '../../store/base/notices';
import { choosePlace, holdsProject, join, keepIn, reopen } from '../../store/folder/connect';
import type { Place } from '../../store/folder/place';
import { servedPlace } from '../../store/folder/served-folder';
import { hasFolder, useFolder } from '../../store/folder/state';
import { project } from '../../store/project/project';
import { useSaving } from '../../store/storage/autosave';
import { confirm } from '../controls/ask';
import { ensureAuthor } from '../controls/author';

async function open(place: Place): Promise<void> {
  if (!(await reopen(place)) && (await ensureAuthor())) await join(place);
}

async function keep(place: Place): Promise<void> {
  if (!(await ensureAuthor())) return;
  await keepIn(place);
  if (!useFolder.getState().problem)
    notify(`The project is now in the folder "${place.name}". Colleagues get it with "Open a shared folder".`);
}

export async function openFolder(): Promise<void> {
  const place = await choosePlace();
  if (place) await open(place);
}

export async function keepInFolder(): Promise<void> {
  const place = await choosePlace();
  if (!place) return;
  if (!(await holdsProject(place))) return keep(place);
  const question = `"${place.name}" holds a project already, and a folder has room for one. "${project().name}" stays in this browser.`;
  if (await confirm("Open the folder's project instead?", question, 'Open it')) await open(place);
}

export async function openServedFolder(): Promise<void> {
  const place = await servedPlace();
  if (!place) return void notify('The link to the folder has expired. Start plenum --folder again.', 'warning');
  const mayMove = useSaving.getState().revision > 0 && !(await useSaving.getState().companion) && !hasFolder();
  if (await reopen(place)) return;
  const isWanted =
    mayMove &&
    !(await holdsProject(place)) &&
    (await confirm(
      `Keep "${project().name}" in this folder?`,
      `"${place.name}" holds no project yet. If you cancel, a new one is started there.`,
      'Keep it there',
    ));
  await (isWanted ? keep(place) : open(place));
}
