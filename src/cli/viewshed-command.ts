import { Command, InvalidArgumentError, Option } from 'commander';
import { parseNumber } from '../core/base/units';
import type { Vec3 } from '../core/geometry/vector';
import { mapViewshed, type ViewshedOptions } from '../library/viewshed';
import { codePageOption, millimetres, MODELS, workersOption } from './options';
import { tell } from './output';

const passageOption = (flags: string): Option =>
  new Option(flags, 'default: block on the site, clear in a storey').choices(['block', 'clear']);

export const viewshedCommand = new Command('viewshed')
  .description('map what can be seen from one point')
  .argument('<model...>', MODELS)
  .requiredOption('--eye <x,y,z>', 'the eye itself, in metres in world coordinates', parsePoint)
  .option('--cell <mm>', 'cell size', positiveMillimetres, 250)
  .option('--target-height <mm>', 'look at points this far above the surface', millimetres, 0)
  .option('--range <mm>', 'how far the eye sees in plan (default: no limit)', positiveMillimetres)
  .option('--heading <degrees>', 'clockwise from the y axis', degrees, 0)
  .option('--field-of-view <degrees>', 'half to each side of the heading', degrees, 360)
  .option('--storey <name>', 'look within this storey (default: over the whole site)')
  .option('--exact', 'by the real triangles, on the ground or floor, also under overhangs')
  .addOption(passageOption('--glass <state>'))
  .addOption(passageOption('--doors <state>'))
  .addOption(codePageOption())
  .addOption(workersOption())
  .requiredOption('--out <file>', 'write an ESRI ASCII grid here: 1 seen, 0 hidden, NODATA where there is no surface')
  .action(
    async (paths: string[], options: ViewshedOptions) =>
      void (await mapViewshed(paths, { ...options, onMessage: tell })),
  );

function parsePoint(text: string): Vec3 {
  const [x, y, z, ...rest] = text.split(',').map(parseNumber);
  if (x === undefined || y === undefined || z === undefined || rest.length)
    throw new InvalidArgumentError('Give three numbers in metres, such as 12.5,-4,1.6.');
  return [x, y, z];
}

function positiveMillimetres(text: string): number {
  const length = millimetres(text);
  if (length === 0) throw new InvalidArgumentError('Give a length in millimetres, more than 0.');
  return length;
}

function degrees(text: string): number {
  const angle = parseNumber(text);
  if (angle === undefined) throw new InvalidArgumentError('Give an angle in degrees.');
  return angle;
}
