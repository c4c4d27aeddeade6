import { validate } from '../core/base/files/json';
import { counted, formatCount } from '../core/base/text';
import { formatSize } from '../core/base/units';
import { heightsToSvg, heightsToXlsx } from '../core/features/heights/export';
import { mapHeights, spareIn, zonesJson } from '../core/features/heights/map';
import { writeOutput, writeXlsx } from './files';
import { asJson, caveatsJson, millisecondsSince, open, type Models } from './models';
import { millimetres, optionsSchema, path, type CommonOptions } from './options';

export interface HeightsOptions extends CommonOptions {
  /** Millimetres above the floor that must be clear. By default each room is held to its ceiling. */
  height?: number;
  /** Writes a drawing to this path, which ends in `.svg`. */
  out?: string;
  /** Writes a table to this path. */
  xlsx?: string;
}

const schema = optionsSchema({
  height: millimetres.optional(),
  out: path
    .refine((name) => /\.svg$/i.test(name), 'the drawing is an SVG file, so its name must end in .svg')
    .optional(),
  xlsx: path.optional(),
});

/** What `plenum heights` does, and the JSON that it gives. */
export async function measureHeights(models: Models, given: HeightsOptions = {}) {
  const options = validate('measureHeights', given, schema);
  const { federation, loadMs } = await open(models, options);
  const loaded = performance.now();
  const [zones, asked] = [mapHeights(federation), options.height === undefined ? undefined : options.height / 1000];
  const timingsMs = { load: loadMs, heights: millisecondsSince(loaded) };
  const low = zones.filter((zone) => (spareIn(zone, asked) ?? 0) < 0).length;
  const against = asked === undefined ? 'the ceiling' : formatSize(asked, 'metric');
  options.onMessage(`${counted(zones.length, 'zone')}, ${formatCount(low)} with something below ${against}`);
  if (options.out) await writeOutput(options.out, heightsToSvg(federation, zones, asked, 'metric'));
  if (options.xlsx) await writeXlsx(options.xlsx, await heightsToXlsx(zones, asked, 'metric'), options.onMessage);
  return asJson({ zones: zonesJson(zones, asked), ...caveatsJson(federation), timingsMs });
}
