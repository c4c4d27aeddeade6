/** Proposing openings, and the user's changes to them. */
import { proxy } from 'comlink';
import { InputError } from '../../core/base/errors';
import { elevationOfHost } from '../../core/features/openings/elevation';
import type { Hole } from '../../core/features/openings/hole';
import { isRequest, type Opening, type Openings } from '../../core/features/openings/opening';
import { whyEmpty } from '../../core/features/openings/plan';
import { mergeOpenings, recordOpenings, resizeOpening } from '../../core/features/openings/record';
import { decide } from '../../core/findings/decision';
import { basisOfRun } from '../../core/model/federation/basis';
import { openingsAskedIn } from '../../core/project/rounds';
import { openingPool, triagePool } from '../../workers/browser/pools';
import { withModels } from '../../workers/pool/held-models';
import { packScene } from '../../workers/pool/parcels';
import { OPENING_RUN, runJob } from '../base/jobs';
import { commit, currentFederation, edit, project } from '../project/project';
import { clearFocus } from '../view/focus';
import { openDrawing } from '../view/section';

export async function findOpenings(): Promise<void> {
  const federation = currentFederation();
  const { openings, sets } = project();
  clearFocus();
  await runJob(OPENING_RUN, 'Finding openings', async ({ signal, report }) => {
    report(0);
    const asked = openingsAskedIn(project());
    const plan = await withModels(triagePool, federation, (api) => api.planOpenings(asked));
    const reason = whyEmpty(plan);
    if (reason) throw new InputError(reason);
    const scene = await packScene(federation);
    const proposals = await openingPool.run((api) => api.propose(scene, plan, proxy(report)), {
      signal,
      retire: true,
    });
    if (federation !== currentFederation())
      throw new InputError('The models changed while the openings were being found. Run it again.');
    const basis = basisOfRun(federation, openings.settings, sets);
    commit((now) => {
      const run = { ...proposals, federation, plan, basis };
      const { result, decisions } = recordOpenings(now.openings.result, now.decisions, run);
      return { openings: { ...now.openings, result }, decisions };
    });
  });
}

export function setUpOpenings(changes: Pick<Openings, 'settings' | 'limits'>): void {
  edit('Change the opening settings', ({ openings }) => ({ openings: { ...openings, ...changes } }));
}

/** An approval was of the old size, so it goes. */
function replaceOpenings(label: string, olds: readonly Opening[], next: Opening): Opening {
  edit(label, ({ openings: { result, ...setup }, decisions }) => {
    if (!result) return {};
    const openings = result.openings.flatMap((one) => (one.id === next.id ? next : olds.includes(one) ? [] : one));
    const approved = olds.filter(({ id }) => decisions.get(id)?.status === 'approved');
    return {
      openings: { ...setup, result: { ...result, openings } },
      decisions: decide(decisions, approved, { status: undefined }),
    };
  });
  return next;
}

export const resize = (opening: Opening, size: Pick<Hole, 'shape' | 'width' | 'height'>): Opening =>
  replaceOpenings(`Resize ${opening.code}`, [opening], resizeOpening(opening, size));

export function merge(openings: readonly Opening[]): Opening {
  if (openings.some((opening) => !opening.flag && !isRequest(opening)))
    throw new InputError('An opening that is no longer needed cannot be merged.');
  const ordered = openings.toSorted((p, q) => p.code.length - q.code.length || (p.code < q.code ? -1 : 1));
  const merged = mergeOpenings(ordered, project().openings.settings.roundToMm / 1000);
  return replaceOpenings('Merge openings', openings, merged);
}

export function showHostOf(opening: Opening): void {
  const elevation = elevationOfHost(currentFederation(), opening);
  if (!elevation) throw new InputError(`Its host is in no open model. Open ${opening.elements[0].model} to see it.`);
  clearFocus();
  openDrawing(elevation);
}
