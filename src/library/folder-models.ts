/** The models of a shared project: those that it has, and those that have been delivered since. */
import type { CodePage } from '../core/base/code-pages';
import { unique } from '../core/base/collections';
import { fileError, isInputError } from '../core/base/errors';
import { counted, listed } from '../core/base/text';
import { asEntryFault, EntryFault } from '../core/exchange/folder/folder';
import type { Deliveries, Delivery } from '../core/exchange/folder/inbox';
import type { Model } from '../core/model/model';
import { EMPTY_PROJECT, type Project } from '../core/project/project';
import { federationOf } from '../core/project/project-frame';
import type { SharedFolder } from '../core/project/shared/shared-folder';
import { fromStored, toStored, type StoredProject } from '../core/project/stored-project';
import { findSuperseded } from '../core/project/superseded';
import { takeDeliveries } from '../core/project/take-deliveries';
import { largestFirst, lazyFileOf, loadFile } from '../workers/models/load-file';
import { createLoadPool, withPool } from '../workers/node/pools';
import { heldLinesOf } from './clash-report';
import { guessLines, heldLines, hiddenByChromeIn, settledDeliveries } from './folder-deliveries';
import type { Tell } from './options';

export interface Opened {
  project: Project;
  /** By content hash. */
  files: Map<string, File>;
  /** The fields of the project that lack one of their files. */
  incomplete: string[];
  /** What the run could not look at. */
  untested: string[];
  /** Whatever else somebody should see to. */
  warnings: string[];
}

interface Options {
  workers: number;
  codePage?: CodePage;
  accept?: boolean;
  onMessage: Tell;
}

/** Fields of the project. Decisions follow a revision by way of these. */
const RESULTS = ['results', 'openings', 'checks', 'comparisons'];

const hashOf = (model: Model) => model.source.contentHash;

function readProject(shared: SharedFolder): { stored: StoredProject; incomplete: string[] } {
  const { folder, replica } = shared;
  if (!shared.holdsProject) replica.begin(folder.name);
  const { changes, incomplete, unsound } = shared.adopt();
  if (unsound.length) throw fileError(folder.name, `the project's ${unsound[0]} cannot be read. Nothing was changed.`);
  if (!replica.hasBegun || incomplete.includes('results')) {
    const causes = shared.waiting.troubles.map(({ message }) => ` ${message}`).join('');
    throw fileError(
      folder.name,
      `some of the project's files have not arrived whole.${causes} Run it again when the folder has synced.`,
    );
  }
  return { stored: { ...toStored(EMPTY_PROJECT), name: folder.name, ...changes }, incomplete };
}

/** For each file its models, or why it cannot be read. */
async function parseAll(files: File[], workers: number, codePageOf: (file: File) => CodePage | undefined) {
  const reasonOf = (error: unknown): string => {
    if (!isInputError(error)) throw error;
    return error.message;
  };
  const read = await withPool(createLoadPool(workers), (pool, signal) =>
    Promise.all(
      largestFirst(files, (file) => loadFile(pool, lazyFileOf(file, codePageOf(file)), { signal }).catch(reasonOf)),
    ),
  );
  return new Map(files.map((file, index) => [file, read[index]]));
}

function waitingLines({ folder, waiting: { troubles, hasGaps, files } }: SharedFolder): string[] {
  return [
    ...troubles.map(({ message }) => message),
    ...(hasGaps ? [`${folder.name}: some changes wait for earlier ones that have not arrived.`] : []),
    ...(files
      ? [`${folder.name}: it lacks ${counted(files, 'picture, document or result', 'pictures, documents or results')}.`]
      : []),
  ];
}

/** Of `models`. Nothing is said while a file that cannot be looked at may be the one. */
function leftLines(shared: SharedFolder, { ready, held, setAside }: Deliveries, models: Project['models']): string[] {
  const isInFolder = (model: Model) => ready.some(({ digest }) => digest === shared.digestOfCopy(hashOf(model)));
  const where = setAside.length ? 'has left the folder, or is ignored' : 'has left the folder';
  return models
    .filter(({ model }) => !held.some(({ trouble }) => trouble) && !isInFolder(model))
    .map(
      ({ name }) =>
        `${name}: its file ${where}. The project's copy was tested; remove the model in the page to drop it.`,
    );
}

