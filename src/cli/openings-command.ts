import { Command } from 'commander';
import { DEFAULT_OPENING_SETTINGS as DEFAULTS } from '../core/features/openings/opening';
import { findOpenings, type OpeningsOptions } from '../library/openings';
import { authorOption, bcfVersionOption, codePageOption, millimetres, MODELS, workersOption } from './options';
import { tell, writeJson } from './output';

export const openingsCommand = new Command('openings')
  .description('propose an opening wherever a service passes through a wall, slab or beam')
  .argument('<model...>', MODELS)
  .option('--margin <mm>', 'on each side of the service', millimetres, DEFAULTS.marginMm)
  .option('--merge <mm>', 'openings closer than this become one', millimetres, DEFAULTS.mergeMm)
  .option('--round-to <mm>', 'sizes are rounded up to this step', millimetres, DEFAULTS.roundToMm)
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--ifc <file>', 'write void provisions here')
  .option('--csv <file>', 'write a schedule here')
  .option('--xlsx <file>', 'write the same as an Excel workbook here')
  .option('--bcf <file>', 'write a topic for each here (.bcf or .bcfzip)')
  .addOption(bcfVersionOption())
  .addOption(authorOption())
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], { json, ...options }: OpeningsOptions & { json?: string }): Promise<void> {
  const result = await findOpenings(paths, { ...options, onMessage: tell });
  await writeJson(json, [options.csv, options.xlsx, options.ifc, options.bcf], result);
}
