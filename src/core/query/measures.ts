/** What is measured on an element's shape, in metres. */
import { boxSize } from '../geometry/box';
import { boxOf, type Located } from '../model/federation/federation';
import { isShaped } from '../model/federation/located';
import { insulationThicknessOf, lengthOf } from '../building/measure-run';
import { measureElement } from '../model/measure';
import type { Unit } from '../model/model';

export const LENGTH: Unit = { kind: 'LENGTHUNIT', symbol: 'm', factor: 1 };
export const AREA: Unit = { kind: 'AREAUNIT', symbol: 'm²', factor: 1 };
export const VOLUME: Unit = { kind: 'VOLUMEUNIT', symbol: 'm³', factor: 1 };

const MEASURES = {
  length: [LENGTH, lengthOf],
  area: [AREA, ({ model, row }) => measureElement(model.shapes, row).area],
  footprint: [AREA, ({ model, row }) => measureElement(model.shapes, row).footprint],
  volume: [VOLUME, ({ model, row }) => measureElement(model.shapes, row).volume],
  height: [LENGTH, (element) => boxSize(boxOf(element))[2]],
  bottom: [LENGTH, (element) => boxOf(element)[2]],
  top: [LENGTH, (element) => boxOf(element)[5]],
  insulation: [LENGTH, insulationThicknessOf],
} satisfies Record<string, [Unit, (element: Located) => number | undefined]>;

export const isMeasure = (name: string): name is keyof typeof MEASURES => Object.hasOwn(MEASURES, name);

export function measure(
  name: keyof typeof MEASURES,
  element: Located,
): { value: number | null; unit: Unit | undefined } {
  const [unit, read] = MEASURES[name];
  const value = isShaped(element) ? read(element) : undefined;
  return value === undefined ? { value: null, unit: undefined } : { value, unit };
}
