/** The ways in which two things can meet, which rules ask about. `a` is the thing on the rule's first side. */
import { memoize } from '../../base/collections';
import { along, distance, dot, type Vec3 } from '../../geometry/vector';
import { isA, systemsOf } from '../../model/element';
import { isOpenWeb, reachOf, shareWithin } from '../../model/federation/form';
import type { Category } from './category';
import { isRun, isStraight, lengthwiseOf, otherIn, sectionOf, type Contact, type Thing } from './contact';
import type { Counterparts } from './counterparts';
import { areTwins } from './showings';

export const MANNER_LABELS = {
  any: 'Meets in any way',
  same: 'Is the same thing, in another model, as',
  superseded: 'Is superseded, and meets',
  duplicate: 'Is a copy, in the same model, of',
  across: 'Passes across',
  through: 'Goes in and comes out of',
  within: 'Lies within the outline of',
  mounted: 'Is mounted in or on',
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
/** The sine of the flattest angle at which a run still goes across a wall, rather than along it. */
const FLATTEST_CROSSING = 0.34;
/** Metres: how far a panel stands out of a wall, and the largest unit that is set in a ceiling. */
const MOUNTED = { depth: 0.35, unit: 1, flush: 0.06 };

const normalOf = ({ form }: Thing): Vec3 | undefined => (form.size[0] <= THICKEST_SHEET ? form.axes[0] : undefined);

function comesOutOfBothFaces(thing: Thing, { form: host }: Thing): boolean {
  const [low, high] = reachOf(thing.form, host.axes[0], host.centre);
  return low < -host.size[0] / 2 && high > host.size[0] / 2;
}

const headsAcross = (run: Thing, normal: Vec3): boolean =>
  Math.abs(dot(run.form.axes[lengthwiseOf(run)], normal)) >= FLATTEST_CROSSING;

/** A run that stops before the middle of its host needs no hole. */
function runsAcross(run: Thing, host: Thing, { kind }: Contact): boolean {
  const normal = normalOf(host);
  if (!normal) return kind === 'through';
  const { size } = run.form;
  if (!isStraight(run)) return comesOutOfBothFaces(run, host);
  if (headsAcross(run, normal)) {
    const [low, high] = reachOf(run.form, normal, host.form.centre);
    return kind === 'through' || (low < 0 && high > 0);
  }
  // Which way a short piece of a wide duct runs cannot be told from its box.
  return size[2] < 3 * size[1] && size[2] < 1.5 && comesOutOfBothFaces(run, host);
}

/** A bend or a piece that ends in the hole of its own run goes through with that. */
export function isAcross(run: Thing, host: Thing, contact: Contact): boolean {
  if (contact.kind === 'clearance') return false;
  if (runsAcross(run, host, contact)) return true;
  const isLong = isStraight(run) && run.form.size[2] > 3 * run.form.size[1];
  if (isLong && !headsAcross(run, host.form.axes[0])) return false;
  return host.contacts.some((next) => {
    const piece = otherIn(next, host);
    const isBeside = distance(next.point, contact.point) < run.form.size[isLong ? 1 : 2] + host.form.size[0];
    return isBeside && piece !== run && piece.member === run.member && isRun(piece) && runsAcross(piece, host, next);
  });
}

function isMounted(thing: Thing, host: Thing, { kind }: Contact): boolean {
  const { category, form, contacts } = thing;
  const normal = normalOf(host);
  if (host.category === 'ceiling') {
    const below = reachOf(host.form, [0, 0, 1], form.centre)[0] - reachOf(form, [0, 0, 1], form.centre)[0];
    return form.size[2] <= MOUNTED.unit && below > -0.005 && below < MOUNTED.flush;
  }
  // What hangs in a ceiling is not on the wall beside it.
  const isInCeiling = contacts.some((one) => one.kind !== 'clearance' && otherIn(one, thing).category === 'ceiling');
  if (host.category === 'wall' && isInCeiling) return false;
  if (!normal) return kind !== 'through';
  const [low, high] = reachOf(form, normal, form.centre);
  return (
    high - low <= MOUNTED.depth ||
    (category !== 'equipment' && high - low < 0.7 * form.size[2] && !comesOutOfBothFaces(thing, host))
  );
}

const CONNECTS_TO: Partial<Record<Category, Category[]>> = {
  duct: ['duct', 'flexible', 'air-terminal', 'terminal', 'equipment'],
  flexible: ['duct', 'pipe', 'flexible', 'air-terminal', 'terminal', 'equipment'],
  pipe: ['pipe', 'flexible', 'sanitary', 'terminal', 'device', 'equipment'],
  tray: ['tray', 'conduit', 'equipment'],
  conduit: ['conduit', 'tray', 'device', 'light', 'equipment'],
};

export const mayConnect = (run: Thing, other: Thing): boolean =>
  CONNECTS_TO[run.category]?.includes(other.category) ?? false;

function isJoined(run: Thing, other: Thing, { kind }: Contact): boolean {
  if (kind === 'through' || !mayConnect(run, other)) return false;
  if (run.member !== other.member && other.category !== 'sanitary') return false;
  const [own, theirs] = [run, other].map(({ model, row }) =>
    systemsOf(model, row)
      .map(({ name }) => name)
      .filter(Boolean),
  );
  if (own.length && theirs.length && !own.some((name) => theirs.includes(name))) return false;
  if (!isStraight(run)) return !isRun(other) || (own.length > 0 && theirs.length > 0 && !isStraight(other));
  const { centre, size, axes } = run.form;
  const axis = lengthwiseOf(run);
  return [-0.5, 0.5].some((side) => {
    const end = { centre: along(centre, axes[axis], side * size[axis]), size: [0, 0, 0] as const, axes };
    return shareWithin(end, other.form, 0.002) > 0;
  });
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

export const isJoist = memoize((thing: Thing): boolean => thing.category === 'beam' && isOpenWeb(thing));

const FRAME_CLASSES = ['IfcBeam', 'IfcColumn', 'IfcMember', 'IfcPlate'];

export const MANNERS: Record<Manner, (a: Thing, b: Thing, contact: Contact, counterparts: Counterparts) => boolean> = {
  any: () => true,
  same: (_a, _b, contact, counterparts) => counterparts.areSame(contact),
  superseded: (a, _b, _contact, counterparts) => counterparts.isSuperseded(a),
  duplicate: (a, b, contact) => a.member === b.member && contact.kind === 'duplicate' && areTwins(contact),
  across: isAcross,
  through: (_a, _b, { kind }) => kind === 'through',
  within: (a, b) => shareWithin(a.form, b.form, 0.1) > 0.8,
  mounted: isMounted,
  laid: (a) => (isStraight(a) ? sectionOf(a)[0] : a.form.size[0]) <= THICKEST_LAID,
  joined: isJoined,
  carries: (a, b) => a.member === b.member && !FRAME_CLASSES.some((name) => isA(a.model, a.row, name)),
  'own-model': (a, b) => a.member === b.member,
  'at-end': (a, b, contact) => isAtEnd(a, b, contact) || isAtEnd(b, a, contact),
  supplied: (a, b, _, counterparts) =>
    a.member.company !== b.member.company && counterparts.isSupplied(a) && counterparts.isSupplied(b),
  'open-web': (_, b) => isJoist(b),
  grazes,
  'in-space': (_a, b, { things, space }) => space !== undefined && things[space.of] === b,
  near: (_a, _b, { kind }) => kind === 'clearance',
};
