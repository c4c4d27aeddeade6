/** `npm run bench [-- NAME...]`. Every figure is a ratio of times from this one run; see docs/performance.md. */
import { cpus } from 'node:os';
import { benchBuilding, BUILDING_TRIALS } from './building';
import { benchClashes, benchClashScaling, CLASH_TRIALS } from './clashes';
import { benchFolder } from './folder';
import { benchLists } from './lists';
import { benchClosing, benchLoading } from './loading';
import { benchMillion } from './million';
import { benchMoves } from './moves';
import { benchOpenings } from './openings';
import { benchOverlay } from './overlay';
import { benchReading, READING_TRIALS } from './reading';
import { benchRerun } from './rerun';
import { benchResponsiveness } from './responsiveness';
import { benchTakeOff } from './take-off';
import { benchTriage } from './triage';
import { serveTrial, TRIAL_FLAG } from './trial';
import { benchViewshed } from './viewshed';

const BENCHMARKS: Record<string, () => Promise<void>> = {
  clashes: benchClashes,
  scaling: benchClashScaling,
  building: benchBuilding,
  triage: benchTriage,
  moves: benchMoves,
  openings: benchOpenings,
  rerun: benchRerun,
  hangers: benchTakeOff,
  viewshed: benchViewshed,
  overlay: benchOverlay,
  reading: benchReading,
  loading: benchLoading,
  responsiveness: benchResponsiveness,
  lists: benchLists,
  folder: benchFolder,
  million: benchMillion,
  closing: benchClosing,
};

const names = process.argv.slice(2);
if (names[0] === TRIAL_FLAG) {
  await serveTrial({ ...BUILDING_TRIALS, ...CLASH_TRIALS, ...READING_TRIALS }, names[1], names[2]);
} else {
  const unknown = names.find((name) => !(name in BENCHMARKS));
  if (unknown)
    throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  for (const name of names.length ? names : Object.keys(BENCHMARKS)) await BENCHMARKS[name]();
}
process.exit();
