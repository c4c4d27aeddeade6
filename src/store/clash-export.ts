import { topicOfClash } from '../core/bcf/clash-topic';
import type { Topic } from '../core/bcf/topic';
import type { Clash } from '../core/clash/clash';
import type { ClashTest } from '../core/clash/clash-test';
import type { Group } from '../core/review/grouping';
import { counted } from '../core/text';
import { SNAPSHOT } from '../core/view/look';
import { presentClash } from './clash-runs';
import { saveFile } from './files';
import { stagingFor } from './focus';
import { EXPORTING, runJob } from './jobs';
import { notify } from './notices';
import { currentFederation, project } from './project';
import { useSettings } from './settings';
import { takeSnapshot } from './viewport';

export async function exportClashesAsBcf(test: ClashTest, clashes: readonly Clash[]): Promise<void> {
  await runJob(EXPORTING, `Writing ${counted(clashes.length, 'topic')}`, async ({ signal, report }) => {
    const staging = stagingFor(SNAPSHOT.width / SNAPSHOT.height);
    const topics: Topic[] = [];
    for (const clash of clashes) {
      report(topics.length / clashes.length);
      const { camera, look } = await presentClash(clash, staging);
      const picture = { camera, snapshot: await takeSnapshot(camera, look, staging.aspect) };
      signal.throwIfAborted();
      topics.push(topicOfClash(staging.federation, clash, picture, useSettings.getState()));
    }
    const { writeBcf } = await import('../core/bcf/write-bcf');
    saveFile(`${test.name}.bcf`, await writeBcf(topics));
    notify(`${counted(topics.length, 'topic')} saved as BCF.`);
  });
}

export async function exportClashesAsCsv(test: ClashTest, clashes: readonly Clash[], groups?: Group[]): Promise<void> {
  const { clashesToCsv, clashesJson } = await import('../core/clash/export');
  const listing = { federation: currentFederation(), decisions: project().decisions, testName: test.name, groups };
  saveFile(`${test.name}.csv`, clashesToCsv(clashesJson(clashes, listing)));
}
