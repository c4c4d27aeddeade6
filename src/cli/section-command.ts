import { Command, InvalidArgumentError } from 'commander';
import { cutSection, DRAWING_FILE, type SectionOptions } from '../library/section';
import { codePageOption, metres, wholeNumber, MODELS, workersOption } from './options';
import { tell, writeJson } from './output';

function drawingPath(path: string): string {
  if (DRAWING_FILE.test(path)) return path;
  throw new InvalidArgumentError('Name a .svg or a .dxf file.');
}

export const sectionCommand = new Command('section')
  .description('cut a plan')
  .argument('<model...>', MODELS)
  .requiredOption('--z <metres>', 'the height of the cut', metres)
  .option('--out <file>', 'write a .svg or .dxf drawing here', drawingPath)
  .option('--scale <n>', '100 for 1:100', wholeNumber(1, 100_000), 100)
  .option('--json <file>', 'write the cut areas here (default: standard output)')
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], { json, ...options }: SectionOptions & { json?: string }): Promise<void> {
  const result = await cutSection(paths, { ...options, onMessage: tell });
  await writeJson(json, [options.out], result);
}
