/** Which clashes a hole settles. It is the openings' own search that says, so the two lists cannot disagree. */
import { memoizeLast, unique } from '../../base/collections';
import { isRun, thingOf, type Thing } from '../../building/thing';
import { dot } from '../../geometry/vector';
import { idOf } from '../../model/federation/element-ref';
import { locate, type ElementId, type Federation } from '../../model/federation/federation';
import { reachOf } from '../../model/federation/form';
import { sceneOf } from '../../model/federation/scene';
import { DEFAULT_OPENING_SETTINGS, SHEET_HOSTS } from '../openings/opening';
import { findPassings } from '../openings/passings';
import { planAmong } from '../openings/plan';
import type { Contact } from './contact';

/** Spares the hosts that a new revision has not changed. The result is the same without it. */
let memory: Uint8Array | undefined;

/** Metres. A longer piece that lies between its host's faces is no part of a way across it. */
const LONG = 0.6;

/** The pipes in a floor are most of the search's work, and give it only flags. */
function isBuried({ line, form }: Thing, { form: host }: Thing): boolean {
  if (!line || line.length < LONG || Math.abs(dot(line.heading, host.axes[0])) > 0.1 || host.size[0] > LONG)
    return false;
  const [low, high] = reachOf(form, host.axes[0], host.centre);
  return low > -host.size[0] / 2 || high < host.size[0] / 2;
}

/** The ids come as text, so that the same hosts are known again. */
const passingIn = memoizeLast((federation: Federation, hosts: string) => {
  const plan = planAmong(federation, DEFAULT_OPENING_SETTINGS, undefined, JSON.parse(hosts) as ElementId[]);
  const isSkipped = (host: ElementId, service: ElementId) =>
    isBuried(thingOf(locate(federation, service)), thingOf(locate(federation, host)));
  const found = findPassings(sceneOf(federation), { ...plan, memory }, { isSkipped });
  memory = found.memory;
  const meetings = found.passings.flatMap(({ crossings, takenIn }) => [...crossings, ...takenIn]);
  return new Set(meetings.flatMap(({ host, services }) => services.map((service) => `${host} ${service}`)));
});

function runAndHostOf({ things: [p, q], kind }: Contact): [run: Thing, host: Thing] | undefined {
  const [run, host] = isRun(p) ? [p, q] : [q, p];
  return kind !== 'clearance' && isRun(run) && SHEET_HOSTS.includes(host.sort) ? [run, host] : undefined;
}

export function markHoled(federation: Federation, contacts: readonly Contact[]): void {
  const hosts = unique(contacts.flatMap((contact) => runAndHostOf(contact)?.[1] ?? []).map(idOf));
  if (hosts.length === 0) return;
  const passing = passingIn(federation, JSON.stringify(hosts.sort((p, q) => p - q)));
  for (const contact of contacts) {
    const [run, host] = runAndHostOf(contact) ?? [];
    // The elements of a past clash are no longer where they met.
    if (run && host)
      contact.isHoled = contact.isPast ? contact.kind === 'through' : passing.has(`${idOf(host)} ${idOf(run)}`);
  }
}
