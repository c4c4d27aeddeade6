import { Command } from 'commander';
import type { CommonOptions } from '../library/options';
import { codePageOption, failIfNew, workersOption } from './options';
import { tell, writeJson } from './output';

export const runCommand = new Command('run')
  .description('bring a shared project up to date with the models in its folder, making it if need be')
  .argument('<folder>', 'holds the .ifc or .ifczip files')
  .addOption(codePageOption())
  .addOption(workersOption())
  .option('--fail-on-new', 'exit with status 1 if there is a new clash, or if no two models meet')
  .option('--json <file>', 'write JSON here (default: standard output)')
  .action(run);

type Flags = CommonOptions & { json?: string; failOnNew?: boolean };

async function run(folder: string, { json, failOnNew, ...options }: Flags): Promise<void> {
  // It brings Yjs with it, which no other command should wait for.
  const { runFolder } = await import('../library/folder');
  const result = await runFolder(folder, { ...options, onMessage: tell });
  await writeJson(json, [], result);
  if (failOnNew) failIfNew(result);
}
