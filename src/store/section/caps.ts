/** Keeps the cut faces in step with the section. They are worked out in a worker, for the latest state only. */
import { memoizeLast } from '../../core/base/collections';
import type { Federation } from '../../core/model/federation/federation';
import type { Hatch } from '../../core/picture/cut/hatches';
import { cutStylesOf, type CutStyles } from '../../core/picture/view/cut-styles';
import type { Look } from '../../core/picture/view/look';
import { sectionPool } from '../../workers/browser/pools';
import { withScene } from '../../workers/pool/with-scene';
import { reportError } from '../base/notices';
import { project } from '../project/project';
import { useCaps } from '../view/look';

const lastStyles = memoizeLast(cutStylesOf);

export const stylesFor = (federation: Federation, { appearance }: Look) =>
  lastStyles(federation, appearance, project().hatches);

export async function capsFor(federation: Federation, look: Look): Promise<Look['caps']> {
  const { planes } = look.clipping;
  if (planes.length === 0) return [];
  const { styles, hatches } = stylesFor(federation, look);
  const caps = await withScene(sectionPool, federation, (api) => api.caps(planes, styles, federation.origin));
  return caps.map((cap) => ({ ...cap, hatch: hatches[cap.style] }));
}

interface Request {
  federation: Federation;
  look: Look;
  styles: CutStyles;
  hatches: Hatch[];
}

/** A new selection is a new appearance, but cuts the same. */
const cutsTheSame = (p: Request, q: Request): boolean =>
  p.federation === q.federation &&
  p.look.clipping === q.look.clipping &&
  (p.styles === q.styles ||
    (JSON.stringify(p.hatches) === JSON.stringify(q.hatches) &&
      [...p.styles].every(([id, rows]) => q.styles.get(id)?.every((style, row) => style === rows[row]))));

let wanted: Request | undefined;

async function work(): Promise<void> {
  useCaps.setState({ isWorking: true });
  for (let done: Request | undefined; wanted && wanted !== done;) {
    done = wanted;
    const caps = await capsFor(done.federation, done.look).catch((error: unknown) => (reportError(error), []));
    if (wanted?.look.clipping.planes.length === done.look.clipping.planes.length) useCaps.setState({ caps });
  }
  useCaps.setState({ isWorking: false });
}

export function refreshCaps(federation: Federation, look: Look): void {
  const before = wanted;
  const request = look.clipping.planes.length ? { federation, look, ...stylesFor(federation, look) } : undefined;
  if (request && before && cutsTheSame(request, before)) return void Object.assign(before, { styles: request.styles });
  wanted = request;
  // While a plane is dragged the last faces stay, which looks better than none.
  if (look.clipping.planes.length !== (before?.look.clipping.planes.length ?? 0)) useCaps.setState({ caps: [] });
  if (wanted && !useCaps.getState().isWorking) void work();
}
