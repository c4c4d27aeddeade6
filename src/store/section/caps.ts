/** Cut faces. They are worked out in a worker. */
import { memoize, memoizeLast } from '../../core/base/collections';
import type { CutPlane } from '../../core/geometry/clipping';
import type { Federation } from '../../core/model/federation/federation';
import type { Hatch } from '../../core/picture/cut/hatches';
import { CUTAWAY_COLORS, type Appearance } from '../../core/picture/view/appearance';
import { cutawayStylesOf, cutStylesOf, type CutStyles } from '../../core/picture/view/cut-styles';
import { cutawayPlanesOf, PLAIN_LOOK, type Look } from '../../core/picture/view/look';
import { sectionPool } from '../../workers/browser/pools';
import { withScene } from '../../workers/pool/with-scene';
import { reportError } from '../base/notices';
import { project } from '../project/project';
import type { CapsSlice } from '../view/look';

/** Each view has an appearance of its own. */
const stylers = memoize<Appearance, { own: typeof cutStylesOf; cutaway: typeof cutawayStylesOf }>(() => ({
  own: memoizeLast(cutStylesOf),
  cutaway: memoizeLast(cutawayStylesOf),
}));

export const stylesFor = (federation: Federation, { appearance }: Look) =>
  stylers(appearance).own(federation, appearance, project().hatches);

/** Some elements, and the planes that cut them. */
interface Cutting {
  planes: readonly CutPlane[];
  styles: CutStyles;
  hatches: Hatch[];
  isCutaway: boolean;
}

function cuttingsOf(federation: Federation, look: Look): Cutting[] {
  const { appearance, clipping, isDark } = look;
  const cuttings: Cutting[] = [];
  if (clipping.planes.length) cuttings.push({ ...stylesFor(federation, look), ...clipping, isCutaway: false });
  if (appearance.spotlight?.surroundings) {
    cuttings.push({
      planes: cutawayPlanesOf(look),
      styles: stylers(appearance).cutaway(federation, appearance),
      hatches: [{ words: '', pattern: 'solid', color: CUTAWAY_COLORS[isDark ? 'dark' : 'light'].cut }],
      isCutaway: true,
    });
  }
  return cuttings;
}

async function cut(federation: Federation, cuttings: Cutting[]): Promise<Look['caps']> {
  const all = cuttings.map(async ({ planes, styles, hatches, isCutaway }) => {
    const caps = await withScene(sectionPool, federation, (api) => api.caps(planes, styles, federation.origin));
    return caps.map((cap) => ({ ...cap, hatch: hatches[cap.style], isCutaway }));
  });
  return (await Promise.all(all)).flat();
}

export const capsFor = (federation: Federation, look: Look): Promise<Look['caps']> =>
  cut(federation, cuttingsOf(federation, look));

interface Request {
  federation: Federation;
  look: Look;
  cuttings: Cutting[];
}

const surroundingsIn = ({ look }: Request) => look.appearance.spotlight?.surroundings;

/** Faces that were cut for the one may stand in until those of the other come, as while a plane is dragged. */
const isAkin = (p: Request, q: Request): boolean =>
  p.look.clipping.planes.length === q.look.clipping.planes.length && surroundingsIn(p) === surroundingsIn(q);

const haveSameStyles = (p: Cutting, q: Cutting): boolean =>
  (p.hatches === q.hatches || JSON.stringify(p.hatches) === JSON.stringify(q.hatches)) &&
  (p.styles === q.styles ||
    [...p.styles].every(([id, rows]) => q.styles.get(id)?.every((style, row) => style === rows[row])));

/** A new selection is a new appearance, but cuts the same. */
const cutsTheSame = (p: Request, q: Request): boolean =>
  p.federation === q.federation &&
  p.look.clipping === q.look.clipping &&
  isAkin(p, q) &&
  p.cuttings.every((cutting, i) => haveSameStyles(cutting, q.cuttings[i]));

/** Keeps the faces in a slice in step with one view, working for its latest state only. */
export function keepCaps(slice: CapsSlice): (federation: Federation, look: Look) => void {
  let wanted: Request | undefined;

  async function work(): Promise<void> {
    slice.setState({ isWorking: true });
    for (let done: Request | undefined; wanted && wanted !== done;) {
      done = wanted;
      const caps = await cut(done.federation, done.cuttings).catch((error: unknown) => (reportError(error), []));
      if (isAkin(wanted, done)) slice.setState({ caps });
    }
    slice.setState({ isWorking: false });
  }

  return (federation, look) => {
    const [before, request] = [wanted, { federation, look, cuttings: cuttingsOf(federation, look) }];
    if (before && cutsTheSame(request, before)) return void (before.cuttings = request.cuttings);
    wanted = request;
    if (!(before && isAkin(request, before)) && slice.getState().caps.length) slice.setState({ caps: PLAIN_LOOK.caps });
    if (request.cuttings.length && !slice.getState().isWorking) void work();
  };
}
