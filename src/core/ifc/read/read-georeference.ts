/** Where a model says that it lies. */
import { IDENTITY, type Matrix } from '../../geometry/matrix';
import { isSamePlacement } from '../../model/federation/frame';
import type { Georeference } from '../../model/model';
import { readAxes } from '../curves/axes';
import { unlessUnread, type Reading } from '../curves/reading';
import { SET_LINKS } from '../data/properties';
import { readUnit } from '../data/units';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';

/** A projection's scale factor is within this of 1. Anything further off is a change of unit. */
const PROJECTION_SCALE_RANGE = 0.01;

const isProjectionScale = (scale: number): boolean => Math.abs(scale - 1) < PROJECTION_SCALE_RANGE;

/** A map conversion in any of its three forms, by the attribute names of IfcMapConversion. */
interface Conversion {
  isHint?: boolean;
  crs: string;
  mapUnit?: Entity;
  number: (name: string) => number | undefined;
}

const RIGID_NAMES: Record<string, string | undefined> = {
  Eastings: 'FirstCoordinate',
  Northings: 'SecondCoordinate',
  OrthogonalHeight: 'Height',
};

/** Of the model's context, where a plan's has one too. A rigid operation in degrees says nothing that can be measured in. */
function fromOperation(file: StepFile): Conversion | undefined {
  const usable = [...file.all('IfcCoordinateOperation')].filter(
    (one) => one.literal('FirstCoordinate')?.typeName !== 'IFCPLANEANGLEMEASURE',
  );
  const operation = usable.find((one) => one.one('SourceCRS')?.text('ContextType') !== 'Plan') ?? usable.at(0);
  const crs = operation?.one('TargetCRS');
  return (
    operation && {
      isHint: operation.isA('IfcMapConversion') ? undefined : true,
      crs: crs?.text('Name') ?? '',
      mapUnit: crs?.one('MapUnit'),
      number: (name) => operation.number(name) ?? operation.number(RIGID_NAMES[name] ?? ''),
    }
  );
}

/** IFC2X3 has no entity for it, so by agreement it is two property sets of the project or the site. */
function fromPropertySets(file: StepFile): Conversion | undefined {
  const sets = [...file.all('IfcProject'), ...file.all('IfcSite')].flatMap((owner) => owner.follow(SET_LINKS));
  const [conversion, crs] = ['epset_mapconversion', 'epset_projectedcrs'].map((name) =>
    sets.find((set) => set.text('Name').toLowerCase() === name),
  );
  const propertyOf = (set: Entity | undefined, name: string) =>
    set?.linked('HasProperties').find((property) => property.text('Name').toLowerCase() === name.toLowerCase());
  return (
    conversion && {
      isHint: true,
      crs: propertyOf(crs, 'Name')?.text('NominalValue') ?? '',
      mapUnit: propertyOf(conversion, 'Eastings')?.one('Unit'),
      number(name) {
        const value = Number(propertyOf(conversion, name)?.literal('NominalValue')?.value);
        return Number.isFinite(value) ? value : undefined;
      },
    }
  );
}

export function readGeoreference(file: StepFile, metresPerUnit: number): Georeference | null {
  const conversion = fromOperation(file) ?? fromPropertySets(file);
  if (!conversion) return null;
  const { isHint, crs, mapUnit, number } = conversion;
  const writtenScale = (number('Scale') || 1) * (number('FactorX') || 1);
  // Without a map unit the standard means the project's, unless the scale itself converts that to metres.
  const impliedUnit = isProjectionScale(writtenScale / metresPerUnit) ? 1 : metresPerUnit;
  const metresPerMapUnit = readUnit(mapUnit)?.factor ?? impliedUnit;
  // Exporters disagree on whether Scale includes the change of unit, so either reading is accepted.
  const scale = [(writtenScale * metresPerMapUnit) / metresPerUnit, writtenScale].find(isProjectionScale) ?? 1;
  return {
    ...(isHint && { isHint }),
    crs,
    eastings: (number('Eastings') ?? 0) * metresPerMapUnit,
    northings: (number('Northings') ?? 0) * metresPerMapUnit,
    height: (number('OrthogonalHeight') ?? 0) * metresPerMapUnit,
    rotation: Math.atan2(number('XAxisOrdinate') ?? 0, number('XAxisAbscissa') ?? 1),
    scale,
  };
}

function modelContextOf(file: StepFile): Entity | undefined {
  const [project] = file.all('IfcProject');
  const contexts = project?.linked('RepresentationContexts') ?? [];
  return contexts.find((context) => /^model$/i.test(context.text('ContextType'))) ?? contexts.at(0);
}

/** The context's WorldCoordinateSystem; undefined where it moves nothing. */
export function readContextPlacement(file: StepFile, reading: Reading): Matrix | undefined {
  const matrix = unlessUnread(() => readAxes(modelContextOf(file)?.one('WorldCoordinateSystem'), reading));
  return matrix && !isSamePlacement(matrix, IDENTITY) ? matrix : undefined;
}

/** Radians anticlockwise from the y axis. */
export function readTrueNorth(file: StepFile): number {
  const [project] = file.all('IfcProject');
  const north = project?.linked('RepresentationContexts').flatMap((context) => context.one('TrueNorth') ?? []);
  const ratios = north?.at(0)?.numbers('DirectionRatios') ?? [];
  // Older Revit writes the number of dimensions before the ratios.
  const [x = 0, y = 1] = ratios.length === 3 && ratios[0] === 2 && ratios[2] !== 0 ? ratios.slice(1) : ratios;
  return Math.atan2(-x, y) || 0;
}
