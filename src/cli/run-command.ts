import { Command } from 'commander';
import type { RunOptions } from '../library/folder';
import { codePageOption, failIfNew, repeated, workersOption } from './options';
import { tell, writeJson } from './output';

export const runCommand = new Command('run')
  .description('bring a shared project up to date with the models in its folder, making it if need be')
  .argument('<folder>', 'holds the .ifc or .ifczip files')
  .option('--ignore <subfolder>', 'take no models from it, from now on and for everyone; may be repeated', repeated)
  .option('--include <path>', 'look at a subfolder or file that is ignored or set aside; may be repeated', repeated)
  .option('--accept', 'take deliveries that have moved or have lost much as they are')
  .addOption(codePageOption())
  .addOption(workersOption())
  .option(
    '--fail-on-new',
    'exit with status 1 if there is a new clash, if no two models meet, or if anything went untested',
  )
  .option('--json <file>', 'write JSON here (default: standard output)')
  .action(run);

type Flags = RunOptions & { json?: string; failOnNew?: boolean };

async function run(folder: string, { json, failOnNew, ...options }: Flags): Promise<void> {
  // It brings Yjs with it, which no other command should wait for.
  const { runFolder } = await import('../library/folder');
  const result = await runFolder(folder, { ...options, onMessage: tell });
  await writeJson(json, [], result);
  if (failOnNew) failIfNew(result);
}
