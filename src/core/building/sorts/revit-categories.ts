/** Revit's categories, by their English names. Exports state them, and Navisworks' sets ask for them. */
import type { Discipline } from '../../model/survey';
import type { Sort } from './sorts';

export interface RevitCategory {
  /** What its elements are. None if that tells too little. */
  sorts: Sort[];
  /** Where other categories have the same sorts: the classes that tell it from those, each perhaps with a predefined type. */
  classes: string[];
  discipline?: Discipline;
}

const PROXY = 'IfcBuildingElementProxy';

// prettier-ignore
const TABLE: Record<string, [sorts: Sort[], classes?: string, discipline?: Discipline]> = {
  'Air Terminals': [['air-terminal']],
  'Cable Tray Fittings': [['tray'], 'IfcFlowFitting'],
  'Cable Trays': [['tray'], 'IfcFlowSegment'],
  Casework: [['furniture']],
  Ceilings: [['ceiling']],
  Columns: [['column']],
  'Communication Devices': [['device'], '', 'Electrical'],
  'Conduit Fittings': [['conduit'], 'IfcFlowFitting'],
  Conduits: [['conduit'], 'IfcFlowSegment'],
  'Curtain Panels': [['curtain-wall'], 'IfcPlate'],
  'Curtain Systems': [['curtain-wall']],
  'Curtain Wall Mullions': [['curtain-wall'], 'IfcMember'],
  'Data Devices': [['device'], '', 'Electrical'],
  Doors: [['door'], 'IfcDoor'],
  'Duct Accessories': [['duct'], `IfcFlowController IfcFlowTreatmentDevice ${PROXY}`],
  'Duct Fittings': [['duct'], 'IfcFlowFitting'],
  'Duct Insulations': [['duct', 'flexible'], 'IfcCovering'],
  Ducts: [['duct'], 'IfcFlowSegment'],
  'Electrical Equipment': [['equipment'], '', 'Electrical'],
  'Electrical Fixtures': [['device'], '', 'Electrical'],
  'Fire Alarm Devices': [['device'], `IfcAlarm IfcSensor ${PROXY}`],
  'Flex Ducts': [['flexible'], '', 'HVAC'],
  'Flex Pipes': [['flexible'], 'IfcPipeSegment'],
  Floors: [['slab']],
  Furniture: [['furniture']],
  'Furniture Systems': [['furniture'], 'IfcSystemFurnitureElement'],
  'Generic Models': [[], PROXY],
  'Lighting Devices': [['device'], `IfcSwitchingDevice IfcSensor ${PROXY}`, 'Electrical'],
  'Lighting Fixtures': [['light']],
  Mass: [['volume']],
  'Mechanical Equipment': [['equipment'], '', 'HVAC'],
  'Pipe Accessories': [['pipe'], `IfcFlowController IfcFlowTreatmentDevice ${PROXY}`],
  'Pipe Fittings': [['pipe'], 'IfcFlowFitting'],
  'Pipe Insulations': [['pipe'], 'IfcCovering'],
  Pipes: [['pipe'], 'IfcFlowSegment'],
  'Plumbing Fixtures': [['sanitary']],
  Railings: [['railing']],
  Ramps: [['stair'], 'IfcRamp IfcRampFlight'],
  Roofs: [['roof']],
  Rooms: [[], 'IfcSpace'],
  'Security Devices': [['device'], '', 'Electrical'],
  Spaces: [[], 'IfcSpace'],
  Sprinklers: [['terminal'], '', 'Fire'],
  Stairs: [['stair'], 'IfcStair IfcStairFlight'],
  'Structural Columns': [['column']],
  'Structural Connections': [['fixing'], 'IfcMechanicalFastener IfcDiscreteAccessory'],
  'Structural Foundations': [[], 'IfcFooting IfcPile IfcSlab:BASESLAB'],
  'Structural Framing': [['beam']],
  'Structural Rebar': [['reinforcement']],
  'Structural Trusses': [[], 'IfcElementAssembly'],
  Topography: [['soil']],
  Toposolid: [['soil']],
  'Wall Sweeps': [['finish'], PROXY],
  Walls: [['wall', 'curtain-wall']],
  Windows: [['door'], 'IfcWindow'],
};

export const REVIT_CATEGORIES = new Map<string, RevitCategory>(
  Object.entries(TABLE).map(([name, [sorts, classes, discipline]]) => [
    name,
    { sorts, classes: classes ? classes.split(' ') : [], discipline },
  ]),
);
