import { Command } from 'commander';
import { measureHeights, type HeightsOptions } from '../library/heights';
import { codePageOption, millimetres, MODELS, workersOption } from './options';
import { tell, writeJson } from './output';

export const heightsCommand = new Command('heights')
  .description('measure the lowest ceiling, structure and service over each room')
  .argument('<model...>', MODELS)
  .option('--height <mm>', 'the height that must be clear (default: that of each ceiling)', millimetres)
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--out <file>', 'write a drawing here (.svg)')
  .option('--xlsx <file>', 'write a table here')
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], { json, ...options }: HeightsOptions & { json?: string }): Promise<void> {
  await writeJson(json, [options.out, options.xlsx], await measureHeights(paths, { ...options, onMessage: tell }));
}
