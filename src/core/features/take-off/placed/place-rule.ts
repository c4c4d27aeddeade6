import type { Vec3 } from '../../../geometry/vector';
import { keyOfRef, type ElementRef } from '../../../model/federation/element-ref';
import { is, type Query } from '../../../query/query';

export const PLACED_CLASSES = [
  'IfcSwitchingDevice',
  'IfcOutlet',
  'IfcSensor',
  'IfcAlarm',
  'IfcLightFixture',
  'IfcAirTerminal',
  'IfcFireSuppressionTerminal',
  'IfcSpaceHeater',
  'IfcFurniture',
  'IfcDiscreteAccessory',
  'IfcBuildingElementProxy',
] as const;

export const SIDES = { handle: "The handle's side", left: 'Left', middle: 'Middle', right: 'Right' };
export const FACES = { front: 'Front', middle: 'Middle', back: 'Back' };

/** What the user has decided for the box of one element. */
export interface Exception {
  element: ElementRef;
  /** Added to the rule's offset. */
  movedMm: Vec3;
  isLeftOut: boolean;
}

/** Triples are along the element, out of it and up. */
export interface PlaceRule {
  id: string;
  name: string;
  ifcClass: (typeof PLACED_CLASSES)[number];
  query: Query;
  sizeMm: Vec3;
  side: keyof typeof SIDES;
  face: keyof typeof FACES;
  /** From the side to the box's middle, from the face to its back, and from the underside to its middle. */
  offsetMm: Vec3;
  exceptions: Exception[];
}

export const SWITCH_RULE: PlaceRule = {
  id: 'switch',
  name: 'Light switch',
  ifcClass: 'IfcSwitchingDevice',
  query: is('class', 'IfcDoor'),
  sizeMm: [80, 12, 80],
  side: 'handle',
  face: 'front',
  offsetMm: [150, 0, 1100],
  exceptions: [],
};

export const exceptionFor = ({ exceptions }: PlaceRule, element: ElementRef): Exception =>
  exceptions.find((one) => keyOfRef(one.element) === keyOfRef(element)) ?? {
    element,
    movedMm: [0, 0, 0],
    isLeftOut: false,
  };

export function withException(rule: PlaceRule, exception: Exception): PlaceRule {
  const others = rule.exceptions.filter(({ element }) => keyOfRef(element) !== keyOfRef(exception.element));
  return {
    ...rule,
    exceptions: exception.isLeftOut || exception.movedMm.some(Boolean) ? [...others, exception] : others,
  };
}
