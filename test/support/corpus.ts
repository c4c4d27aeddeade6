import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Public test files, kept beside the project rather than in it. */
export const SHARED = resolve(process.env.PLENUM_SHARED ?? '../shared');
export const CORPUS = join(SHARED, 'corpus');
export const hasCorpus = existsSync(CORPUS);
export const NO_CORPUS = `skipped: the test corpus is not at ${CORPUS}`;

/** The options of a test that reads the corpus. */
export const ON_CORPUS = { tags: ['corpus'], skip: !hasCorpus };

export function corpusFiles(folder, pattern = /\.ifc(zip)?$/i, recursive = false) {
  const path = join(CORPUS, folder);
  if (!hasCorpus) return [];
  return readdirSync(path, { recursive })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(path, name));
}

/** The models that each answer key is for. */
export const KEYED_MODELS = {
  duplex: corpusFiles('ifc/duplex'),
  heating: corpusFiles('ifc/rwth-b03-heating'),
  office: corpusFiles('ifc/single-web-ifc', /^Office_A/),
  'tekla-mini': corpusFiles('ifc/single-web-ifc', /^Tekla_Mini/),
  schependomlaan: [
    ...corpusFiles('ifc/schependomlaan/design', /\.ifczip$/),
    ...corpusFiles('ifc/schependomlaan/suppliers'),
  ],
};

export const CLINIC = corpusFiles('ifc/clinic');
export const SCHOOL = corpusFiles('ifc/school');
