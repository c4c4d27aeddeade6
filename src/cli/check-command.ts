import { Command, InvalidArgumentError } from 'commander';
import { checkModels, type CheckOptions } from '../library/checks';
import {
  authorOption,
  bcfVersionOption,
  codePageOption,
  FOUND_SOMETHING,
  INTERNAL_ERROR,
  repeated,
  MODELS,
  workersOption,
} from './options';
import { tell, writeJson } from './output';

export const checkCommand = new Command('check')
  .description('check IFC models against the built-in rules, or else against an IDS or your own rules')
  .argument('<model...>', MODELS)
  .option('--ids <file>', 'check the specifications in this IDS file; may be repeated', repeated)
  .option('--rules <file>', 'run the rules in this JSON file', once)
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--bcf <file>', 'write the failures as topics here (.bcf or .bcfzip)')
  .addOption(bcfVersionOption())
  .addOption(authorOption())
  .addOption(codePageOption())
  .addOption(workersOption())
  .action(run);

function once(path: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give one file of rules.');
  return path;
}

async function run(paths: string[], { json, ...options }: CheckOptions & { json?: string }): Promise<void> {
  const result = await checkModels(paths, { ...options, onMessage: tell });
  await writeJson(json, [options.bcf], result);
  if (result.rules.some(({ state }) => state === 'crashed')) process.exitCode = INTERNAL_ERROR;
  else if (result.failures.length) process.exitCode = FOUND_SOMETHING;
}
