/** The ways in which two things can meet, which rules ask about. `a` is the thing on the rule's first side. */
import { openEndsOf, sectionOf } from '../../building/runs';
import { mayConnect } from '../../building/sorts/sorts';
import { areParallel, endsOf, girthOf, lineHolds } from '../../building/survey/line';
import { isJoist, isProduct, isRun, isSliver, isStraight, type Thing } from '../../building/thing';
import { areSame, isSuperseded, isSuppliers } from '../../building/twins';
import { boxHolds } from '../../geometry/box';
import { along, dot, subtract, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { isA } from '../../model/element';
import { reachOf, shareWithin } from '../../model/federation/form';
import { SHEET_HOSTS } from '../openings/opening';
import { metBy, type Contact } from './meetings/contact';
import { bearsOn, hangsFrom, isAtFixture, isBuried, isProvidedFor, liesInStructure, standsOn } from './seats';

export const MANNER_LABELS = {
  any: 'Meets in any way',
  same: 'Is the same thing, in another model, as',
  superseded: 'Is superseded, and meets',
  duplicate: 'Is a copy, in the same model, of',
  demolished: 'Is to be demolished, and meets',
  sliver: 'Was exported as a mere line, and meets',
  across: 'Passes across',
  along: 'Lies lengthwise in',
  through: 'Goes in and comes out of',
  within: 'Lies within the outline of',
  mounted: 'Is mounted in or on',
  'stands-on': 'Stands on',
  bears: 'Bears on',
  'hangs-from': 'Hangs by its top from',
  'at-fixture': 'Connects a sanitary fixture, in non-bearing',
  buried: 'Is buried in load-bearing',
  'in-structure': 'Lies lengthwise in load-bearing',
  provided: 'Has a void provision in',
  laid: 'Is thin, and is laid in',
  joined: 'Ends at, and is connected to',
  carries: 'Is no part of the frame, and is in the model of',
  'own-model': 'Is in the same model as',
  'at-end': 'Meets, at the end of either,',
  supplied: 'Is made off site, as is',
  'open-web': 'Meets the open web of',
  grazes: 'Overlaps by under 25 mm',
  'in-space': 'Is in the access space, or the reserved space, of',
  near: 'Is too close to, without touching,',
};
export type Manner = keyof typeof MANNER_LABELS;

/** Metres. */
const GRAZE = 0.025;
/** Metres. What is thicker has no one direction that is across it, as a curved wall has not. */
const THICKEST_SHEET = 0.8;
/** Metres across: what fits in a chase, a screed or between studs. */
const THICKEST_LAID = 0.06;
/** Metres: how far a panel stands out of a wall, and the largest unit that is set in a ceiling. */
const MOUNTED = { depth: 0.35, unit: 1, flush: 0.06 };

const normalOf = ({ form }: Thing): Vec3 | undefined => (form.size[0] <= THICKEST_SHEET ? form.axes[0] : undefined);

function comesOutOfBothFaces(thing: Thing, { form: host }: Thing): boolean {
  const [low, high] = reachOf(thing.form, host.axes[0], host.centre);
  return low < -host.size[0] / 2 && high > host.size[0] / 2;
}

function isMounted(thing: Thing, host: Thing, contact: Contact): boolean {
  const { sort, form } = thing;
  const normal = normalOf(host);
  if (host.sort === 'ceiling') {
    const below = reachOf(host.form, [0, 0, 1], form.centre)[0] - reachOf(form, [0, 0, 1], form.centre)[0];
    return form.size[2] <= MOUNTED.unit && below > -0.005 && below < MOUNTED.flush;
  }
  // What hangs in a ceiling is not on the wall beside it.
  const isInCeiling = metBy(thing, contact).some((other) => other.sort === 'ceiling');
  if (host.sort === 'wall' && isInCeiling) return false;
  if (!normal) return contact.kind !== 'through';
  const [low, high] = reachOf(form, normal, form.centre);
  return (
    high - low <= MOUNTED.depth ||
    (sort !== 'equipment' && high - low < 0.7 * form.size[2] && !comesOutOfBothFaces(thing, host))
  );
}

/** Metres. */
const NIPPLE = 0.4;

function isJoined(own: Thing, theirs: Thing, { kind, point }: Contact): boolean {
  const [run, other] = [own.wrapped ?? own, theirs.wrapped ?? theirs];
  // Two sewers may be drawn to the middle of their manhole.
  const isHub = (hub: Thing) => isProduct(hub) && boxHolds(hub.seen.box, point) && other.joints.includes(hub);
  if (run === other || run.joints.some(isHub)) return true;
  // A chilled beam is an air terminal that pipes end in, and a unit's own nipple may go right through its casing.
  const endsInIt = isStraight(run) && openEndsOf(run).some((end) => boxHolds(other.seen.box, end, 0.002));
  const isNipple = run.joints.includes(other) && run.form.size[2] < NIPPLE;
  if (run.member === other.member && isProduct(other) && (isNipple || (endsInIt && kind !== 'through'))) return true;
  if (kind === 'through' || !mayConnect(run.sort, other.sort)) return false;
  if (run.member !== other.member && other.sort !== 'sanitary') return false;
  if (isRun(other) && run.system && other.system && run.system !== other.system) return false;
  if (run.line)
    return (
      run.joints.includes(other) ||
      (!isRun(other) && endsOf(run.line).some((end) => boxHolds(other.seen.box, end, 0.002)))
    );
  return !isRun(other) || run.joints.includes(other) || (run.system !== '' && other.system !== '' && !other.line);
}

/** A cable in its tray: its line is within the other's section, and does not cross that. */
function liesAlong(own: Thing, other: Thing, { point }: Contact): boolean {
  const isLevelWith = shareWithin({ ...own.form, centre: point, size: [0, 0, 0] }, other.form, 0.005) > 0;
  if (!own.line || !other.line)
    return isLevelWith && !areParallel(own.form.axes[2], Z_AXIS) && own.form.size[0] < other.form.size[0];
  const onLine = along(own.line.from, own.line.heading, dot(subtract(point, own.line.from), own.line.heading));
  return areParallel(own.line.heading, other.line.heading) && lineHolds(other.line, onLine, own.line.height / 2);
}

const FRAME_CLASSES = ['IfcBeam', 'IfcColumn', 'IfcMember', 'IfcPlate'];

/** Metres. A clamp and its bolts stand no further out from what they hold. */
const CLAMP = 0.1;

/** A hanger's rod that goes on well past both sides of a service holds something else. */
function carries(fixing: Thing, other: Thing, { kind }: Contact): boolean {
  if (fixing.member !== other.member || FRAME_CLASSES.some((name) => isA(fixing.model, fixing.row, name))) return false;
  const [own, theirs] = [fixing.seen.box, other.seen.box];
  return !(kind === 'through' && isRun(other) && own[2] < theirs[2] - CLAMP && own[5] > theirs[5] + CLAMP);
}

/** Within its own depth and the other's of an end. */
function isAtEnd({ form }: Thing, other: Thing, { point }: Contact): boolean {
  const [low, high] = reachOf(form, form.axes[2], point);
  return Math.min(-low, high) < form.size[1] + other.form.size[1];
}

/** A rod through the middle of a duct is shallow too, so a crossing must also be at the very edge of the other's box. */
function grazes(a: Thing, { form }: Thing, { kind, size }: Contact): boolean {
  if (size >= GRAZE || kind !== 'through') return size < GRAZE && kind === 'overlap';
  return form.axes.some((axis, i) => {
    const [low, high] = reachOf(a.form, axis, form.centre);
    return form.size[i] / 2 - Math.max(low, -high) < GRAZE;
  });
}

export const MANNERS: Record<Manner, (a: Thing, b: Thing, contact: Contact) => boolean> = {
  any: () => true,
  same: (a, b, { kind }) => areSame(a, b, kind === 'through'),
  superseded: isSuperseded,
  duplicate: (a, b, { kind }) => a.member === b.member && kind === 'duplicate' && a.sort === b.sort,
  demolished: ({ phase }) => phase === 'demolish',
  sliver: isSliver,
  across: (a, b, contact) => isRun(a) && (SHEET_HOSTS.includes(b.sort) ? contact.isHoled : contact.kind === 'through'),
  along: liesAlong,
  through: (_a, _b, { kind }) => kind === 'through',
  within: (a, b) => shareWithin(a.form, b.form, 0.1) > 0.8,
  mounted: isMounted,
  laid: (a) => (a.line ? girthOf(a.line) : Math.min(a.form.size[0], sectionOf(a)[0])) <= THICKEST_LAID,
  'stands-on': standsOn,
  bears: bearsOn,
  'hangs-from': hangsFrom,
  'at-fixture': isAtFixture,
  buried: isBuried,
  'in-structure': liesInStructure,
  provided: isProvidedFor,
  joined: isJoined,
  carries,
  'own-model': (a, b) => a.member === b.member,
  'at-end': (a, b, contact) => isAtEnd(a, b, contact) || isAtEnd(b, a, contact),
  supplied: ({ member: p }, { member: q }) => p.company !== q.company && isSuppliers(p) && isSuppliers(q),
  'open-web': (_, b) => isJoist(b),
  grazes,
  'in-space': (_a, b, { things, space }) => space !== undefined && things[space.of] === b,
  near: (_a, _b, { kind }) => kind === 'clearance',
};
