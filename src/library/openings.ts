import { validate } from '../core/base/files/json';
import { listToXlsx } from '../core/base/files/workbook';
import { finish } from '../core/base/steps';
import { counted } from '../core/base/text';
import { PICTURE_ASPECT } from '../core/exchange/topics/make-topic';
import { sizeOfHole } from '../core/features/openings/hole';
import {
  DEFAULT_LIMITS,
  DEFAULT_OPENING_SETTINGS as DEFAULTS,
  isRequest,
  type Opening,
} from '../core/features/openings/opening';
import { planOpenings, whyEmpty } from '../core/features/openings/plan';
import { proposeOpenings } from '../core/features/openings/propose';
import { recordOpenings } from '../core/features/openings/record';
import { describeUncuttable, requestOfOpenings } from '../core/features/openings/request';
import { flagJson, openingJson, openingsToCsv, openingsToGrid } from '../core/features/openings/schedule';
import { viewOfOpenings } from '../core/features/openings/view';
import { findWarnings } from '../core/features/openings/warnings';
import { writeProvisions } from '../core/features/openings/write-provisions';
import { headlineOf } from '../core/findings/finding';
import { Scene, sceneModelsOf } from '../core/model/federation/scene';
import { writeOutput, writeXlsx } from './files';
import { asJson, caveatsJson, millisecondsSince, open, type Models } from './models';
import { author, bcfVersion, millimetres, optionsSchema, path, type BcfOutput, type CommonOptions } from './options';
import { writeTopics } from './write-topics';

export interface OpeningsOptions extends CommonOptions, BcfOutput {
  /** Millimetres on each side of the service; 25 by default. */
  margin?: number;
  /** Openings closer than this many millimetres become one; 100 by default. */
  merge?: number;
  /** Sizes are rounded up to this many millimetres; 10 by default. */
  roundTo?: number;
  /** Writes void provisions to this path. */
  ifc?: string;
  /** Writes a schedule to this path. */
  csv?: string;
  /** Writes the same as a workbook to this path. */
  xlsx?: string;
}

const schema = optionsSchema({
  margin: millimetres.default(DEFAULTS.marginMm),
  merge: millimetres.default(DEFAULTS.mergeMm),
  roundTo: millimetres.default(DEFAULTS.roundToMm),
  ifc: path.optional(),
  csv: path.optional(),
  xlsx: path.optional(),
  bcf: path.optional(),
  bcfVersion,
  author,
});

/** What `plenum openings` does, and the JSON that it gives. */
export async function findOpenings(models: Models, given: OpeningsOptions = {}) {
  const options = validate('findOpenings', given, schema);
  const tell = options.onMessage;
  const { federation, loadMs } = await open(models, options);
  const loaded = performance.now();
  const settings = { ...DEFAULTS, marginMm: options.margin, mergeMm: options.merge, roundToMm: options.roundTo };
  const plan = planOpenings(federation, { settings });
  const reason = whyEmpty(plan);
  if (reason) tell(reason);
  const proposed = proposeOpenings(new Scene(sceneModelsOf(federation)), plan);
  const { result, decisions } = recordOpenings(undefined, new Map(), { ...proposed, federation, plan, basis: '' });
  const requests = result.openings.filter(isRequest);
  const warnings = finish(findWarnings(federation, requests, DEFAULT_LIMITS, 'metric'));
  const openings = requests.map((opening) => openingJson(opening, { federation, decisions, warnings }));
  const flagged = result.openings.filter(({ flag }) => flag).map(flagJson);
  const timingsMs = { load: loadMs, openings: millisecondsSince(loaded) };

  tell(
    `${counted(openings.length, 'opening')}, ${flagged.length} flagged, ${result.provided} with a void provision already.`,
  );
  if (proposed.uncuttable) tell(describeUncuttable(proposed.uncuttable));
  if (options.csv) await writeOutput(options.csv, openingsToCsv(openings));
  if (options.xlsx) await writeXlsx(options.xlsx, await listToXlsx(openingsToGrid(openings), 'Openings'), tell);
  if (options.ifc) {
    const { text, note } = writeProvisions(federation, requests, decisions, 'Void provisions');
    await writeOutput(options.ifc, text);
    if (note) tell(note);
  }
  if (options.bcf) {
    await writeTopics<Opening>(
      options.bcf,
      options,
      {
        federation,
        subjects: result.openings.map((opening) => ({
          key: opening.id,
          title: headlineOf(opening),
          findings: [opening],
        })),
        wording: {
          topicType: 'Request',
          nouns: ['opening', 'openings'],
          requestOf: requestOfOpenings,
          sizeOf: ({ flag, hole }) => (flag ? '' : sizeOfHole(hole, 'metric')),
        },
        viewOf: (own) => viewOfOpenings(federation, own, PICTURE_ASPECT, 'metric', warnings),
      },
      tell,
    );
  }
  return asJson({
    openings,
    uncuttable: proposed.uncuttable,
    flagged,
    provided: result.provided,
    ...caveatsJson(federation),
    timingsMs,
  });
}
