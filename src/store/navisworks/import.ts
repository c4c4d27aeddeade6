import { checkSize, LIMITS } from '../../core/base/files/limits';
import { counted, formatCount, listed } from '../../core/base/text';
import { layOver } from '../../core/exchange/navisworks/lay-over';
import { readNavisworks, type NavisworksFile } from '../../core/exchange/navisworks/read-navisworks';
import type { Result } from '../../core/exchange/navisworks/results';
import { importSetUp } from '../../core/exchange/navisworks/tests';
import { bytesOf } from '../base/files';
import { reportImport, type ImportReport } from '../base/import-report';
import { reportError } from '../base/notices';
import { runTests } from '../clash/runs';
import { chooseTest, withTests } from '../clash/tests';
import { currentFederation, edit, project } from '../project/project';

/** With nothing run yet, the tests are run first, since it is Plenum's own clashes that get the decisions. */
async function layOverClashes(results: Result[]): Promise<Pick<ImportReport, 'lines' | 'omissions'>> {
  if (project().results.size === 0 && project().models.length) await runTests(project().tests);
  if (project().results.size === 0) {
    const why = 'There are no clashes to lay it over. Open the models, run a test, and drop the report again.';
    return { lines: [], omissions: results.map(({ label }) => ({ what: label, why })) };
  }
  const clashes = [...project().results.values()].flatMap((result) => result.clashes);
  const { decisions, matched, omissions } = layOver(currentFederation(), clashes, project().decisions, results);
  if (matched) edit('Import decisions from Navisworks', { decisions });
  return {
    lines: [`${formatCount(matched)} of ${counted(results.length, 'result')} found among Plenum's clashes.`],
    omissions,
  };
}

/** Together, since a test's sets may be in another of the files. */
export async function importNavisworks(files: File[]): Promise<void> {
  const read: (NavisworksFile & { name: string })[] = [];
  for (const file of files)
    try {
      checkSize(file.name, file.size, LIMITS.textBytes);
      read.push({ name: file.name, ...readNavisworks(file.name, await bytesOf(file)) });
    } catch (error) {
      reportError(error);
    }
  if (read.length === 0) return;
  const { sets, tests, omissions } = importSetUp(read, project().sets);
  const names = read.flatMap((file) => file.sets.map(({ name }) => name));
  if (names.length + tests.length) edit('Import from Navisworks', (before) => withTests(before, tests, sets));
  if (tests.length) chooseTest(tests[0].id);
  const results = read.flatMap((file) => file.results);
  const laid = results.length ? await layOverClashes(results) : { lines: [], omissions: [] };
  const counts = [
    ...(names.length ? [counted(names.length, 'selection set')] : []),
    ...(tests.length ? [counted(tests.length, 'clash test')] : []),
  ];
  reportImport({
    title: read.length === 1 ? read[0].name : counted(read.length, 'Navisworks file'),
    lines: [...(counts.length ? [`${listed(counts)} imported.`] : []), ...laid.lines],
    omissions: [...omissions, ...laid.omissions],
    sets: names,
  });
}
