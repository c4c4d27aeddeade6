import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/base/errors';
import { DEFAULT_GROUPING, GROUP_KEYS, type Grouping } from '../core/findings/grouping';
import { findClashes, type ClashOptions } from '../library/clash';
import {
  authorOption,
  bcfVersionOption,
  codePageOption,
  failIfNew,
  millimetres,
  wholeNumber,
  MODELS,
  workersOption,
} from './options';
import { tell, writeJson } from './output';

export const clashCommand = new Command('clash')
  .description('find the clashes between IFC models')
  .argument('<model...>', MODELS)
  .option('--tolerance <mm>', 'overlap that is no clash (default: 10)', millimetres)
  .option('--clearance <mm>', 'also report pairs closer than this', millimetres)
  .option('--above <mm>', 'the clearance above, if it differs from that to the sides', millimetres)
  .option('--below <mm>', 'the clearance below, if it differs from that to the sides', millimetres)
  .option('--spaces', 'test access spaces and reservations (default: with a clearance)')
  .option('--no-spaces', 'leave them out of a clearance test')
  .addOption(
    new Option('--scope <scope>', 'default: between models and the trades within one, or all for one model').choices([
      'trades',
      'between',
      'all',
    ]),
  )
  .option('--no-ignore', 'turn the ignore rules off')
  .option('--tests <file>', 'run the clash tests in this JSON file')
  .option('--triage <file>', 'give verdicts by the rules in this JSON file')
  .option('--suggest', 'add the shortest move that clears each clash and row to fix')
  .option('--step <mm>', 'with --suggest: moves are multiples of this (default: 5)', millimetres)
  .option('--reach <mm>', 'with --suggest: the longest move (default: 600)', millimetres)
  .option('--gap <mm>', 'with --suggest: what a move leaves clear (default: 25)', millimetres)
  .option('--headroom <mm>', 'with --suggest: the least height above a floor (default: 2100)', millimetres)
  .addOption(codePageOption())
  .addOption(workersOption())
  .option('--previous <file>', 'an earlier JSON result or a Navisworks XML report, whose decisions are carried on')
  .option('--accept', 'with --previous: take deliveries that have moved or have lost much as they are')
  .option('--group-by <key>', `one key, or two with a comma between: ${GROUP_KEYS.join(', ')}`, parseGrouping)
  .option('--fail-on-new', 'exit with status 1 if there is a new clash, a delivery is held up, or no two models meet')
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--csv <file>', 'write a CSV table here')
  .option('--xlsx <file>', 'write the same as an Excel workbook here')
  .option('--bcf <file>', 'write a topic for each open clash, or each group, here (.bcf or .bcfzip)')
  .addOption(bcfVersionOption())
  .addOption(authorOption())
  .action(run);

/** Such as "storey,grid", "proximity:1500", "clusters:8" or "property:FireRating". */
function parseGrouping(text: string): Grouping {
  const grouping: Grouping = { ...DEFAULT_GROUPING, keys: [] };
  for (const part of text.split(',')) {
    const [name, setting] = part.trim().split(/:(.*)/) as [string, string?];
    const key = GROUP_KEYS.find((known) => known === name.toLowerCase());
    if (!key || grouping.keys.push(key) > 2)
      throw new InvalidArgumentError(`Give one or two of: ${GROUP_KEYS.join(', ')}.`);
    if (key === 'property' && !setting) throw new InvalidArgumentError('Name the property, as in property:FireRating.');
    if (setting === undefined) continue;
    if (key === 'property') grouping.column = { field: 'property', property: setting };
    else if (key === 'proximity') grouping.radiusMm = millimetres(setting);
    else if (key === 'clusters') grouping.clusters = wholeNumber(1, 1000)(setting);
    else throw new InvalidArgumentError('Only proximity and clusters take a number.');
  }
  return grouping;
}

type Flags = ClashOptions & { json?: string; failOnNew?: boolean } & Partial<
    Record<'step' | 'reach' | 'gap' | 'headroom', number>
  >;

async function run(paths: string[], { json, failOnNew, step, reach, gap, headroom, ...options }: Flags): Promise<void> {
  if (!options.suggest && (step ?? reach ?? gap ?? headroom) !== undefined)
    throw new InputError('--step, --reach, --gap and --headroom are settings of --suggest, which is not given.');
  const suggest = options.suggest && { stepMm: step, reachMm: reach, gapMm: gap, headroomMm: headroom };
  const result = await findClashes(paths, { ...options, suggest, onMessage: tell });
  await writeJson(json, [options.csv, options.xlsx, options.bcf], result);
  if (failOnNew) failIfNew(result);
}
