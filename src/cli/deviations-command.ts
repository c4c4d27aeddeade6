import { Command } from 'commander';
import { DEFAULT_TOLERANCE_MM } from '../core/features/deviations/deviation';
import { findDeviations, type DeviationsOptions } from '../library/deviations';
import { authorOption, bcfVersionOption, codePageOption, millimetres, MODELS, workersOption } from './options';
import { tell, writeJson } from './output';

export const deviationsCommand = new Command('deviations')
  .description("find where a supplier's models depart from the design")
  .argument('<design...>', MODELS)
  .requiredOption('--against <model...>', `the supplier's ${MODELS}`)
  .option('--tolerance <mm>', 'a difference that is no departure', millimetres, DEFAULT_TOLERANCE_MM)
  .option('--delivered', 'compare only where the supplier has delivered')
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--bcf <file>', 'write a topic for each here (.bcf or .bcfzip)')
  .addOption(bcfVersionOption())
  .addOption(authorOption())
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], { json, ...options }: DeviationsOptions & { json?: string }): Promise<void> {
  await writeJson(json, [options.bcf], await findDeviations(paths, { ...options, onMessage: tell }));
}
