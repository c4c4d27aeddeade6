import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError, isInputError } from '../core/base/errors';
import { formatNumber, parseNumber } from '../core/base/units';
import { toAsciiGrid } from '../core/features/viewshed/ascii-grid';
import type { Areas } from '../core/features/viewshed/coverage';
import { checkObserver, type Observer } from '../core/features/viewshed/observer';
import type { EyeNote } from '../core/features/viewshed/place-eye';
import { planSurface, SITE_DEFAULTS, STOREY_DEFAULTS } from '../core/features/viewshed/plan';
import type { Vec3 } from '../core/geometry/vector';
import { labelOf, nounOf } from '../core/model/element';
import { locate, type Federation } from '../core/model/federation/federation';
import { levelsOf, type Level } from '../core/model/federation/levels';
import { ViewshedApi } from '../workers/viewshed/api';
import { tell, writeOutput } from './files';
import { loadFederation } from './load-federation';
import { millimetres, workersOption } from './options';

type Passage = 'block' | 'clear';

interface ViewshedOptions {
  eye: Vec3;
  cell: number;
  targetHeight: number;
  range?: number;
  heading: number;
  fieldOfView: number;
  storey?: string;
  glass?: Passage;
  doors?: Passage;
  workers: number;
  out: string;
}

const passageOption = (flags: string): Option =>
  new Option(flags, 'default: block on the site, clear in a storey').choices(['block', 'clear']);

export const viewshedCommand = new Command('viewshed')
  .description('map what can be seen from one point')
  .argument('<model...>', '.ifc or .ifczip files')
  .requiredOption('--eye <x,y,z>', 'the eye itself, in metres in world coordinates', parsePoint)
  .option('--cell <mm>', 'cell size', positiveMillimetres, 250)
  .option('--target-height <mm>', 'look at points this far above the surface', millimetres, 0)
  .option('--range <mm>', 'how far the eye sees in plan (default: no limit)', positiveMillimetres)
  .option('--heading <degrees>', 'clockwise from the y axis', degrees, 0)
  .option('--field-of-view <degrees>', 'half to each side of the heading', degrees, 360)
  .option('--storey <name>', 'look within this storey (default: over the whole site)')
  .addOption(passageOption('--glass <state>'))
  .addOption(passageOption('--doors <state>'))
  .addOption(workersOption())
  .requiredOption('--out <file>', 'write an ESRI ASCII grid here: 1 seen, 0 hidden, NODATA where there is no surface')
  .action(mapViewshed);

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

function levelNamed(federation: Federation, name: string): Level {
  const levels = levelsOf(federation);
  const level =
    levels.find((one) => one.name === name) ?? levels.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (level) return level;
  const choices = levels.length ? `Choose from: ${levels.map((one) => one.name).join(', ')}.` : 'There are none.';
  throw new InputError(`There is no storey "${name}". ${choices}`);
}

function explain(federation: Federation, { kind, text, element }: EyeNote): string {
  if (element === undefined) return text;
  const { model, row } = locate(federation, element);
  return `${text} It is ${kind} the ${nounOf(model, row)} "${labelOf(model, row)}".`;
}

const describeAreas = ({ seen, total }: Areas): string =>
  total
    ? `${formatNumber(seen, 1)} of ${formatNumber(total, 1)} m² seen (${formatNumber((100 * seen) / total, 1)} %)`
    : 'no surface';

function gridTextOf(federation: Federation, observer: Observer, options: ViewshedOptions): string {
  const level = options.storey === undefined ? undefined : levelNamed(federation, options.storey);
  const defaults = level ? STOREY_DEFAULTS : SITE_DEFAULTS;
  const plan = planSurface(federation, () => true, {
    level,
    cellSize: options.cell / 1000,
    glassBlocks: options.glass ? options.glass === 'block' : defaults.glassBlocks,
    doorsBlock: options.doors ? options.doors === 'block' : defaults.doorsBlock,
  });
  const api = new ViewshedApi();
  api.open(
    federation.members.map(({ id, model, placement }) => ({ id, shapes: model.shapes, placement })),
    plan,
  );
  const { counts, areas, rooms, eyes } = api.look([observer]);
  const [{ eye, note }] = eyes;
  // A grid with every cell hidden would pass for a result.
  if (note && !eye) throw new InputError(explain(federation, note));
  if (note) tell(note.text);
  tell(`${level?.name ?? 'Site'}: ${describeAreas(areas)}`);
  for (const room of rooms) {
    const { model, row } = locate(federation, room.room);
    tell(`  ${labelOf(model, row)}: ${describeAreas(room)}${room.isFloorAssumed ? ', floor assumed' : ''}`);
  }
  return toAsciiGrid(plan.grid, counts);
}

async function mapViewshed(paths: string[], options: ViewshedOptions): Promise<void> {
  const observer: Observer = {
    position: options.eye,
    eyeHeight: 0,
    targetHeight: options.targetHeight / 1000,
    range: options.range && options.range / 1000,
    heading: options.heading,
    fieldOfView: options.fieldOfView,
  };
  checkObserver(observer);
  const federation = await loadFederation(paths, options.workers);
  let text: string;
  try {
    text = gridTextOf(federation, observer, options);
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(`${federation.members.map(({ name }) => name).join(', ')}: ${error.message}`);
  }
  await writeOutput(options.out, text);
}
