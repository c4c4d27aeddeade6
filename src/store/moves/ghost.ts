/** The move that is shown with the clashes in focus, and that the user may drag elsewhere. */
import type { Clash } from '../../core/features/clash/clash';
import type { Mending } from '../../core/features/moves/mender';
import { problemOf, type Problem } from '../../core/features/moves/problem';
import type { Remedy } from '../../core/features/moves/remedy';
import { anchorOf, withMove, withRemedy } from '../../core/features/moves/view';
import { isPresent } from '../../core/findings/finding';
import type { FindingView } from '../../core/findings/finding-view';
import { scale, type Vec3 } from '../../core/geometry/vector';
import type { Federation } from '../../core/model/federation/federation';
import { triagePool } from '../../workers/browser/pools';
import { withModels } from '../../workers/pool/held-models';
import { decideOn } from '../findings/review';
import { currentFederation, project } from '../project/project';
import { useFocus } from '../view/focus';
import { mendingOf } from './search';

/** What a view with a move was made from. */
export interface Ghost {
  clashes: readonly Clash[];
  problem: Problem;
  mending: Mending;
  /** Without the move. */
  base: FindingView;
  remedy: Remedy;
  /** Metres: where the ghost is. */
  offset: Vec3;
  /** Whether the user has put it there. */
  isChosen: boolean;
}

const ghosts = new WeakMap<FindingView, Ghost>();

export const ghostIn = (view: FindingView | null): Ghost | undefined => (view ? ghosts.get(view) : undefined);

async function viewWith(federation: Federation, ghost: Omit<Ghost, 'offset' | 'isChosen'>, chosen: Vec3 | undefined) {
  const { clashes, problem, mending, base, remedy } = ghost;
  const attempt = chosen && (await withModels(triagePool, federation, (api) => api.tryMove(mending, problem, chosen)));
  const view = attempt
    ? withMove(federation, base, attempt, anchorOf(clashes), mending.units)
    : withRemedy(federation, base, remedy, clashes, mending.units);
  ghosts.set(view, { ...ghost, offset: chosen ?? remedy.move?.offset ?? [0, 0, 0], isChosen: chosen !== undefined });
  return { view, isFree: !attempt?.obstruction };
}

/** The move that the user chose for all of them, if there is one. */
function chosenFor(clashes: readonly Clash[]): Vec3 | undefined {
  const [first, ...rest] = clashes.filter(isPresent).map(({ id }) => project().decisions.get(id)?.moveMm);
  return first && rest.every((move) => move?.join() === first.join()) ? scale(first, 0.001) : undefined;
}

export async function addMove(
  federation: Federation,
  base: FindingView,
  clashes: readonly Clash[],
): Promise<FindingView> {
  const problem = problemOf(federation, clashes);
  if (!problem) return base;
  const [testId = ''] =
    [...project().results].find(([, result]) => result.clashes.some(({ id }) => id === clashes[0].id)) ?? [];
  const mending = mendingOf(testId);
  const remedy = await withModels(triagePool, federation, (api) => api.findMove(mending, problem));
  return (await viewWith(federation, { clashes, problem, mending, base, remedy }, chosenFor(clashes))).view;
}

let asked: object | undefined;
let trying = Promise.resolve();

/**
 * Puts the ghost there, or with no `offset` back at the shortest move. Places that the user has already dragged past
 * are left out. If it `isFinal` and free, the move is kept, and goes into topics.
 */
export function placeGhost(ghost: Ghost, offset: Vec3 | undefined, isFinal: boolean): void {
  const request = (asked = {});
  trying = trying
    .then(async () => {
      if (asked !== request) return;
      const { view, isFree } = await viewWith(currentFederation(), ghost, offset);
      if (ghostIn(useFocus.getState().view)?.base !== ghost.base) return;
      useFocus.setState({ view });
      if (isFinal && isFree) decideOn(ghost.clashes, 'Choose a move', { moveMm: offset && scale(offset, 1000) });
    })
    .catch(reportError);
}
