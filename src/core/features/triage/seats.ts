/** How a thing sits in or on the building. Lengths are metres. */
import { around } from '../../building/across/seen';
import { isLoadBearing } from '../../building/bearing';
import { lineOf } from '../../building/runs';
import { isRun, thingOf, type Thing } from '../../building/thing';
import { leadersOf } from '../../building/twins';
import { boxAround } from '../../geometry/box';
import { along, cross, dot, subtract, Z_AXIS } from '../../geometry/vector';
import { reachOf, shareWithin, type Form } from '../../model/federation/form';
import type { Contact } from './meetings/contact';

/** An architect's slab takes in the screed, so where the engineer has drawn it too, theirs says what bears. */
const isStructural = (host: Thing): boolean => isLoadBearing(host) && leadersOf(host).length === 0;

/** A pipe that is thicker than this, and is in by less, is only drawn a little off the face. */
const SKIMS = { across: 0.06, depth: 0.025 };

export const liesInStructure = ({ form }: Thing, host: Thing, { isLengthwise, size }: Contact): boolean =>
  isLengthwise && isStructural(host) && !(form.size[0] > SKIMS.across && size < SKIMS.depth);

/** How far a unit, and a terminal, may be drawn into the face that it is fixed to. */
const FIXED = { unit: 0.015, terminal: 0.05 };

/** Wholly inside it, or pushed up into a floor from below. */
export function isBuried(thing: Thing, host: Thing, { kind, size }: Contact): boolean {
  if (!isStructural(host)) return false;
  const isOverhead = host.sort !== 'wall' && thing.form.centre[2] < host.seen.box[2];
  return kind === 'inside' || (isOverhead && size > FIXED[thing.sort === 'equipment' ? 'unit' : 'terminal']);
}

/** The thickest roofing or floor finish that feet are drawn through. */
const COVERING = 0.1;

export const standsOn = ({ seen: { box } }: Thing, _: Thing, { kind, size, point }: Contact): boolean =>
  kind !== 'inside' &&
  kind !== 'clearance' &&
  size < COVERING &&
  point[2] - box[2] < Math.min(COVERING, box[5] - point[2]);

/** The deepest that a seat is drawn into what carries it, and how near an end or the top of a flight it is. */
const BEARING = { depth: 0.06, reach: 0.6 };
/** The thickest landing, and the deepest pocket that a wall has for one. */
const LANDING = { thickness: 0.4, pocket: 0.2 };

export function bearsOn({ sort, seen: { box } }: Thing, support: Thing, { kind, size, point }: Contact): boolean {
  if (sort === 'stair' && support.sort === 'wall')
    return kind === 'overlap' && box[5] - box[2] < LANDING.thickness && size < LANDING.pocket;
  const isAtEnd = Math.min(point[2] - box[2], box[5] - point[2]) < BEARING.reach;
  return kind !== 'clearance' && size < BEARING.depth && (isAtEnd || support.sort === 'beam');
}

/** The least drop of a pendant, and how far below its top it may meet what it hangs from. */
const PENDANT = { drop: 0.3, top: 0.1 };

export const hangsFrom = ({ seen: { box } }: Thing, _: Thing, { kind, size, point }: Contact): boolean =>
  kind !== 'inside' && size < BEARING.depth && box[5] - point[2] < PENDANT.top && point[2] - box[2] > PENDANT.drop;

/** How far from a fixture its own connection reaches. */
const CONNECTION = 0.4;

export function isAtFixture(pipe: Thing, host: Thing, { kind, point }: Contact): boolean {
  if (kind === 'clearance' || isStructural(host) || pipe.form.size[2] > 2 * CONNECTION) return false;
  return around(host.seen, 'services', boxAround(point, CONNECTION)).some((seen) => thingOf(seen).sort === 'sanitary');
}

/** A slice of the run where it meets its host. */
function sliceAt(run: Thing, host: Thing, { point }: Contact): Form | undefined {
  const line = lineOf(run);
  if (!line) return undefined;
  const centre = along(line.from, line.heading, dot(subtract(point, line.from), line.heading));
  const isAcross = Math.abs(dot(line.heading, host.form.axes[0])) > 0.3 || host.sort === 'beam';
  return isAcross
    ? {
        centre,
        size: [0, line.width, line.height],
        axes: [line.heading, line.across, cross(line.heading, line.across)],
      }
    : undefined;
}

/** Whether a void or a sleeve there takes the whole section of the run, right through the host. */
export function isProvidedFor(run: Thing, host: Thing, contact: Contact): boolean {
  const provisions = around(host.seen, 'fabric', boxAround(contact.point, 0.01))
    .map(thingOf)
    .filter(({ sort }) => sort === 'void' || sort === 'sleeve');
  const slice = provisions.length > 0 && isRun(run) && contact.kind !== 'clearance' && sliceAt(run, host, contact);
  if (!slice) return false;
  const { axes, size, centre } = host.form;
  const way = host.sort === 'beam' && Math.abs(dot(axes[0], Z_AXIS)) > 0.7 ? 1 : 0;
  return provisions.some(({ form }) => {
    const [low, high] = reachOf(form, axes[way], centre);
    return shareWithin(slice, form, 0.005) > 0.99 && Math.min(-low, high) > size[way] / 2 - 0.01;
  });
}
