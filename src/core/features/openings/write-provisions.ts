/** Requests as an IFC4 file of void provisions. */
import { getOrCreate, unique } from '../../base/collections';
import { STATUS_LABELS, statusOf, type Decisions } from '../../findings/decision';
import { headlineOf } from '../../findings/finding';
import { column, compose, invert } from '../../geometry/matrix';
import { along } from '../../geometry/vector';
import { globalIdFor } from '../../ifc/write/global-id';
import { IfcWriter } from '../../ifc/write/ifc-writer';
import type { Profile } from '../../ifc/write/shapes';
import type { Container, ProjectOptions } from '../../ifc/write/write-project';
import { systemsOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import type { Level } from '../../model/federation/levels';
import { toMap } from '../../model/federation/place-models';
import type { Opening } from './opening';
import { levelOfOpening } from './schedule';

export const provisionGuidOf = ({ id }: Opening): string => globalIdFor(`provision/${id}`);

/** The file's coordinates are the project's, so it needs the conversion that takes those to the map. */
function mapConversionOf({ members }: Federation): ProjectOptions['mapConversion'] {
  const anchor = members.find(({ model, alignment }) => model.georeference && !alignment);
  const own = anchor?.model.georeference;
  if (!own) return undefined;
  const map = compose(toMap(own), invert(anchor.placement));
  return { origin: column(map, 3), angle: Math.atan2(map[1], map[0]), scale: Math.hypot(map[0], map[1]), crs: own.crs };
}

const PROVISION_COLOR = [0.88, 0.11, 0.36, 0.4] as const;

export function writeProvisions(
  federation: Federation,
  openings: readonly Opening[],
  decisions: Decisions,
  projectName: string,
): string {
  const timeStamp = new Date().toISOString().slice(0, 19);
  const writer = new IfcWriter({
    name: 'Void provisions',
    unit: 'mm',
    projectName,
    timeStamp,
    mapConversion: mapConversionOf(federation),
  });
  const storeys = new Map<Level, Container>();
  for (const opening of openings) {
    const { shape, frame, width, height, depth } = opening.hole;
    const level = levelOfOpening(federation, opening);
    const services = opening.elements.slice(1).flatMap((ref) => resolve(federation, ref) ?? []);
    const systems = unique(services.flatMap(({ model, row }) => systemsOf(model, row).map(({ name }) => name))).join(
      ', ',
    );
    const profile: Profile =
      shape === 'round' ? { kind: 'circle', radius: width / 2 } : { kind: 'rectangle', width, height };
    writer.element({
      ifcClass: 'IfcBuildingElementProxy',
      predefinedType: 'PROVISIONFORVOID',
      globalId: provisionGuidOf(opening),
      name: headlineOf(opening),
      tag: opening.code,
      container: level && getOrCreate(storeys, level, () => writer.storey(level.name, level.elevation)),
      placement: {
        origin: along(column(frame, 3), column(frame, 2), -depth / 2),
        xAxis: column(frame, 0),
        zAxis: column(frame, 2),
      },
      shapes: [{ kind: 'extrusion', profile, depth, placement: {}, colour: PROVISION_COLOR }],
      properties: {
        Pset_ProvisionForVoid: {
          Shape: shape === 'round' ? 'Round' : 'Rectangle',
          ...(shape === 'round'
            ? { Diameter: { length: width } }
            : { Width: { length: width }, Height: { length: height } }),
          Depth: { length: depth },
          System: systems || opening.trade,
        },
        Plenum_Opening: {
          Number: opening.code,
          Status: STATUS_LABELS[statusOf(opening, decisions)],
          Trade: opening.trade,
          Host: opening.elements[0].guid,
        },
      },
    });
  }
  return writer.toText();
}
