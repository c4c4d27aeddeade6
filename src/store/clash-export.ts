import type { Clash } from '../core/clash/clash';
import type { ClashTest } from '../core/clash/clash-test';
import { decisionsOf } from '../core/project/findings';
import type { Group } from '../core/review/grouping';
import { saveFile } from './files';
import { currentFederation, project } from './project';

export async function exportClashesAsCsv(test: ClashTest, clashes: readonly Clash[], groups?: Group[]): Promise<void> {
  const { clashesToCsv, clashesJson } = await import('../core/clash/export');
  const listing = { federation: currentFederation(), decisions: decisionsOf(project()), testName: test.name, groups };
  saveFile(`${test.name}.csv`, clashesToCsv(clashesJson(clashes, listing)));
}
