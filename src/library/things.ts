import { validate } from '../core/base/files/json';
import { counted, formatCount } from '../core/base/text';
import { thingsJson, thingsToCsv } from '../core/building/export';
import { readTriageFile } from '../core/features/triage/triage-file';
import { withSettings } from '../core/model/federation/federation';
import { readInput, writeOutput } from './files';
import { asJson, caveatsJson, millisecondsSince, open, type Models } from './models';
import { optionsSchema, path, type CommonOptions } from './options';

export interface ThingsOptions extends CommonOptions {
  /** The path of a triage file, whose words and corrections count. */
  triage?: string;
  /** Writes a table to this path. */
  csv?: string;
}

const schema = optionsSchema({ triage: path.optional(), csv: path.optional() });

/** What `plenum things` does, and the JSON that it gives. */
export async function listThings(models: Models, given: ThingsOptions = {}) {
  const options = validate('listThings', given, schema);
  const file =
    options.triage === undefined ? undefined : readTriageFile(options.triage, await readInput(options.triage));
  const { federation, loadMs } = await open(models, options);
  const loaded = performance.now();
  const things = thingsJson(withSettings(federation, { corrections: file?.settings }));
  options.onMessage(
    `${counted(things.length, 'thing')}, ${formatCount(things.filter(({ sure }) => !sure).length)} of them guessed`,
  );
  if (options.csv) await writeOutput(options.csv, thingsToCsv(things));
  return asJson({ things, ...caveatsJson(federation), timingsMs: { load: loadMs, things: millisecondsSince(loaded) } });
}
