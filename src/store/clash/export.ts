import type { Clash } from '../../core/features/clash/clash';
import type { ClashTest } from '../../core/features/clash/clash-test';
import type { Group } from '../../core/findings/grouping';
import { decisionsOf } from '../../core/project/findings';
import { saveFile } from '../base/files';
import { currentFederation, project } from '../project/project';

export async function exportClashesAsCsv(test: ClashTest, clashes: readonly Clash[], groups?: Group[]): Promise<void> {
  const { clashesToCsv, clashesJson } = await import('../../core/features/clash/export');
  const listing = { federation: currentFederation(), decisions: decisionsOf(project()), testName: test.name, groups };
  saveFile(`${test.name}.csv`, clashesToCsv(clashesJson(clashes, listing)));
}
