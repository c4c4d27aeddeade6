/** What can be told at a glance of a run in a wall or a floor. It spares the search for holes most of its work. */
import { endsOf } from '../../building/survey/line';
import { isRun, type Thing } from '../../building/thing';
import { dot, negate, subtract } from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import { reachOf } from '../../model/federation/form';
import { SHEET_HOSTS } from '../openings/opening';
import type { Contact } from './meetings/contact';

export interface Entry {
  contact: Contact;
  run: Thing;
  host: Thing;
}

export function toEntry(contact: Contact): Entry[] {
  const [run, host] = isRun(contact.things[0]) ? contact.things : contact.things.toReversed();
  return contact.kind !== 'clearance' && isRun(run) && SHEET_HOSTS.includes(host.sort) ? [{ contact, run, host }] : [];
}

/** Metres. A thicker host may be curved, and a longer piece between its faces is no part of a way across it. */
const THICKEST = 0.6;

/** A straight piece that goes squarely in at one face and out at the other. */
export function isPlain({ contact, run: { line }, host: { form } }: Entry): boolean {
  if (!line || contact.kind !== 'through' || form.size[0] > THICKEST) return false;
  const [first, second] = endsOf(line).map((end) => dot(subtract(end, form.centre), form.axes[0]));
  const isSquare = Math.abs(dot(line.heading, form.axes[0])) > 0.9;
  return isSquare && first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) >= form.size[0] / 2;
}

function liesAlong({ run: { line, form }, host: { form: host } }: Entry): boolean {
  if (!line || line.length < THICKEST || host.size[0] > THICKEST) return false;
  const [from, to] = reachOf(host, line.heading, line.from);
  if (Math.min(to, line.length) - Math.max(from, 0) < THICKEST) return false;
  const [low, high] = reachOf(form, host.axes[0], host.centre);
  return Math.abs(dot(line.heading, host.axes[0])) < 0.1 && (low > -host.size[0] / 2 || high < host.size[0] / 2);
}

/** Of one host's entries: those that hang together there. */
function knotsOf(entries: readonly Entry[]): Entry[][] {
  const left = new Map(entries.map((entry) => [entry.run, entry]));
  return entries.flatMap((first) => {
    if (!left.delete(first.run)) return [];
    const knot = [first];
    for (const { run } of knot)
      for (const next of run.joints) {
        const entry = left.get(next);
        if (entry && left.delete(next)) knot.push(entry);
      }
    return [knot];
  });
}

/** Of one host's entries: the mains that lie in it, with all that branches off them there. */
export const buriedAmong = (entries: readonly Entry[]): Entry[] =>
  knotsOf(entries.filter((entry) => !isPlain(entry)))
    .filter((knot) => knot.some(liesAlong))
    .flat();

/** Metres. */
const SLACK = 0.002;

/** Whether the knot, with what it is joined to, reaches the host's nearest face on both sides of any of its places. */
function reachesBothFaces(knot: readonly Entry[]): boolean {
  const { host } = knot[0];
  const normal = host.form.axes[0];
  const pieces = knot.flatMap(({ run }) => [run, ...(run.wrapped ?? run).joints.filter(isRun)]);
  return knot.some(({ contact: { point } }) =>
    [normal, negate(normal)].every((way) => {
      const face = bodyOf(host).hits(point, way).at(0)?.distance ?? 0;
      return pieces.some(({ form }) => reachOf(form, way, point)[1] >= face - SLACK);
    }),
  );
}

/** Of one host's entries. In a floor, a pipe that ends there may be a stub. */
export const mayPassAmong = (entries: readonly Entry[]): Entry[] =>
  knotsOf(entries)
    .filter((knot) => knot[0].host.sort !== 'wall' || knot[0].host.form.size[0] > THICKEST || reachesBothFaces(knot))
    .flat();
