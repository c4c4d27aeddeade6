/** The clash matrix, to and from a spreadsheet. */
import { unique } from '../../core/base/collections';
import { writeCsv } from '../../core/base/files/csv';
import { checkSize, LIMITS } from '../../core/base/files/limits';
import { counted, listed } from '../../core/base/text';
import { DEFAULT_TEST } from '../../core/features/clash/clash-test';
import { readMatrix, writeMatrix } from '../../core/features/clash/matrix-file';
import { tradesOf } from '../../core/features/clash/trade-matrix';
import { withNamed } from '../../core/query/query';
import { documentPool } from '../../workers/browser/pools';
import { bytesOf, saveTable } from '../base/files';
import { reportImport } from '../base/import-report';
import { notify } from '../base/notices';
import { currentFederation, edit, project } from '../project/project';
import { chooseTest, withTests } from './tests';

export async function importMatrix(file: File): Promise<void> {
  checkSize(file.name, file.size, LIMITS.textBytes);
  const bytes = await bytesOf(file);
  const trades = unique([...tradesOf(currentFederation()), ...project().trades.map(({ name }) => name)]);
  const { tests, sets, omissions } = await readMatrix(file.name, bytes, { ...project(), trades });
  const known = tests.filter(({ id }) => project().tests.some((test) => test.id === id)).length;
  edit('Import a clash matrix', (before) => withTests(before, tests, withNamed(before.sets, sets)));
  chooseTest(tests[0].id);
  const lines = [
    `${counted(tests.length, 'clash test')} read${known ? `, of which ${known} changed the project's own` : ''}.`,
  ];
  reportImport({ title: file.name, lines, omissions, sets: sets.map(({ name }) => name) });
}

export async function exportMatrix(format: 'xlsx' | 'csv'): Promise<void> {
  const { rows, left } = writeMatrix(project().tests, tradesOf(currentFederation()));
  const content =
    format === 'csv'
      ? writeCsv(rows[0].map(String), rows.slice(1))
      : await documentPool.run((api) => api.gridToXlsx(rows, 'Clash matrix'), { retire: true });
  saveTable(`Clash matrix.${format}`, content);
  const names = left.flatMap(({ id, name }) => (id === DEFAULT_TEST.id ? [] : `"${name}"`));
  if (names.length)
    notify(`A cell is one test between two trades or sets, so the matrix leaves out ${listed(names)}.`, 'warning');
}
