import { Command } from 'commander';
import { listThings, type ThingsOptions } from '../library/things';
import { codePageOption, MODELS, workersOption } from './options';
import { tell, writeJson } from './output';

export const thingsCommand = new Command('things')
  .description('say what each element is taken for, whose it is and where')
  .argument('<model...>', MODELS)
  .option('--triage <file>', 'go by the words and corrections in this JSON file')
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--csv <file>', 'write a table here')
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], { json, ...options }: ThingsOptions & { json?: string }): Promise<void> {
  await writeJson(json, [options.csv], await listThings(paths, { ...options, onMessage: tell }));
}
