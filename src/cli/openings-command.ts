import { Command } from 'commander';
import { finish } from '../core/base/steps';
import { counted } from '../core/base/text';
import type { BcfVersion } from '../core/exchange/bcf/write-viewpoint';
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
import { flagJson, openingJson, openingsToCsv } from '../core/features/openings/schedule';
import { viewOfOpening } from '../core/features/openings/view';
import { findWarnings } from '../core/features/openings/warnings';
import { writeProvisions } from '../core/features/openings/write-provisions';
import { headlineOf } from '../core/findings/finding';
import { Scene, sceneModelsOf } from '../core/model/federation/scene';
import { tell, writeJson, writeOutput } from './files';
import { loadFederation, uncheckedJson } from './load-federation';
import { bcfVersionOption, millimetres, workersOption } from './options';
import { PICTURE_ASPECT, writeTopics } from './write-topics';

interface OpeningsOptions {
  margin: number;
  merge: number;
  roundTo: number;
  json?: string;
  ifc?: string;
  csv?: string;
  bcf?: string;
  bcfVersion: BcfVersion;
  workers: number;
}

export const openingsCommand = new Command('openings')
  .description('propose an opening wherever a service passes through a wall, slab or beam')
  .argument('<model...>', '.ifc or .ifczip files')
  .option('--margin <mm>', 'on each side of the service', millimetres, DEFAULTS.marginMm)
  .option('--merge <mm>', 'openings closer than this become one', millimetres, DEFAULTS.mergeMm)
  .option('--round-to <mm>', 'sizes are rounded up to this step', millimetres, DEFAULTS.roundToMm)
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--ifc <file>', 'write void provisions here')
  .option('--csv <file>', 'write a schedule here')
  .option('--bcf <file>', 'write a topic for each here')
  .addOption(bcfVersionOption())
  .addOption(workersOption())
  .action(run);

async function run(paths: string[], options: OpeningsOptions): Promise<void> {
  const started = performance.now();
  const federation = await loadFederation(paths, options.workers);
  const loaded = performance.now();
  const settings = { ...DEFAULTS, marginMm: options.margin, mergeMm: options.merge, roundToMm: options.roundTo };
  const plan = planOpenings(federation, settings, []);
  const reason = whyEmpty(plan);
  if (reason) tell(reason);
  const proposed = proposeOpenings(new Scene(sceneModelsOf(federation)), plan);
  const { result, decisions } = recordOpenings(undefined, new Map(), { ...proposed, federation, plan, basis: '' });
  const requests = result.openings.filter(isRequest);
  const warnings = finish(findWarnings(federation, requests, DEFAULT_LIMITS, 'metric'));
  const openings = requests.map((opening) => openingJson(opening, { federation, decisions, warnings }));
  const flagged = result.openings.filter(({ flag }) => flag).map(flagJson);
  const timingsMs = { load: Math.round(loaded - started), openings: Math.round(performance.now() - loaded) };

  tell(
    `${counted(openings.length, 'opening')}, ${flagged.length} flagged, ${result.provided} with a void provision already.`,
  );
  if (options.csv) await writeOutput(options.csv, openingsToCsv(openings));
  if (options.ifc) await writeOutput(options.ifc, writeProvisions(federation, requests, decisions, 'Void provisions'));
  if (options.bcf) {
    await writeTopics<Opening>(options.bcf, options.bcfVersion, {
      federation,
      subjects: result.openings.map((opening) => ({
        key: opening.id,
        title: headlineOf(opening),
        findings: [opening],
      })),
      wording: {
        topicType: 'Request',
        nouns: ['opening', 'openings'],
        sizeOf: ({ flag, hole }) => (flag ? '' : sizeOfHole(hole, 'metric')),
      },
      viewOf: (opening) => viewOfOpening(federation, opening, PICTURE_ASPECT, 'metric', warnings.get(opening.id)),
    });
  }
  await writeJson(options.json, [options.csv, options.ifc, options.bcf], {
    openings,
    flagged,
    provided: result.provided,
    unchecked: uncheckedJson(federation),
    timingsMs,
  });
}
