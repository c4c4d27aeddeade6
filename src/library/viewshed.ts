import { z } from 'zod';
import { InputError } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { formatNumber } from '../core/base/units';
import { toAsciiGrid } from '../core/features/viewshed/ascii-grid';
import type { Areas } from '../core/features/viewshed/coverage';
import { ceilingOf, planExact } from '../core/features/viewshed/ground';
import { checkObserver, eyeOf, type Observer } from '../core/features/viewshed/observer';
import { Blockers, type EyeNote } from '../core/features/viewshed/place-eye';
import { planSurface, SITE_DEFAULTS, STOREY_DEFAULTS, type SurfaceSettings } from '../core/features/viewshed/plan';
import { vec3 } from '../core/geometry/schemas';
import type { Vec3 } from '../core/geometry/vector';
import { labelOf, nounOf } from '../core/model/element';
import { locate, type Federation } from '../core/model/federation/federation';
import { levelsOf, type Level } from '../core/building/places/levels';
import { sceneModelsOf } from '../core/model/federation/scene';
import { createExactPool, withPool } from '../workers/node/pools';
import { ViewshedApi } from '../workers/viewshed/api';
import { ExactViewshed } from '../workers/viewshed/exact-viewshed';
import { writeOutput } from './files';
import { namingModels, open, type Models } from './models';
import { millimetres, optionsSchema, path, type CommonOptions } from './options';

export interface ViewshedOptions extends CommonOptions {
  /** The eye itself, in metres. */
  eye: Vec3;
  /** The cell size in millimetres; 250 by default. */
  cell?: number;
  /** Looks at points this many millimetres above the surface. */
  targetHeight?: number;
  /** How many millimetres the eye sees in plan. */
  range?: number;
  /** Degrees clockwise from the y axis. */
  heading?: number;
  /** Degrees, half to each side of the heading. */
  fieldOfView?: number;
  /** Looks within the storey of this name, and not over the whole site. */
  storey?: string;
  /** By default these block on the site, and are clear in a storey. */
  glass?: 'block' | 'clear';
  doors?: 'block' | 'clear';
  /** By the real triangles, for targets on the ground or floor, also under overhangs. */
  exact?: boolean;
  /** Writes the grid to this path. */
  out?: string;
}

const passage = z.enum(['block', 'clear']).optional();

const schema = optionsSchema({
  eye: vec3,
  cell: millimetres.positive().default(250),
  targetHeight: millimetres.default(0),
  range: millimetres.positive().optional(),
  heading: z.number().default(0),
  fieldOfView: z.number().default(360),
  storey: z.string().optional(),
  glass: passage,
  doors: passage,
  exact: z.boolean().default(false),
  out: path.optional(),
});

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

type Options = z.output<typeof schema>;

/** An eye that sees nothing is refused, since a grid with every cell hidden would pass for a result. */
function sweep(federation: Federation, observer: Observer, settings: SurfaceSettings, { onMessage }: Options) {
  const api = new ViewshedApi();
  const map = api.open(
    sceneModelsOf(federation),
    planSurface(federation, () => true, settings),
  );
  const swept = api.look([observer]);
  const [{ eye, note }] = swept.eyes;
  if (note && !eye) throw new InputError(explain(federation, note));
  if (note) onMessage(note.text);
  return { ...swept, map };
}

function castRays(federation: Federation, observer: Observer, settings: SurfaceSettings, { workers }: Options) {
  const plan = planExact(federation, () => true, settings, ceilingOf([observer], settings));
  const note = new Blockers(sceneModelsOf(federation), plan.blockers.elements).noteIfInside(eyeOf(observer));
  if (note) throw new InputError(explain(federation, note));
  return withPool(createExactPool(workers), (pool) => new ExactViewshed(pool, federation, plan).look([observer]));
}

async function look(federation: Federation, observer: Observer, options: Options) {
  const tell = options.onMessage;
  const level = options.storey === undefined ? undefined : levelNamed(federation, options.storey);
  const defaults = level ? STOREY_DEFAULTS : SITE_DEFAULTS;
  const settings = {
    level,
    cellSize: options.cell / 1000,
    glassBlocks: options.glass ? options.glass === 'block' : defaults.glassBlocks,
    doorsBlock: options.doors ? options.doors === 'block' : defaults.doorsBlock,
  };
  const { counts, areas, rooms, map } = await (options.exact ? castRays : sweep)(
    federation,
    observer,
    settings,
    options,
  );
  tell(`${level?.name ?? 'Site'}: ${describeAreas(areas)}`);
  for (const room of rooms) {
    const { model, row } = locate(federation, room.room);
    tell(`  ${labelOf(model, row)}: ${describeAreas(room)}${room.isFloorAssumed ? ', floor assumed' : ''}`);
  }
  return { seenM2: areas.seen, totalM2: areas.total, grid: toAsciiGrid(map.grid, counts) };
}

/** What `plenum viewshed` does. `grid` is the text of its ESRI ASCII grid. */
export async function mapViewshed(models: Models, given: ViewshedOptions) {
  const options = validate('mapViewshed', given, schema);
  const observer: Observer = {
    position: options.eye,
    eyeHeight: 0,
    targetHeight: options.targetHeight / 1000,
    range: options.range && options.range / 1000,
    heading: options.heading,
    fieldOfView: options.fieldOfView,
  };
  checkObserver(observer);
  const { federation } = await open(models, options);
  const result = await namingModels(federation, () => look(federation, observer, options));
  if (options.out !== undefined) await writeOutput(options.out, result.grid);
  return result;
}
