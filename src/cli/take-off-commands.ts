import { Command, Option } from 'commander';
import { DEFAULT_TAKE_OFF as DEFAULTS, LEAST } from '../core/features/take-off/settings';
import type { Models } from '../library/models';
import { layOutHangers, makeCutList, measureFinishes, placeElements, type ShapesOptions } from '../library/take-off';
import { codePageOption, millimetresFrom, MODELS, workersOption } from './options';
import { tell, writeJson } from './output';

function takeOffCommand(
  name: string,
  description: string,
  derive: (models: Models, options: ShapesOptions) => Promise<object>,
  own: Option[],
): Command {
  const command = new Command(name).description(description).argument('<model...>', MODELS);
  for (const option of own) command.addOption(option);
  return command
    .option('--settings <file>', 'take-off settings that the page has saved')
    .option('--json <file>', 'write JSON here (default: standard output)')
    .option('--csv <file>', 'write the table here')
    .option('--xlsx <file>', 'write all tables here')
    .addOption(codePageOption())
    .addOption(workersOption())
    .action(async (paths: string[], { json, ...options }: ShapesOptions & { json?: string }) =>
      writeJson(json, [options.csv, options.xlsx, options.ifc], await derive(paths, { ...options, onMessage: tell })),
    );
}

const lengthOption = (name: string, description: string, least = 0): Option =>
  new Option(`--${name} <mm>`, description).argParser(millimetresFrom(least));
const ifcOption = (): Option => new Option('--ifc <file>', 'write the shapes here');

export const takeOffCommands = [
  takeOffCommand('hangers', 'lay out hangers along pipes, ducts and trays, for an engineer to check', layOutHangers, [
    lengthOption('spacing', 'in place of the table of spans', LEAST.span),
    ifcOption(),
  ]),
  takeOffCommand('cuts', 'split pipes into pieces, and pack those into bars', makeCutList, [
    lengthOption('stock', `the length of a bar (default: ${DEFAULTS.cuts.stockMm})`, LEAST.stock),
    lengthOption('shortest', `the shortest piece (default: ${DEFAULTS.cuts.shortestMm})`),
    lengthOption('kerf', `what the saw takes (default: ${DEFAULTS.cuts.kerfMm})`),
  ]),
  takeOffCommand('rooms', 'measure the finishes and soffit insulation of each room', measureFinishes, [
    lengthOption('thickness', `of the insulation (default: ${DEFAULTS.rooms.thicknessMm})`, LEAST.thickness),
    ifcOption(),
  ]),
  takeOffCommand(
    'place',
    'place a box at each element of a query (default: a switch beside each door)',
    placeElements,
    [ifcOption()],
  ),
];