/** Call it after `pull`. The deliveries that it has read are marked as handled, which counts once the folder is written. */
export async function openWithDeliveries(
  shared: SharedFolder,
  { workers, codePage, accept, onMessage: tell }: Options,
): Promise<Opened> {
  const { inbox, replica } = shared;
  const deliveries = await settledDeliveries(inbox, tell);
  await shared.pull();
  const { stored, incomplete } = readProject(shared);
  const files = await shared.filesOf(
    stored.models.map(({ hash }) => hash),
    deliveries.ready,
  );
  const untested = [...heldLines(deliveries), ...waitingLines(shared)];

  const fresh = inbox.newAmong(deliveries);
  if (stored.models.length) fresh.sort((p, q) => p.modified - q.modified);
  const delivered = new Map<Delivery, File>();
  for (const delivery of fresh) {
    const file = await inbox.read(delivery).catch(asEntryFault);
    if (file instanceof EntryFault) untested.push(file.message);
    else delivered.set(delivery, file);
  }
  const kept = unique(files.values());
  const codePageOf = (file: File) => stored.models.find(({ hash }) => files.get(hash) === file)?.codePage ?? codePage;
  const parsed = await parseAll([...kept, ...delivered.values()], workers, codePageOf);
  function modelsOf(file: File, path: string): Model[] {
    const models = parsed.get(file) ?? [];
    if (typeof models !== 'string') return models;
    untested.push(`${path}: ${models.startsWith(`${file.name}: `) ? models.slice(file.name.length + 2) : models}`);
    return [];
  }
  const before = fromStored(
    stored,
    new Map(kept.flatMap((file) => modelsOf(file, file.name)).map((model) => [hashOf(model), model])),
  );
  replica.assume(toStored(before));

  let arrived = [...delivered].flatMap(([delivery, file]) =>
    modelsOf(file, delivery.path).map((model) => ({ ...delivery, file, model })),
  );
  // A revision gets its decisions from the model before it, and from the last results.
  const unread = [
    ...before.awaited.filter(({ hash }) => shared.digestOfCopy(hash)).map(({ name }) => name),
    ...incomplete.filter((field) => RESULTS.includes(field)),
  ];
  if (unread.length) {
    for (const path of unique(arrived.map((one) => one.path)))
      untested.push(`${path}: left for the next run, since the project's ${listed(unread)} cannot be read.`);
    arrived = [];
  }

  const superseded = findSuperseded(arrived);
  const { project, lines, held } = takeDeliveries(
    before,
    arrived.flatMap(({ model }) => (superseded.has(model) ? [] : model)),
    accept,
  );
  for (const line of [...lines, ...superseded.values()]) tell(line);
  for (const { path, why } of deliveries.setAside) if (!why) tell(`${path}: ignored.`);
  for (const one of arrived) {
    const why = held.get(one.model);
    if (why)
      untested.push(`${one.path}: held up, since ${why}. If it is right, open it in the page, or run with --accept.`);
    if (!arrived.some(({ file, model }) => file === one.file && held.has(model))) inbox.markHandled(one);
    if (project.models.some(({ model }) => model === one.model)) files.set(hashOf(one.model), one.file);
  }
  untested.push(
    ...heldLinesOf(federationOf(project)),
    ...project.awaited.map(
      ({ name }) => `${name}: the project has no file for it that can be read, so it was not tested.`,
    ),
  );
  inbox.hiddenByChrome = hiddenByChromeIn(deliveries);
  const unchanged = project.models.filter(({ model }) => before.models.some((old) => old.model === model));
  const warnings = [
    ...guessLines(deliveries),
    ...inbox.hiddenByChrome.map(
      (path) => `${path}: Chrome and Edge hide this name, so the page offers nothing from it. Rename it.`,
    ),
    ...(held.size ? [] : leftLines(shared, deliveries, unchanged)),
  ];
  return { project, files, incomplete, untested, warnings };
}
