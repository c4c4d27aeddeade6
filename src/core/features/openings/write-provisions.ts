/** Requests as an IFC4 file of void provisions. */
import { unique } from '../../base/collections';
import { thingOf } from '../../building/thing';
import { STATUS_LABELS, statusOf, type Decisions } from '../../findings/decision';
import { headlineOf } from '../../findings/finding';
import { along } from '../../geometry/vector';
import { globalIdFor } from '../../ifc/write/global-id';
import type { Profile } from '../../ifc/write/shapes';
import { toLabel } from '../../ifc/write/step';
import { WriterBeside } from '../../ifc/write/writer-beside';
import { resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import type { Opening } from './opening';
import { levelOfOpening } from './schedule';

export const provisionGuidOf = ({ id }: Opening): string => globalIdFor(`provision/${id}`);

/** In whole millimetres. */
const size = (metres: number) => ({ positiveLength: Math.max(1, Math.round(1000 * metres)) / 1000 });

const PROVISION_COLOR = [0.88, 0.11, 0.36, 0.4] as const;

/** `note` says whose coordinates it is in, if the hosts' files disagree. */
export function writeProvisions(
  federation: Federation,
  openings: readonly Opening[],
  decisions: Decisions,
  projectName: string,
): { text: string; note?: string } {
  // The hosts' author cuts the holes, so the file is in their coordinates.
  const hosts = openings.map(({ elements, point }) => ({ model: elements[0].model, point }));
  const beside = new WriterBeside(federation, hosts, 'Void provisions', projectName);
  const { file, isDisputed } = beside;
  for (const opening of openings) {
    const { shape, width, height, depth } = opening.hole;
    const placement = beside.placementOf(opening.hole.frame);
    const services = opening.elements.slice(1).flatMap((ref) => resolve(federation, ref) ?? []);
    const systems = unique(services.flatMap((service) => thingOf(service).system || [])).join(', ');
    const profile: Profile =
      shape === 'round' ? { kind: 'circle', radius: width / 2 } : { kind: 'rectangle', width, height };
    beside.element(
      {
        ifcClass: 'IfcBuildingElementProxy',
        predefinedType: 'PROVISIONFORVOID',
        // Readers of IFC2X3 know a provision by this alone.
        objectType: 'ProvisionForVoid',
        globalId: provisionGuidOf(opening),
        name: headlineOf(opening),
        tag: opening.code,
        placement: { ...placement, origin: along(placement.origin, placement.zAxis, -depth / 2) },
        shapes: [{ kind: 'extrusion', profile, depth, placement: {}, colour: PROVISION_COLOR }],
        properties: {
          // As IFC4 names it. IFC2X3 and IFC4X3 have Pset_ProvisionForVoid.
          Pset_BuildingElementProxyProvisionForVoid: {
            Shape: shape === 'round' ? 'Round' : 'Rectangle',
            ...(shape === 'round' ? { Diameter: size(width) } : { Width: size(width), Height: size(height) }),
            Depth: size(depth),
            System: toLabel(systems || opening.trade),
          },
          Plenum_Opening: {
            Number: opening.code,
            Status: STATUS_LABELS[statusOf(opening, decisions)],
            Trade: opening.trade,
            Host: opening.elements[0].guid,
          },
        },
      },
      levelOfOpening(federation, opening),
    );
  }
  const note = `The hosts' files have different coordinates. The void provisions are in those of ${file?.name}.`;
  return { text: beside.toText(), note: isDisputed ? note : undefined };
}
