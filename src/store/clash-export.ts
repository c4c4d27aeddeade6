import { topicOfClash } from '../core/bcf/clash-topic';
import type { Topic } from '../core/bcf/topic';
import type { Clash } from '../core/clash/clash';
import type { ClashTest } from '../core/clash/clash-test';
import { counted } from '../core/text';
import { SNAPSHOT } from '../core/view/look';
import { presentClash } from './clash-runs';
import { saveFile } from './files';
import { stagingFor } from './focus';
import { runJob } from './jobs';
import { notify } from './notices';
import { currentFederation } from './project';
import { useSettings } from './settings';
import { takeSnapshot } from './viewport';

export const EXPORTING = 'export';

export async function exportClashesAsBcf(test: ClashTest, clashes: readonly Clash[]): Promise<void> {
  await runJob(EXPORTING, `Writing ${counted(clashes.length, 'topic')}`, async ({ signal, report }) => {
    const staging = stagingFor(SNAPSHOT.width / SNAPSHOT.height);
    const topics: Topic[] = [];
    for (const clash of clashes) {
      report(topics.length / clashes.length);
      const { camera, look } = await presentClash(clash, staging);
      const picture = { camera, snapshot: await takeSnapshot(camera, look) };
      signal.throwIfAborted();
      topics.push(topicOfClash(staging.federation, clash, picture, useSettings.getState()));
    }
    const { writeBcf } = await import('../core/bcf/write-bcf');
    saveFile(`${test.name}.bcf`, await writeBcf(topics));
    notify(`${counted(topics.length, 'topic')} saved as BCF.`);
  });
}

export async function exportClashesAsCsv(test: ClashTest, clashes: readonly Clash[]): Promise<void> {
  const { clashesToCsv, clashJson } = await import('../core/clash/export');
  const federation = currentFederation();
  saveFile(`${test.name}.csv`, clashesToCsv(clashes.map((clash) => clashJson(federation, clash, test.name))));
}
