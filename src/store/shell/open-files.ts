import { checkSize, LIMITS } from '../../core/base/files/limits';
import { decodeText } from '../../core/base/text';
import { isPropertySets, isSharedParameters } from '../../core/exchange/revit/text-file';
import type { IdsFile } from '../../core/features/checks/checks';
import { bytesOf, chooseFiles } from '../base/files';
import { reportError } from '../base/notices';
import { createSlice } from '../base/slice';
import { importTests } from '../clash/tests';
import { openModels } from '../models/loading';
import { project } from '../project/project';
import { importProject } from '../storage/projects';

/** Whatever is no file of rules goes to the reader of clash tests, which says what is wrong with it. */
async function importSettings(file: File): Promise<void> {
  checkSize(file.name, file.size, LIMITS.textBytes);
  const format = /"format"\s*:\s*"plenum-(rules|triage)"/.exec(decodeText(await bytesOf(file)))?.[1];
  if (format === 'rules') await (await import('../checks/rules')).importRules(file);
  else if (format === 'triage') await (await import('../triage/settings')).importTriage(file);
  else await importTests(file);
}

/** Revit keeps three kinds of file as plain text. */
async function importText(file: File): Promise<void> {
  checkSize(file.name, file.size, LIMITS.textBytes);
  const text = decodeText(await bytesOf(file));
  if (isSharedParameters(text)) await (await import('../revit/import')).importSharedParameters(file);
  else if (isPropertySets(text)) await (await import('../revit/import')).importPropertySets(file);
  else await (await import('../classification/code-table')).importCodeTable(file);
}

/** A new IDS is run at once, since that is what it was loaded for. */
async function runNewIds(known: readonly IdsFile[]): Promise<void> {
  const { checks, models } = project();
  const added = checks.ids.filter((file) => !file.summary && !known.includes(file));
  if (added.length && models.length) await (await import('../checks/runs')).check([], added);
}

const PROJECT_FILE = /\.plenum$/i;

/** Any other file is tried as a model, whose reader says what it is instead. */
const READERS: [RegExp, (file: File) => Promise<void>][] = [
  [PROJECT_FILE, importProject],
  [/\.json$/i, importSettings],
  [/\.ids$/i, async (file) => (await import('../checks/rules')).importIds(file)],
  [/\.bcf(zip)?$/i, async (file) => (await import('../bcf/exchange')).importBcf(file)],
  [/\.(txt|tsv)$/i, importText],
];

export const BCF_FILES = '.bcf,.bcfzip';
const ACCEPTED = `.ifc,.ifczip,.zip,.frag,.plenum,.json,.ids,.txt,.tsv,.xml,.xlsx,.csv,${BCF_FILES}`;

async function readFiles(files: File[]): Promise<void> {
  const knownIds = project().checks.ids;
  const [models, exchanges, matrices]: File[][] = [[], [], []];
  // A project comes first: the other files go into it, and opening it clears all messages.
  for (const file of files.toSorted((p, q) => Number(PROJECT_FILE.test(q.name)) - Number(PROJECT_FILE.test(p.name)))) {
    const read = READERS.find(([pattern]) => pattern.test(file.name))?.[1];
    if (read) await read(file).catch(reportError);
    else (/\.xml$/i.test(file.name) ? exchanges : /\.(xlsx?|csv)$/i.test(file.name) ? matrices : models).push(file);
  }
  await openModels(models);
  // These speak of the models, and a matrix of the sets too.
  if (exchanges.length) await (await import('../navisworks/import')).importNavisworks(exchanges).catch(reportError);
  for (const file of matrices) await (await import('../clash/matrix')).importMatrix(file).catch(reportError);
  await runNewIds(knownIds);
}

/** How many drops are being read, which lasts through the pauses between their jobs. */
export const useDrops = createSlice({ pending: 0 });

export async function openFiles(files: File[]): Promise<void> {
  const count = (change: number) => useDrops.setState(({ pending }) => ({ pending: pending + change }));
  count(1);
  await readFiles(files).finally(() => count(-1));
}

export const chooseAndOpenFiles = async (): Promise<void> => openFiles(await chooseFiles(ACCEPTED, true));
