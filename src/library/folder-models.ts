/** The models of a shared project: those that it has, and those that have been delivered since. */
import { setTimeout as pause } from 'node:timers/promises';
import type { CodePage } from '../core/base/code-pages';
import { unique } from '../core/base/collections';
import { fileError } from '../core/base/errors';
import { pathOf } from '../core/exchange/folder/folder';
import type { Deliveries, Inbox } from '../core/exchange/folder/inbox';
import type { Model } from '../core/model/model';
import { EMPTY_PROJECT, type Project } from '../core/project/project';
import type { SharedFolder } from '../core/project/shared/shared-folder';
import { fromStored, toStored } from '../core/project/stored-project';
import { takeDeliveries } from '../core/project/take-deliveries';
import { largestFirst, lazyFileOf, loadFile } from '../workers/models/load-file';
import { createLoadPool, withPool } from '../workers/node/pools';
import type { Tell } from './options';

const LOOK_MS = 500;
/** A file without its end is given up on when it has not changed for this many looks. */
const PATIENCE = 20;

async function settledDeliveries(inbox: Inbox, tell: Tell): Promise<Deliveries> {
  let found = await inbox.look();
  for (let [looks, quiet] = [0, 0]; found.unfinished.length && quiet < PATIENCE; looks++) {
    if (looks === 2) for (const path of found.unfinished) tell(`${path}: waiting, since it is still being copied.`);
    await pause(LOOK_MS);
    found = await inbox.look();
    quiet = found.isAstir ? 0 : quiet + 1;
  }
  return found;
}

export interface Opened {
  project: Project;
  /** By content hash. */
  files: Map<string, File>;
  /** What could not be taken. */
  warnings: string[];
}

/** The deliveries are marked as handled, which counts once the folder is written. */
export async function openWithDeliveries(
  shared: SharedFolder,
  { workers, codePage, onMessage: tell }: { workers: number; codePage?: CodePage; onMessage: Tell },
): Promise<Opened> {
  const { folder, replica } = shared;
  const deliveries = await settledDeliveries(shared.inbox, tell);
  await shared.pull();
  if (!shared.holdsProject) replica.begin(folder.name);
  const { changes, unsound } = shared.adopt();
  const { damaged, hasGaps, files: lacking } = shared.waiting;
  const stored = { ...toStored(EMPTY_PROJECT), name: folder.name, ...changes };
  const files = await shared.filesOf(stored.models.map(({ hash }) => hash));
  if (unsound.length) throw fileError(folder.name, `the project's ${unsound[0]} cannot be read. Nothing was changed.`);
  if (!replica.hasBegun || lacking || stored.models.some(({ hash }) => !files.has(hash) && shared.digestOfCopy(hash)))
    throw fileError(
      folder.name,
      `some of the project's files have not arrived whole. Run it again when the folder has synced.`,
    );

  const fresh = shared.newAmong(deliveries);
  if (stored.models.length) fresh.sort((p, q) => p.modified - q.modified);
  const delivered = await Promise.all(fresh.map((delivery) => shared.readDelivery(delivery)));
  const kept = unique(files.values());
  const codePageOf = (file: File) => stored.models.find(({ hash }) => files.get(hash) === file)?.codePage ?? codePage;
  const read = await withPool(createLoadPool(workers), (pool, signal) =>
    Promise.all(
      largestFirst([...kept, ...delivered], (file) => loadFile(pool, lazyFileOf(file, codePageOf(file)), { signal })),
    ),
  );
  const hashOf = (model: Model) => model.source.contentHash;
  const before = fromStored(
    stored,
    new Map(
      read
        .slice(0, kept.length)
        .flat()
        .map((model) => [hashOf(model), model]),
    ),
  );
  replica.assume(toStored(before));

  const arrived = read.slice(kept.length);
  const { project, lines } = takeDeliveries(before, arrived.flat());
  lines.forEach((line) => tell(line));
  fresh.forEach((delivery) => shared.markHandled(delivery));
  arrived.forEach((models, i) => {
    for (const model of models)
      if (project.models.some((entry) => entry.model === model)) files.set(hashOf(model), delivered[i]);
  });
  const isInFolder = (hash: string) => deliveries.ready.some(({ digest }) => digest === shared.digestOfCopy(hash));
  const warnings = [
    ...deliveries.unfinished.map(
      (path) => `${path}: left for the next run, since its end is missing. Is it still being copied?`,
    ),
    ...damaged.map((name) => `${pathOf(folder.name, name)}: it is cut short, so a colleague's changes may be missing.`),
    ...(hasGaps ? [`${folder.name}: some changes wait for earlier ones that have not arrived.`] : []),
    ...project.awaited.map(({ name }) => `${name}: the project has no file for it, so it was not tested.`),
    ...project.models
      .filter(({ model }) => before.models.some((old) => old.model === model) && !isInFolder(hashOf(model)))
      .map(
        ({ name }) =>
          `${name}: its file has left the folder. The project's copy was tested; remove the model in the page to drop it.`,
      ),
  ];
  return { project, files, warnings };
}
