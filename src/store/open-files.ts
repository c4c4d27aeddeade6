import { importTests } from './clash-tests';
import { chooseFiles } from './files';
import { openModels } from './loading';
import { reportError } from './notices';
import { importProject } from './projects';

/** Any other file is tried as a model, whose reader says what it is instead. */
const READERS: [RegExp, (file: File) => Promise<void>][] = [
  [/\.plenum$/i, importProject],
  [/\.json$/i, importTests],
  [/\.bcf(zip)?$/i, async (file) => (await import('./bcf-exchange')).importBcf(file)],
  [/\.(txt|tsv)$/i, async (file) => (await import('./code-table')).importCodeTable(file)],
];

export const BCF_FILES = '.bcf,.bcfzip';
const ACCEPTED = `.ifc,.ifczip,.zip,.plenum,.json,.txt,.tsv,${BCF_FILES}`;

export async function openFiles(files: File[]): Promise<void> {
  const models: File[] = [];
  for (const file of files) {
    const read = READERS.find(([pattern]) => pattern.test(file.name))?.[1];
    if (read) await read(file).catch(reportError);
    else models.push(file);
  }
  await openModels(models);
}

export const chooseAndOpenFiles = async (): Promise<void> => openFiles(await chooseFiles(ACCEPTED, true));
