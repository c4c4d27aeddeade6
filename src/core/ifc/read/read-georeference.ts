import { IFCMAPCONVERSION, IFCPROJECT } from 'web-ifc';
import type { Georeference } from '../../model/model';
import type { StepFile } from '../step/step-file';
import { readUnit } from './read-units';

/** A projection's scale factor is within this of 1. Anything further off is a change of unit. */
const PROJECTION_SCALE_RANGE = 0.01;

const isProjectionScale = (scale: number): boolean => Math.abs(scale - 1) < PROJECTION_SCALE_RANGE;

export function readGeoreference(file: StepFile, metresPerUnit: number): Georeference | null {
  const [conversion] = file.all(IFCMAPCONVERSION);
  if (!conversion) return null;
  const crs = conversion.entity(1);
  const writtenScale = conversion.number(7) || 1;
  // Without a map unit the standard means the project's, unless the scale itself converts that to metres.
  const impliedUnit = isProjectionScale(writtenScale / metresPerUnit) ? 1 : metresPerUnit;
  const metresPerMapUnit = readUnit(crs?.entity(6))?.factor ?? impliedUnit;
  // Exporters disagree on whether Scale includes the change of unit, so either reading is accepted.
  const scale = [(writtenScale * metresPerMapUnit) / metresPerUnit, writtenScale].find(isProjectionScale) ?? 1;
  return {
    crs: crs?.text(0) ?? '',
    eastings: (conversion.number(2) ?? 0) * metresPerMapUnit,
    northings: (conversion.number(3) ?? 0) * metresPerMapUnit,
    height: (conversion.number(4) ?? 0) * metresPerMapUnit,
    rotation: Math.atan2(conversion.number(6) ?? 0, conversion.number(5) ?? 1),
    scale,
  };
}

/** Radians anticlockwise from the y axis. */
export function readTrueNorth(file: StepFile): number {
  const [project] = file.all(IFCPROJECT);
  const ratios =
    project
      ?.entities(7)
      .flatMap((context) => context.entity(5) ?? [])[0]
      ?.numbers(0) ?? [];
  // Older Revit writes the number of dimensions before the ratios.
  const [x = 0, y = 1] = ratios.length === 3 && ratios[0] === 2 && ratios[2] !== 0 ? ratios.slice(1) : ratios;
  return Math.atan2(-x, y) || 0;
}
