import { today } from '../../core/base/dates';
import type { ZipContents } from '../../core/base/files/zip';
import { counted } from '../../core/base/text';
import type { BcfVersion } from '../../core/exchange/bcf/write-viewpoint';
import type { Pack } from '../../core/exchange/meeting/packs';
import { topicReport } from '../../core/exchange/reports/topic-report';
import { documentPool } from '../../workers/browser/pools';
import { saveFile } from '../base/files';
import { FILE_WORK, runJob } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { bcfOf } from '../bcf/exchange';
import { project } from '../project/project';
import { briefed, docxOf, frontMatter } from '../reports/reports';

/** One zip, with a BCF and a Word file for each company. */
export async function savePacks(packs: readonly Pack[], version: BcfVersion): Promise<void> {
  const companies = counted(packs.length, 'company', 'companies');
  await runJob(FILE_WORK, `Writing the files for ${companies}`, async ({ signal, report }) => {
    const contents: ZipContents = new Map();
    const quiet = { signal, report: () => {} };
    for (const [index, { company, fileName, topics }] of packs.entries()) {
      report(index / packs.length);
      const written = topicReport({ ...frontMatter(), topics: await briefed(topics, quiet), recipient: company });
      contents.set(
        `${fileName} ${today()}.${useSettings.getState().bcfExtension}`,
        await bcfOf(topics, version, quiet),
      );
      contents.set(`${fileName} ${today()}.docx`, await docxOf(written, quiet, false));
    }
    const name = `${project().name} - Issues ${today()}.zip`;
    saveFile(name, await documentPool.run((api) => api.writeZip(contents), { signal, retire: true }));
    notify(`Saved ${name}, with a BCF and a Word file for ${packs.length > 1 ? 'each of ' : ''}${companies}.`);
  });
}
