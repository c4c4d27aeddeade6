/** Requests as an IFC4 file of void provisions. */
import { getOrCreate, groupBy, maxBy, unique } from '../../base/collections';
import { STATUS_LABELS, statusOf, type Decisions } from '../../findings/decision';
import { headlineOf } from '../../findings/finding';
import { column, compose, IDENTITY, invert, splitStretch, transformPoint } from '../../geometry/matrix';
import { along } from '../../geometry/vector';
import { globalIdFor } from '../../ifc/write/global-id';
import { IfcWriter } from '../../ifc/write/ifc-writer';
import type { Profile } from '../../ifc/write/shapes';
import type { Container, ProjectOptions } from '../../ifc/write/write-project';
import { systemsOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { frameToMap, isSamePlacement, toMap, type PlacedFile } from '../../model/federation/frame';
import type { Level } from '../../model/federation/levels';
import { coordinatesProperties } from '../../model/federation/written-coordinates';
import type { Opening } from './opening';
import { levelOfOpening } from './schedule';

export const provisionGuidOf = ({ id }: Opening): string => globalIdFor(`provision/${id}`);

/** The hosts' author cuts the holes, so the file is in their coordinates: where hosts disagree, in those of the most. */
function chooseCoordinates({ frame }: Federation, openings: readonly Opening[]) {
  const hosts = [...groupBy(openings, ({ elements }) => elements[0].model)].flatMap(([name, own]) => {
    const file = frame.files.find((one) => one.name === name);
    return file ? [{ file, count: own.length }] : [];
  });
  const agreeingWith = ({ placement }: PlacedFile) =>
    hosts.filter(({ file }) => isSamePlacement(file.placement, placement));
  const file = maxBy(hosts, (host) => agreeingWith(host.file).reduce((sum, { count }) => sum + count, 0))?.file;
  return { file, isDisputed: file !== undefined && agreeingWith(file).length < hosts.length };
}

/** The hosts' own, so that any tool puts the two files together. If they have none, the one that follows from the frame. */
function mapConversionOf(
  { frame, members }: Federation,
  file: PlacedFile | undefined,
): ProjectOptions['mapConversion'] {
  const own = members.find(({ model }) => model.source.contentHash === file?.hash)?.model.georeference;
  const ofFrame = frameToMap(frame);
  const map = own ? toMap(own) : ofFrame && compose(ofFrame, file?.placement ?? IDENTITY);
  const crs = (own ?? frame.map?.conversion)?.crs;
  return map && { origin: column(map, 3), angle: Math.atan2(map[1], map[0]), scale: Math.hypot(map[0], map[1]), crs };
}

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
  const { file, isDisputed } = chooseCoordinates(federation, openings);
  const toFile = invert(file?.placement ?? IDENTITY);
  const timeStamp = new Date().toISOString().slice(0, 19);
  const writer = new IfcWriter({
    // It scopes the GlobalIds of the project, the site and the storeys.
    name: `Void provisions/${projectName}/${file?.projectGuid}`,
    unit: 'mm',
    projectName,
    timeStamp,
    mapConversion: mapConversionOf(federation, file),
  });
  const storeys = new Map<Level, Container>();
  for (const opening of openings) {
    const { shape, width, height, depth } = opening.hole;
    const { placement: frame } = splitStretch(compose(toFile, opening.hole.frame));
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
      container:
        level &&
        getOrCreate(storeys, level, () =>
          writer.storey(level.name, transformPoint(toFile, [0, 0, level.elevation])[2]),
        ),
      placement: {
        origin: along(column(frame, 3), column(frame, 2), -depth / 2),
        xAxis: column(frame, 0),
        zAxis: column(frame, 2),
      },
      shapes: [{ kind: 'extrusion', profile, depth, placement: {}, colour: PROVISION_COLOR }],
      properties: {
        // As IFC4 names it. IFC2X3 and IFC4X3 have Pset_ProvisionForVoid.
        Pset_BuildingElementProxyProvisionForVoid: {
          Shape: shape === 'round' ? 'Round' : 'Rectangle',
          ...(shape === 'round' ? { Diameter: size(width) } : { Width: size(width), Height: size(height) }),
          Depth: size(depth),
          System: systems || opening.trade,
        },
        ...(file && coordinatesProperties(file)),
        Plenum_Opening: {
          Number: opening.code,
          Status: STATUS_LABELS[statusOf(opening, decisions)],
          Trade: opening.trade,
          Host: opening.elements[0].guid,
        },
      },
    });
  }
  const note = `The hosts' files have different coordinates. The void provisions are in those of ${file?.name}.`;
  return { text: writer.toText('Void provisions.ifc'), note: isDisputed ? note : undefined };
}
