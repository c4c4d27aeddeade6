/** What differs between element classes, and between IFC4 and IFC2X3, in the entities for an element and its type. */
import type { Schema } from './ifc-file';
import { enumeration, UNSET, unset, type Attribute } from './step';

/** The IFC2X3 entity for each IFC4 class. */
export const IFC2X3_ENTITIES = {
  IfcAirTerminal: 'IfcFlowTerminal',
  IfcAlarm: 'IfcDistributionControlElement',
  IfcBeam: 'IfcBeam',
  IfcBuildingElementPart: 'IfcBuildingElementPart',
  IfcBuildingElementProxy: 'IfcBuildingElementProxy',
  IfcCableCarrierFitting: 'IfcFlowFitting',
  IfcCableCarrierSegment: 'IfcFlowSegment',
  IfcChiller: 'IfcEnergyConversionDevice',
  IfcColumn: 'IfcColumn',
  IfcCovering: 'IfcCovering',
  IfcCurtainWall: 'IfcCurtainWall',
  IfcDiscreteAccessory: 'IfcDiscreteAccessory',
  IfcDoor: 'IfcDoor',
  IfcDuctFitting: 'IfcFlowFitting',
  IfcDuctSegment: 'IfcFlowSegment',
  IfcElectricDistributionBoard: 'IfcFlowController',
  IfcElementAssembly: 'IfcElementAssembly',
  IfcFireSuppressionTerminal: 'IfcFlowTerminal',
  IfcFooting: 'IfcFooting',
  IfcFurniture: 'IfcFurnishingElement',
  IfcGeographicElement: 'IfcBuildingElementProxy',
  IfcLightFixture: 'IfcFlowTerminal',
  IfcMember: 'IfcMember',
  IfcOpeningElement: 'IfcOpeningElement',
  IfcOutlet: 'IfcFlowTerminal',
  IfcPipeFitting: 'IfcFlowFitting',
  IfcPipeSegment: 'IfcFlowSegment',
  IfcPlate: 'IfcPlate',
  IfcRailing: 'IfcRailing',
  IfcRoof: 'IfcRoof',
  IfcSanitaryTerminal: 'IfcFlowTerminal',
  IfcSensor: 'IfcDistributionControlElement',
  IfcSlab: 'IfcSlab',
  IfcSolarDevice: 'IfcEnergyConversionDevice',
  IfcSpaceHeater: 'IfcEnergyConversionDevice',
  IfcStair: 'IfcStair',
  IfcStairFlight: 'IfcStairFlight',
  IfcSwitchingDevice: 'IfcFlowController',
  IfcUnitaryEquipment: 'IfcEnergyConversionDevice',
  IfcWall: 'IfcWall',
  IfcWindow: 'IfcWindow',
} as const;

/** Classes go by their IFC4 names in both schemas. */
export type ElementClass = keyof typeof IFC2X3_ENTITIES;

const NEVER_TYPED = new Set<ElementClass>(['IfcOpeningElement']);
const UNTYPED_IN_IFC2X3 = new Set<ElementClass>([
  'IfcBuildingElementPart',
  'IfcElectricDistributionBoard',
  'IfcElementAssembly',
  'IfcFooting',
  'IfcGeographicElement',
  'IfcRoof',
  'IfcSolarDevice',
  'IfcStair',
]);

export interface Entity {
  entity: string;
  /** The attributes after Tag. */
  tail: Attribute[];
}

/** Whether only a type object can say what such an element is. */
export const needsType = (schema: Schema, ifcClass: ElementClass): boolean =>
  schema === 'IFC2X3' && IFC2X3_ENTITIES[ifcClass] !== ifcClass;

export function occurrenceEntity(schema: Schema, ifcClass: ElementClass, predefinedType?: string): Entity {
  if (schema === 'IFC4') return { entity: ifcClass, tail: ifc4Tail(ifcClass, enumeration(predefinedType)) };
  const entity = IFC2X3_ENTITIES[ifcClass];
  return { entity, tail: ifc2x3Tail(entity, enumeration(predefinedType ?? 'NOTDEFINED')) };
}

/** Undefined where the schema has no type for the class. */
export function typeEntity(schema: Schema, ifcClass: ElementClass, predefinedType = 'NOTDEFINED'): Entity | undefined {
  const legacy = schema === 'IFC2X3';
  if (NEVER_TYPED.has(ifcClass) || (legacy && UNTYPED_IN_IFC2X3.has(ifcClass))) return undefined;
  const entity = `${ifcClass}Type`;
  const kind = enumeration(predefinedType);
  switch (ifcClass) {
    case 'IfcDoor':
    case 'IfcWindow':
      if (legacy) return { entity: `${ifcClass}Style`, tail: ['.NOTDEFINED.', '.NOTDEFINED.', '.F.', '.F.'] };
      return { entity, tail: [UNSET, kind, '.NOTDEFINED.', UNSET, UNSET] };
    case 'IfcFurniture':
      return { entity, tail: legacy ? [UNSET, '.NOTDEFINED.'] : [UNSET, '.NOTDEFINED.', kind] };
    case 'IfcDiscreteAccessory':
      return { entity, tail: legacy ? [UNSET] : [UNSET, kind] };
    default:
      return { entity, tail: [UNSET, kind] };
  }
}

function ifc4Tail(entity: string, kind: string): Attribute[] {
  switch (entity) {
    case 'IfcDoor':
    case 'IfcWindow':
      return [UNSET, UNSET, kind, UNSET, UNSET];
    case 'IfcStairFlight':
      return [...unset(4), kind];
    case 'IfcElementAssembly':
      return [UNSET, kind];
    default:
      return [kind];
  }
}

function ifc2x3Tail(entity: string, kind: string): Attribute[] {
  switch (entity) {
    case 'IfcDoor':
    case 'IfcWindow':
      return unset(2);
    case 'IfcStairFlight':
      return unset(4);
    case 'IfcElementAssembly':
      return [UNSET, kind];
    case 'IfcBuildingElementProxy':
    case 'IfcDistributionControlElement':
      return [UNSET];
    case 'IfcCovering':
    case 'IfcFooting':
    case 'IfcRailing':
    case 'IfcRoof':
    case 'IfcSlab':
    case 'IfcStair':
      return [kind];
    default:
      return [];
  }
}
