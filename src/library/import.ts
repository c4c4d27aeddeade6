import { basename, extname } from 'node:path';
import { z } from 'zod';
import { fileError, InputError } from '../core/base/errors';
import { writeCsv } from '../core/base/files/csv';
import { validate } from '../core/base/files/json';
import type { Omission } from '../core/base/omissions';
import { finish } from '../core/base/steps';
import { counted, decodeText, formatCount } from '../core/base/text';
import { readNavisworks } from '../core/exchange/navisworks/read-navisworks';
import { importSetUp } from '../core/exchange/navisworks/tests';
import { censusToCsv, readSharedParameters, takeCensus } from '../core/exchange/revit/shared-parameters';
import { isPropertySets, isSharedParameters } from '../core/exchange/revit/text-file';
import { DEFAULT_TEST } from '../core/features/clash/clash-test';
import { readMatrix, writeMatrix } from '../core/features/clash/matrix-file';
import { readTestFile, writeTestFile, type TestFile } from '../core/features/clash/test-file';
import type { NamedBytes } from '../core/ifc/step/unpack';
import { federateModels, withSettings, type Federation } from '../core/model/federation/federation';
import { DISCIPLINES } from '../core/model/survey';
import { withNamed } from '../core/query/query';
import { expandSets, selectClashable, whyUnusable } from '../core/query/select';
import { readInput, writeOutput, writeXlsx } from './files';
import { findFiles, isOfKind, MODEL_FILES } from './find-files';
import { asJson, open } from './models';
import { optionsSchema, path, tellOmissions, type CommonOptions, type Tell } from './options';

export interface ImportOptions extends CommonOptions {
  /** A test file (`.json`) or a matrix (`.xlsx`, `.csv`) of the tests; `.ids` for property sets; `.csv` for shared parameters. */
  out: string;
}

const schema = optionsSchema({ out: path });

type Kind = 'navisworks' | 'tests' | 'matrix' | 'property sets' | 'shared parameters';

function kindOf({ name, bytes }: NamedBytes): Kind {
  if (/\.(xlsx?|csv)$/i.test(name)) return 'matrix';
  if (/\.json$/i.test(name)) return 'tests';
  const text = decodeText(bytes);
  if (/\.xml$/i.test(name) || text.trimStart().startsWith('<')) return 'navisworks';
  if (isSharedParameters(text)) return 'shared parameters';
  if (isPropertySets(text) || /\.txt$/i.test(name)) return 'property sets';
  throw fileError(
    name,
    "this is no Navisworks XML, clash matrix, test file, or Revit's file of property sets or shared parameters.",
  );
}

function expectOutput(out: string, what: string, ...extensions: string[]): string {
  const extension = extname(out).toLowerCase();
  if (out === '-' || extensions.includes(extension)) return extension;
  throw fileError(out, `${what} are written as ${extensions.join(' or ')}.`);
}

async function gatherTests(of: (kind: Kind) => NamedBytes[], omissions: Omission[]): Promise<TestFile> {
  const given = of('tests').map(({ name, bytes }) => readTestFile(name, bytes));
  const exchanges = of('navisworks').map(({ name, bytes }) => readNavisworks(name, bytes));
  const imported = importSetUp(
    exchanges,
    given.reduce<TestFile['sets']>((all, file) => withNamed(all, file.sets), []),
  );
  omissions.push(...imported.omissions);
  for (const { label } of exchanges.flatMap(({ results }) => results))
    omissions.push({ what: label, why: 'A test file holds no results. Give the report to plenum clash --previous.' });
  let { sets } = imported;
  let tests = withNamed(
    given.reduce<TestFile['tests']>((all, file) => withNamed(all, file.tests), []),
    imported.tests,
  );
  for (const { name, bytes } of of('matrix')) {
    const matrix = await readMatrix(name, bytes, { tests, sets, trades: [...DISCIPLINES] });
    omissions.push(...matrix.omissions);
    tests = withNamed(tests, matrix.tests);
    sets = [...sets, ...matrix.sets];
  }
  return {
    tests,
    sets,
    formulas: given.reduce<NonNullable<TestFile['formulas']>>((all, file) => withNamed(all, file.formulas ?? []), []),
  };
}

