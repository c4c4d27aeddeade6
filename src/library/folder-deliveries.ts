/** How the nightly run looks through a folder, and what it says of the files that it cannot take. */
import { isAbsolute, relative, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { unique } from '../core/base/collections';
import { fileError } from '../core/base/errors';
import type { Deliveries, Inbox } from '../core/exchange/folder/inbox';
import { isHiddenByChrome, keyOfPath } from '../core/exchange/folder/names';
import type { SharedFolder } from '../core/project/shared/shared-folder';
import type { Tell } from './options';

const LOOK_MS = 500;
/** In looks: a file without its end is given up on when it has not changed for so many, or is still growing after so many. */
const PATIENCE = { quiet: 20, growing: 1200 };

const unfinishedIn = ({ held }: Deliveries): string[] => held.flatMap(({ path, trouble }) => (trouble ? [] : path));

export async function settledDeliveries(inbox: Inbox, tell: Tell): Promise<Deliveries> {
  let found = await inbox.look();
  for (
    let [looks, quiet] = [0, 0];
    unfinishedIn(found).length && quiet < PATIENCE.quiet && looks < PATIENCE.growing;
    looks++
  ) {
    if (looks === 2) for (const path of unfinishedIn(found)) tell(`${path}: waiting, since it is still being copied.`);
    await pause(LOOK_MS);
    found = await inbox.look();
    quiet = found.isAstir ? 0 : quiet + 1;
  }
  return found;
}

/** `given` is a path within the folder at `root`, or a whole one. A misspelt one is refused, since it would do nothing. */
export async function choosePath({ folder, inbox }: SharedFolder, root: string, given: string, isIgnored: boolean) {
  const within = isAbsolute(given) ? relative(resolve(root), given) : given;
  const names = within.split(/[\\/]/).filter((name) => name !== '' && name !== '.');
  if (inbox.isIgnored(names.join('/')) === isIgnored) return;
  const found: string[] = [];
  for (const wanted of names) {
    const entry = (await folder.list(found.join('/'))).find(({ name }) => keyOfPath(name) === keyOfPath(wanted));
    if (!entry) break;
    found.push(entry.name);
  }
  if (found.length === 0 || found.length < names.length)
    throw fileError(
      given,
      `the folder "${folder.name}" has no such subfolder or file. Give its path within that folder.`,
    );
  inbox.choose(found.join('/'), isIgnored);
}

export const heldLines = ({ held }: Deliveries): string[] =>
  held.map(
    ({ path, trouble }) =>
      `${path}: ${trouble ?? 'left for the next run, since its end is missing. Is it still being copied?'}`,
  );

/** Of what Plenum has set aside by its own guess. */
export const guessLines = ({ setAside }: Deliveries): string[] =>
  setAside.flatMap(({ path, why }) =>
    why ? `${path}: left out, since ${why}. Settle it with --ignore or --include.` : [],
  );

/** Each as far as its first such name. */
export const hiddenByChromeIn = ({ ready, held }: Deliveries): string[] =>
  unique(
    [...ready, ...held].flatMap(({ path }) => {
      const names = path.split('/');
      const depth = names.findIndex(isHiddenByChrome);
      return depth < 0 ? [] : names.slice(0, depth + 1).join('/');
    }),
  );
