/** Which clashes a hole settles. Where that is not plain, the openings' own search says, so that the two lists agree. */
import { groupBy, memoizeLast, unique } from '../../base/collections';
import { isRun, thingOf, type Thing } from '../../building/thing';
import { idOf } from '../../model/federation/element-ref';
import { locate, type ElementId, type Federation } from '../../model/federation/federation';
import { sceneOf } from '../../model/federation/scene';
import { DEFAULT_OPENING_SETTINGS } from '../openings/opening';
import { findPassings } from '../openings/passings';
import { planAmong } from '../openings/plan';
import type { Contact } from './meetings/contact';
import { buriedAmong, isPlain, mayPassAmong, toEntry, type Entry } from './entries';

/** Spares the hosts that a new revision has not changed. The result is the same without it. */
let memory: Uint8Array | undefined;

const pairOf = (host: ElementId, service: ElementId): string => `${host} ${service}`;

/** What is asked comes as text, so that it is known again. */
const passingIn = memoizeLast((federation: Federation, asked: string) => {
  const [services, hosts, buried] = JSON.parse(asked) as [ElementId[], ElementId[], string[]];
  const skipped = new Set(buried);
  const plan = { ...planAmong(federation, DEFAULT_OPENING_SETTINGS, services, hosts), memory };
  const isSkipped = (host: ElementId, service: ElementId) => {
    const { wrapped } = thingOf(locate(federation, service));
    return skipped.has(pairOf(host, wrapped ? idOf(wrapped) : service));
  };
  const found = findPassings(sceneOf(federation), plan, { isSkipped });
  memory = found.memory;
  const meetings = found.passings.flatMap(({ crossings, takenIn }) => [...crossings, ...takenIn]);
  return new Set(meetings.flatMap(({ host, services: own }) => own.map((service) => pairOf(host, service))));
});

const withJoints = (things: readonly Thing[]): Thing[] => unique(things.flatMap((one) => [one, ...one.joints]));

const keyOf = ({ run, host }: Entry): string => pairOf(idOf(host), idOf(run));

const idsOf = (things: Iterable<Thing>): ElementId[] => unique(Array.from(things, idOf)).sort((p, q) => p - q);

export function markHoled(federation: Federation, contacts: readonly Contact[]): void {
  const entries = contacts.flatMap(toEntry);
  for (const entry of entries) {
    const { contact } = entry;
    // The elements of a past clash are no longer where they met.
    contact.isHoled = contact.isPast ? contact.kind === 'through' : isPlain(entry);
  }
  const present = entries.filter(({ contact }) => !contact.isPast);
  const byHost = [...groupBy(present, ({ host }) => host).values()].filter((own) => !own.every(isPlain));
  const buried = new Set(byHost.flatMap(buriedAmong));
  for (const { contact } of buried) contact.isLengthwise = true;
  const passers = new Set(present.flatMap(({ contact, run }) => (contact.isHoled ? run : [])));
  // A run that passes one layer and ends in the next gets no hole.
  const open = byHost
    .flatMap((own) => [...mayPassAmong(own), ...own.filter(({ run }) => passers.has(run))])
    .filter((entry) => !entry.contact.isHoled && !buried.has(entry));
  if (open.length === 0) return;

  const runs = new Set(withJoints(withJoints(open.map(({ run }) => run.wrapped ?? run))).filter(isRun));
  const asked = present.filter(({ run }) => runs.has(run.wrapped ?? run));
  const question = [idsOf(runs), idsOf(asked.map(({ host }) => host)), Array.from(buried, keyOf).sort()];
  const passing = passingIn(federation, JSON.stringify(question));
  for (const entry of asked) entry.contact.isHoled = passing.has(keyOf(entry));
}