async function writeTests(out: string, file: TestFile, omissions: Omission[], tell: Tell): Promise<void> {
  const extension = expectOutput(out, 'sets and tests', '.json', '.xlsx', '.csv');
  if (extension === '.xlsx' || extension === '.csv') {
    const { rows, left } = writeMatrix(file.tests, []);
    if (rows.length === 1)
      throw fileError(out, 'no test is between two trades or sets, so there is no matrix to write.');
    for (const { name } of left) omissions.push({ what: name, why: 'A cell is one test between two trades or sets.' });
    const { gridToXlsx } = await import('../core/features/schedules/write-table');
    return extension === '.csv'
      ? writeOutput(out, writeCsv(rows[0].map(String), rows.slice(1)))
      : writeXlsx(out, await gridToXlsx(rows, 'Clash matrix'), tell);
  }
  if (file.tests.length === 0) tell(`No test came with them, so the file has "${DEFAULT_TEST.name}".`);
  await writeOutput(out, writeTestFile({ ...file, tests: file.tests.length ? file.tests : [DEFAULT_TEST] }));
}

const matchesOf = ({ sets }: TestFile, federation: Federation | undefined) =>
  sets.map(({ name, query }) => {
    const problem = whyUnusable(query, sets);
    return {
      name,
      problem,
      elements: federation && !problem ? selectClashable(federation, expandSets(query, sets)).length : undefined,
    };
  });

/** What `plenum import` does. With models among the paths, it counts what each set or parameter matches. */
export async function importFiles(paths: readonly string[], given: ImportOptions) {
  const { out, ...options } = validate('importFiles', given, schema);
  const tell = options.onMessage;
  const all = await findFiles(validate('The files', paths, z.array(path)), MODEL_FILES, tell);
  const [models, others] = [true, false].map((isModel) => all.filter((one) => isOfKind(one, MODEL_FILES) === isModel));
  if (others.length === 0)
    throw new InputError(
      `${models.at(0) ?? 'importFiles'}: a model needs no import. Give a file of sets, tests or properties.`,
    );
  const files = await Promise.all(others.map(async (one) => ({ name: basename(one), bytes: await readInput(one) })));
  const kinds = files.map(kindOf);
  const of = (kind: Kind) => files.filter((_, index) => kinds[index] === kind);
  const revit = kinds.find((kind) => kind === 'property sets' || kind === 'shared parameters');
  const odd = revit && files.find((_, index) => kinds[index] !== revit);
  if (odd) throw fileError(odd.name, `it cannot go into one file with ${revit}. Import them apart.`);
  const federation = models.length ? (await open(models, options)).federation : undefined;
  const omissions: Omission[] = [];
  let outcome: { tests?: string[]; sets?: ReturnType<typeof matchesOf>; propertySets?: number; parameters?: number };

  if (revit === 'property sets') {
    // It brings the whole IFC schema with it.
    const made = (await import('../core/exchange/revit/property-sets')).idsOfPropertySets(files);
    expectOutput(out, revit, '.ids');
    await writeOutput(out, made.ids);
    omissions.push(...made.omissions);
    tell(`${counted(made.count, 'property set')} written as an IDS.`);
    outcome = { propertySets: made.count };
  } else if (revit) {
    const parameters = files.flatMap(({ name, bytes }) => readSharedParameters(name, bytes));
    expectOutput(out, revit, '.csv');
    const own = federation ?? federateModels([]);
    const census = finish(takeCensus(own, parameters));
    await writeOutput(out, censusToCsv(own, census));
    const found = formatCount(census.filter(({ counts }) => counts.some(Boolean)).length);
    tell(
      `${counted(parameters.length, 'parameter')}${federation ? `, of which the models have ${found}` : '. Give models too, to count them there'}.`,
    );
    outcome = { parameters: parameters.length };
  } else {
    const file = await gatherTests(of, omissions);
    await writeTests(out, file, omissions, tell);
    outcome = {
      tests: file.tests.map(({ name }) => name),
      sets: matchesOf(file, federation && withSettings(federation, { formulas: file.formulas })),
    };
    tell(`${counted(file.sets.length, 'selection set')} and ${counted(file.tests.length, 'clash test')} read.`);
    for (const { name, elements } of outcome.sets ?? [])
      if (elements !== undefined) tell(`  ${name}: ${counted(elements, 'element')}`);
  }
  tellOmissions(omissions, tell);
  return asJson({ ...outcome, omissions });
}
