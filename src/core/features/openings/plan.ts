import { listAt, range } from '../../base/collections';
import { classOf, isA, nounOf, wholesOf } from '../../model/element';
import { elementId, locate, type ElementId, type Federation, type Located } from '../../model/federation/federation';
import { isOpenWeb } from '../../model/federation/form';
import { coveringsOf, insulationThicknessOf } from '../../model/federation/measure-run';
import type { Model } from '../../model/model';
import type { SelectionSet } from '../../model/query/query';
import { expandSets, selectClashable } from '../../model/query/select';
import { hasShape } from '../../model/shapes';
import type { OpeningSettings } from './opening';
import type { OpeningPlan } from './propose';

function isWrap(model: Model, row: number): boolean {
  if (!isA(model, row, 'IfcCovering')) return false;
  const covered = listAt(model.elements.covered, row);
  return covered.length
    ? covered.some((one) => isA(model, one, 'IfcDistributionElement'))
    : nounOf(model, row) === 'insulation' && wholesOf(model, row).length === 0;
}

const isJoist = (element: Located): boolean =>
  ['IfcBeam', 'IfcMember'].some((name) => isA(element.model, element.row, name)) && isOpenWeb(element);

/** `ownGuids` are provisions that were exported from these very requests, and so do not count as provided already. */
export function planOpenings(
  federation: Federation,
  settings: OpeningSettings,
  sets: readonly SelectionSet[],
  ownGuids: ReadonlySet<string> = new Set(),
): OpeningPlan {
  const all = (holds: (model: Model, row: number) => boolean) =>
    federation.members.flatMap(({ id, model }) =>
      range(model.elements.count).flatMap((row) =>
        hasShape(model.shapes, row) && holds(model, row) ? elementId(id, row) : [],
      ),
    );
  const wraps = new Set(all(isWrap));
  const services = selectClashable(federation, expandSets(settings.services, sets)).filter((id) => !wraps.has(id));
  const isService = new Set(services);
  const hosts = selectClashable(federation, expandSets(settings.hosts, sets)).filter(
    (id) => !wraps.has(id) && !isService.has(id) && (settings.inOpenWebs || !isJoist(locate(federation, id))),
  );
  const extras = new Map<ElementId, number>();
  for (const id of services) {
    const element = locate(federation, id);
    const thickness = coveringsOf(element.model, element.row).length ? undefined : insulationThicknessOf(element);
    if (thickness) extras.set(id, thickness);
  }
  const wholes = new Map<ElementId, ElementId>();
  const linear = new Set<ElementId>();
  for (const id of hosts) {
    const { member, model, row } = locate(federation, id);
    const [whole = row] = isA(model, row, 'IfcBuildingElementPart') ? wholesOf(model, row) : [];
    if (whole !== row) wholes.set(id, elementId(member.id, whole));
    if (['IfcBeam', 'IfcColumn', 'IfcMember'].some((name) => isA(model, whole, name))) linear.add(id);
  }
  const provisions = all(
    (model, row) => classOf(model, row).role === 'provision' && !ownGuids.has(model.elements.guid[row]),
  );
  const sizes = {
    margin: settings.marginMm / 1000,
    merge: settings.mergeMm / 1000,
    roundTo: settings.roundToMm / 1000,
  };
  return { services, wraps: [...wraps], extras, hosts, wholes, linear, provisions, sizes };
}

/** Why the plan can find nothing, if that is so. "No openings" alone would then mislead. */
export function whyEmpty({ services, hosts }: OpeningPlan): string | undefined {
  if (services.length === 0) return 'No element is a service: there is no duct, pipe, tray or conduit that matches.';
  return hosts.length ? undefined : 'No element is a host: there is no wall, slab, roof, ceiling or beam that matches.';
}
