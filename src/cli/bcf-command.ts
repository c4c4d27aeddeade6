import { Command } from 'commander';
import { mergeBcf, type MergeOptions } from '../library/bcf';
import { authorOption, bcfVersionOption, repeated, workersOption } from './options';
import { tell } from './output';

export const bcfCommand = new Command('bcf')
  .description('merge BCF files, and convert between versions')
  .argument('<in...>', 'BCF 1.0, 2.0, 2.1 or 3.0 files')
  .requiredOption('--out <file>', 'write the merged BCF here (.bcf or .bcfzip)')
  .addOption(bcfVersionOption())
  .addOption(authorOption('topics and comments that name none'))
  .option('--model <file>', 'a model from which to draw missing snapshots; may be repeated', repeated)
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], { model, ...options }: MergeOptions & { model?: string[] }): Promise<void> {
  await mergeBcf(paths, { ...options, models: model, onMessage: tell });
}
