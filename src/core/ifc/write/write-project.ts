import type { Vec3 } from '../../geometry/vector';
import { METRES_PER_UNIT, type IfcFile } from './ifc-file';
import { turned } from './shapes';
import { DERIVED, enumeration, label, list, real, text, UNSET, unset, type Ref } from './step';

/** An origin in metres, and an anticlockwise turn about Z in radians. */
interface Position {
  origin: Vec3;
  angle?: number;
}

export interface ProjectOptions {
  projectName?: string;
  /** Everything in the file is relative to the site. */
  site?: Position;
  /** Where the project's frame lies on the map: eastings, northings and height. IFC4 only. */
  mapConversion?: Position & { crs?: string; scale?: number };
}

/** A site, building, storey or space. `elevation` is that of its placement above the site's, in metres. */
export interface Container {
  ref: Ref;
  placement: Ref;
  elevation: number;
}

export interface Project {
  context: Ref;
  site: Container;
  building: Container;
}

const siUnit = (file: IfcFile, kind: string, name: string, prefix?: string) =>
  file.share('IfcSIUnit', DERIVED, enumeration(kind), enumeration(prefix), enumeration(name));

function lengthUnit(file: IfcFile): Ref {
  const metric = siUnit(file, 'LENGTHUNIT', 'METRE', file.unit === 'mm' ? 'MILLI' : undefined);
  if (file.unit !== 'ft') return metric;
  const dimensions = file.add('IfcDimensionalExponents', ...'1000000');
  const factor = file.add('IfcMeasureWithUnit', `IFCLENGTHMEASURE(${real(METRES_PER_UNIT.ft)})`, metric);
  return file.add('IfcConversionBasedUnit', dimensions, '.LENGTHUNIT.', text('FOOT'), factor);
}

/** Areas and volumes are in square and cubic metres whatever the length unit. */
function writeUnits(file: IfcFile): Ref {
  const units = [
    lengthUnit(file),
    siUnit(file, 'AREAUNIT', 'SQUARE_METRE'),
    siUnit(file, 'VOLUMEUNIT', 'CUBIC_METRE'),
    siUnit(file, 'PLANEANGLEUNIT', 'RADIAN'),
  ];
  return file.add('IfcUnitAssignment', list(units));
}

function writeMapConversion(
  file: IfcFile,
  context: Ref,
  { origin, angle = 0, crs = 'EPSG:25832', scale = 1 }: NonNullable<ProjectOptions['mapConversion']>,
): void {
  if (file.schema !== 'IFC4') throw new Error(`${file.schema} has no IfcMapConversion`);
  const map = file.add('IfcProjectedCRS', label(crs), ...unset(5), siUnit(file, 'LENGTHUNIT', 'METRE'));
  const numbers = [...origin, Math.cos(angle), Math.sin(angle), scale * METRES_PER_UNIT[file.unit]];
  file.add('IfcMapConversion', context, map, ...numbers.map(real));
}

/** Writes the project with its units and context, one site and one building. */
export function writeProject(file: IfcFile, { projectName = 'Project', site, mapConversion }: ProjectOptions): Project {
  const precision = file.length(1e-5);
  const context = file.add('IfcGeometricRepresentationContext', UNSET, "'Model'", '3', precision, file.frame(), UNSET);
  if (mapConversion) writeMapConversion(file, context, mapConversion);
  const settings = [...unset(3), list([context]), writeUnits(file)];
  const project = file.addRooted('IfcProject', file.idFor('project'), projectName, ...settings);

  const addContainer = (entity: string, name: string, placement: Ref, ownAttributes: number): Container => {
    const attributes = [UNSET, placement, UNSET, UNSET, '.ELEMENT.', ...unset(ownAttributes)];
    return { ref: file.addRooted(entity, file.idFor(entity), name, ...attributes), placement, elevation: 0 };
  };
  const sitePlacement = file.localPlacement(undefined, site && turned(site.origin, site.angle ?? 0));
  const plot = addContainer('IfcSite', 'Site', sitePlacement, 5);
  const building = addContainer('IfcBuilding', 'Building', file.localPlacement(sitePlacement), 3);
  file.aggregate(project, plot.ref);
  file.aggregate(plot.ref, building.ref);
  return { context, site: plot, building };
}
