import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { Mender } from '../../src/core/features/moves/mender';
import { problemOf } from '../../src/core/features/moves/problem';
import { DEFAULT_MOVE_SETTINGS } from '../../src/core/features/moves/settings';
import { locate } from '../../src/core/model/federation/federation';
import { Site } from '../../src/core/model/federation/site';
import { federationOf } from '../../src/core/project/project-frame';
import { runOn } from './triage';

export const menderOf = (federation, settings = {}, test = {}) =>
  new Mender(new Site(federation), {
    ...{ test: { ...DEFAULT_TEST, ...test }, sets: [], units: 'metric' },
    settings: { ...DEFAULT_MOVE_SETTINGS, ...settings },
  });

/** The remedy for all clashes to fix with an obstacle whose name fits, in millimetres and names. */
export async function remedyFor(models, { obstacle = /Beam/, settings = {}, offset } = {}) {
  const { project, clashes } = await runOn(models);
  const federation = federationOf(project);
  const own = clashes.filter(
    ({ elements, advice }) => advice.verdict === 'fix' && obstacle.test(elements[1 - advice.moves].name),
  );
  const [mender, problem] = [menderOf(federation, settings), problemOf(federation, own)];
  const found = offset
    ? mender.tryMove(
        problem,
        offset.map((part) => part / 1000),
      )
    : mender.findMove(problem);
  const namesOf = (ids = []) =>
    ids
      .map((id) => locate(federation, id))
      .map(({ model, row }) => model.elements.name[row])
      .sort();
  return {
    ...found,
    ...found.move,
    moveMm: found.move?.offset.map((metres) => Math.round(metres * 1000) + 0),
    moving: namesOf(found.move?.moving),
    reconnect: namesOf(found.move?.reconnect),
    ways: Object.fromEntries(found.blocked?.map(({ way, reason }) => [way, reason]) ?? []),
  };
}
