import { counted } from '../../core/base/text';
import { readCodeEntries } from '../../core/features/classification/code-table';
import { findCodes, likeliestSystem } from '../../core/features/classification/code-tree';
import { runSteps } from '../../workers/pool/run-steps';
import { bytesOf } from '../base/files';
import { notify } from '../base/notices';
import { currentFederation, edit } from '../project/project';

export async function importCodeTable(file: File): Promise<void> {
  const entries = readCodeEntries(file.name, await bytesOf(file));
  const system = likeliestSystem(await runSteps(findCodes(currentFederation())), entries);
  edit('Load a classification table', { codeTable: { fileName: file.name, system, entries } });
  notify(`${file.name}: ${counted(entries.length, 'code')} read. They are in the Classification tab.`);
}
