import type { Clash } from '../../core/features/clash/clash';
import type { ClashTest } from '../../core/features/clash/clash-test';
import type { Group } from '../../core/findings/grouping';
import { decisionsOf } from '../../core/project/findings';
import { documentPool } from '../../workers/browser/pools';
import { saveTable } from '../base/files';
import { currentFederation, project } from '../project/project';

export async function exportClashes(
  format: 'xlsx' | 'csv',
  test: ClashTest,
  clashes: readonly Clash[],
  groups?: Group[],
): Promise<void> {
  const { clashesToCsv, clashesToGrid, clashesJson } = await import('../../core/features/clash/export');
  const listing = { federation: currentFederation(), decisions: decisionsOf(project()), testName: test.name, groups };
  const rows = clashesJson(clashes, listing);
  saveTable(
    `${test.name}.${format}`,
    format === 'csv'
      ? clashesToCsv(rows)
      : await documentPool.run((api) => api.listToXlsx(clashesToGrid(rows), 'Clashes'), { retire: true }),
  );
}
