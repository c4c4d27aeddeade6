import { z } from 'zod';
import { validate } from '../core/base/files/json';
import type { TakeOff } from '../core/features/take-off/common/take-off';
import { checkCutSettings } from '../core/features/take-off/cuts/pack';
import { DERIVE } from '../core/features/take-off/derive';
import { listingToCsv, takeOffToIfc, takeOffToXlsx } from '../core/features/take-off/export';
import { describeTotal } from '../core/features/take-off/figures';
import { readTakeOffFile } from '../core/features/take-off/schemas';
import { DEFAULT_TAKE_OFF, LEAST, mapQueriesOfTakeOff, type TakeOffSettings } from '../core/features/take-off/settings';
import type { Federation } from '../core/model/federation/federation';
import { expandSets } from '../core/query/select';
import { readInput, writeOutput, writeXlsx } from './files';
import { asJson, caveatsJson, millisecondsSince, namingModels, open, type Models } from './models';
import { millimetres, optionsSchema, path, type CommonOptions } from './options';

export interface TakeOffOptions extends CommonOptions {
  /** The path of settings that the page has saved. The other options overrule them. */
  settings?: string;
  /** Writes the table to this path. */
  csv?: string;
  /** Writes all tables, with the totals and notes, to this path. */
  xlsx?: string;
}

export interface ShapesOptions extends TakeOffOptions {
  /** Writes the shapes to this path. */
  ifc?: string;
}

const TABLES = { settings: path.optional(), csv: path.optional(), xlsx: path.optional() };
const SHAPES = { ...TABLES, ifc: path.optional() };
const common = optionsSchema(SHAPES);
const atLeast = (least: number) => millimetres.min(least, `must be ${least} mm or more`).optional();

async function settingsIn({ settings: name }: TakeOffOptions): Promise<TakeOffSettings> {
  if (name === undefined) return DEFAULT_TAKE_OFF;
  return mapQueriesOfTakeOff(readTakeOffFile(name, await readInput(name)), (query) => expandSets(query, []));
}

async function takeOffWith<Json>(
  models: Models,
  options: z.output<typeof common>,
  derive: (federation: Federation) => { takeOff: TakeOff; json: () => Json },
) {
  const { csv, xlsx, ifc, onMessage: tell } = options;
  const { federation, loadMs } = await open(models, options);
  const loaded = performance.now();
  const { takeOff, json } = await namingModels(federation, () => derive(federation));
  const timingsMs = { load: loadMs, takeOff: millisecondsSince(loaded) };
  const { totals, notes, findings, listings } = takeOff;
  tell(`${totals.map((total) => describeTotal(total, 'metric')).join('. ')}.`);
  if (findings.length) tell(`To resolve: ${findings.length}.`);
  notes.forEach((note) => tell(note));
  if (csv) await writeOutput(csv, listingToCsv(listings[0], 'metric'));
  if (xlsx) await writeXlsx(xlsx, await takeOffToXlsx(takeOff, 'metric'), tell);
  if (ifc) {
    const { text, note } = takeOffToIfc(federation, takeOff, 'Take-off');
    await writeOutput(ifc, text);
    if (note) tell(note);
  }
  return asJson({ ...json(), notes, ...caveatsJson(federation), timingsMs });
}

/** What `plenum hangers` does, and its JSON. `spacing` is millimetres, in place of the table. */
export async function layOutHangers(models: Models, given: ShapesOptions & { spacing?: number } = {}) {
  const options = validate('layOutHangers', given, optionsSchema({ ...SHAPES, spacing: atLeast(LEAST.span) }));
  const settings = await settingsIn(options);
  const hangers = { ...settings.hangers, spacingMm: options.spacing ?? settings.hangers.spacingMm };
  return takeOffWith(models, options, (federation) => DERIVE.hangers(federation, { ...settings, hangers }));
}

/** What `plenum cuts` does, and its JSON. Lengths are millimetres. */
export async function makeCutList(
  models: Models,
  given: TakeOffOptions & { stock?: number; shortest?: number; kerf?: number } = {},
) {
  const lengths = { stock: atLeast(LEAST.stock), shortest: atLeast(0), kerf: atLeast(0) };
  const options = validate('makeCutList', given, optionsSchema({ ...TABLES, ...lengths }));
  const settings = await settingsIn(options);
  const { stockMm, shortestMm, kerfMm } = settings.cuts;
  const cuts = {
    stockMm: options.stock ?? stockMm,
    shortestMm: options.shortest ?? shortestMm,
    kerfMm: options.kerf ?? kerfMm,
  };
  checkCutSettings(cuts);
  return takeOffWith(models, options, (federation) => DERIVE.cuts(federation, { ...settings, cuts }));
}

/** What `plenum rooms` does, and its JSON. `thickness` is that of the insulation, in millimetres. */
export async function measureFinishes(models: Models, given: ShapesOptions & { thickness?: number } = {}) {
  const options = validate('measureFinishes', given, optionsSchema({ ...SHAPES, thickness: atLeast(LEAST.thickness) }));
  const settings = await settingsIn(options);
  const rooms = { ...settings.rooms, thicknessMm: options.thickness ?? settings.rooms.thicknessMm };
  return takeOffWith(models, options, (federation) => DERIVE.rooms(federation, { ...settings, rooms }));
}

/** What `plenum place` does, and its JSON. With no settings, it places a switch beside each door. */
export async function placeElements(models: Models, given: ShapesOptions = {}) {
  const options = validate('placeElements', given, common);
  const settings = await settingsIn(options);
  return takeOffWith(models, options, (federation) => DERIVE.placed(federation, settings));
}
