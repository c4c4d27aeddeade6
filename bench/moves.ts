/** Moves for every row and every clash to fix in the clinic, against finding its clashes. */
import { DEFAULT_TEST } from '../src/core/features/clash/clash-test';
import { Mender } from '../src/core/features/moves/mender';
import { problemOf } from '../src/core/features/moves/problem';
import { problemsOfRows } from '../src/core/features/moves/rank';
import { DEFAULT_MOVE_SETTINGS } from '../src/core/features/moves/settings';
import { Site } from '../src/core/model/federation/site';
import { clinic, hasCorpus, load } from './inputs';
import { heading, median, ratio, seconds, table, timed } from './report';
import { findAndAdvise } from './triage';

export async function benchMoves(): Promise<void> {
  heading('Moves on the clinic, on one thread');
  if (!hasCorpus) return console.log('Left out: the test corpus is not there.');
  const { federation, finding, advising } = await findAndAdvise(await load(clinic()));
  const mending = {
    test: DEFAULT_TEST,
    sets: [],
    words: {},
    settings: DEFAULT_MOVE_SETTINGS,
    units: 'metric' as const,
  };
  const mender = new Mender(new Site(federation), mending);
  const problems = {
    Rows: [...problemsOfRows(federation, advising.result).values()],
    Clashes: advising.result.map((clash) => problemOf(federation, [clash])).filter((problem) => problem !== undefined),
  };
  const rows = [];
  for (const [name, own] of Object.entries(problems)) {
    const runs = [];
    for (const problem of own) runs.push(await timed(() => mender.findMove(problem).move));
    const times = runs.map(({ ms }) => ms);
    rows.push({
      name,
      count: own.length,
      moved: runs.filter(({ result }) => result).length,
      times,
      all: times.reduce((sum, ms) => sum + ms, 0),
    });
  }
  table([
    ['', 'to fix', 'with a move', 'median', 'longest', 'all'],
    ...rows.map(({ name, count, moved, times, all }) => [
      name,
      count,
      moved,
      seconds(median(times)),
      seconds(Math.max(...times)),
      seconds(all),
    ]),
  ]);
  ratio('all moves / finding the clashes', (rows[0].all + rows[1].all) / finding.ms);
}
