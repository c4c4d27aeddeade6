/** Which elements the search for openings looks at, and what it must know of them. */
import { unique } from '../../base/collections';
import { rowsOn } from '../../building/across/seen';
import { coveringsOf, insulationThicknessOf } from '../../building/measure-run';
import { openEndsOf } from '../../building/runs';
import { isJoist, isObstacle, isRun, isStraight, thingAt, thingOf, type Thing } from '../../building/thing';
import { leadersOf } from '../../building/twins';
import { normalize, subtract } from '../../geometry/vector';
import { isA, wholesOf } from '../../model/element';
import { idOf } from '../../model/federation/element-ref';
import { elementId, locate, type ElementId, type Federation } from '../../model/federation/federation';
import type { SelectionSet } from '../../query/query';
import { expandSets, selectClashable } from '../../query/select';
import { CUT_ROUND, LININGS, type OpeningSettings } from './opening';
import type { OpeningPlan } from './passings';

/** The cosine of the angle from upright within which a pipe is a stub. */
const UPRIGHT = 0.9;

/** The ends of upright pipes that nothing is joined to, each with the way that it points. */
function stubsAmong(services: Thing[]): OpeningPlan['stubs'] {
  const pipes = services
    .filter(isStraight)
    .filter(({ sort, line }) => sort === 'pipe' && Math.abs(line.heading[2]) > UPRIGHT);
  return new Map(
    pipes.flatMap((pipe) => {
      const ends = openEndsOf(pipe).map((at) => ({ at, way: normalize(subtract(at, pipe.form.centre)) }));
      return ends.length ? [[idOf(pipe), { length: pipe.line.length, ends }] as const] : [];
    }),
  );
}

/** With no `serviceIds`, of every run. */
export function planAmong(
  federation: Federation,
  settings: OpeningSettings,
  serviceIds: ElementId[] | undefined,
  hostIds: ElementId[],
  ownGuids: ReadonlySet<string> = new Set(),
): OpeningPlan {
  const thingsOf = (ids: ElementId[]) => ids.map((id) => thingOf(locate(federation, id)));
  const all = federation.members.flatMap((member) =>
    [...rowsOn(member, 'services'), ...rowsOn(member, 'fabric')].map((row) => thingAt(member, row)),
  );
  const asked = (serviceIds ? thingsOf(serviceIds) : all.filter(isRun)).filter(
    (one) => !one.wrapped && isObstacle(one),
  );
  // A damper or a valve goes with its run, whatever its class.
  const accessories = asked.flatMap(({ joints }) =>
    joints.filter((joint) => isRun(joint) && !isA(joint.model, joint.row, 'IfcFlowSegment') && !joint.line),
  );
  const services = unique([...asked, ...accessories.filter(isObstacle)]);
  const isService = new Set(services);
  const hosts = thingsOf(hostIds).filter(
    (host) => isObstacle(host) && !host.wrapped && !isService.has(host) && (settings.inOpenWebs || !isJoist(host)),
  );
  const idsOf = (things: Thing[], holds: (thing: Thing) => unknown) => things.filter(holds).map(idOf);
  const byId = <Value>(things: Thing[], valueOf: (thing: Thing) => Value | undefined) =>
    new Map(things.map((thing) => [idOf(thing), valueOf(thing)]).filter(([, value]) => value) as [ElementId, Value][]);
  return {
    services: services.map(idOf),
    wraps: idsOf(all, ({ wrapped }) => wrapped && isService.has(wrapped)),
    extras: byId(services, (one) => (coveringsOf(one.model, one.row).length ? undefined : insulationThicknessOf(one))),
    stubs: stubsAmong(services),
    cutRound: new Set(idsOf(services, ({ sort }) => CUT_ROUND.includes(sort))),
    hosts: hosts.map(idOf),
    wholes: byId(hosts, ({ member, model, row }) => {
      const [whole] = isA(model, row, 'IfcBuildingElementPart') ? wholesOf(model, row) : [undefined];
      return whole === undefined ? undefined : elementId(member.id, whole);
    }),
    linear: new Set(idsOf(hosts, ({ sort }) => sort === 'beam' || sort === 'column')),
    openWebs: new Set(idsOf(hosts, isJoist)),
    linings: new Set(idsOf(hosts, ({ sort }) => LININGS.includes(sort))),
    floors: new Set(idsOf(hosts, ({ sort }) => sort === 'slab' || sort === 'roof')),
    leaders: byId(hosts, (host) => (leadersOf(host).length ? leadersOf(host).map(idOf) : undefined)),
    provisions: idsOf(
      all,
      ({ sort, model, row }) => ['void', 'sleeve'].includes(sort) && !ownGuids.has(model.elements.guid[row]),
    ),
    sizes: { margin: settings.marginMm / 1000, merge: settings.mergeMm / 1000, roundTo: settings.roundToMm / 1000 },
  };
}

export interface OpeningsAsked extends Pick<OpeningPlan, 'memory'> {
  settings: OpeningSettings;
  sets?: readonly SelectionSet[];
  /** Of provisions that were exported from these very requests. */
  ownGuids?: ReadonlySet<string>;
}

export function planOpenings(
  federation: Federation,
  { settings, sets = [], ownGuids, memory }: OpeningsAsked,
): OpeningPlan {
  const [services, hosts] = [settings.services, settings.hosts].map((query) =>
    selectClashable(federation, expandSets(query, sets)),
  );
  return { ...planAmong(federation, settings, services, hosts, ownGuids), memory };
}

/** Why the plan can find nothing, if that is so. "No openings" alone would then mislead. */
export function whyEmpty({ services, hosts }: OpeningPlan): string | undefined {
  if (services.length === 0) return 'No element is a service: there is no duct, pipe, tray or conduit that matches.';
  return hosts.length ? undefined : 'No element is a host: there is no wall, slab, roof, ceiling or beam that matches.';
}
