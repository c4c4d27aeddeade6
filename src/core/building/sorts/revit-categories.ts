/** Revit's categories, by their English names. Exports state them, and Navisworks' sets ask for them. */
import { splitWords, toWords } from '../../base/words';
import type { Discipline } from '../../model/survey';
import type { Sort } from './sorts';

export interface RevitCategory {
  /** What its elements are. None if that tells too little. */
  sorts: Sort[];
  /** Where other categories have the same sorts: the classes that tell it from those, each perhaps with a predefined type. */
  classes: string[];
  discipline?: Discipline;
}

export const PROXY = 'IfcBuildingElementProxy';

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
  'Nurse Call Devices': [['device'], '', 'Electrical'],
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
  'Structural Beam Systems': [[], 'IfcElementAssembly:BEAM_GRID'],
  'Structural Columns': [['column']],
  'Structural Connections': [['fixing'], 'IfcMechanicalFastener IfcDiscreteAccessory'],
  'Structural Foundations': [[], 'IfcFooting IfcPile IfcSlab:BASESLAB'],
  'Structural Framing': [['beam']],
  'Structural Rebar': [['reinforcement']],
  'Structural Trusses': [[], 'IfcElementAssembly'],
  'Telephone Devices': [['device'], '', 'Electrical'],
  Topography: [['soil']],
  Toposolid: [['soil']],
  'Wall Sweeps': [['finish'], PROXY],
  Walls: [['wall', 'curtain-wall']],
  Windows: [['door'], 'IfcWindow'],
  Wires: [[], 'IfcCableSegment'],
};

export const REVIT_CATEGORIES = new Map<string, RevitCategory>(
  Object.entries(TABLE).map(([name, [sorts, classes, discipline]]) => [
    name,
    { sorts, classes: classes ? classes.split(' ') : [], discipline },
  ]),
);

/** Unless its mapping is changed, Revit exports these as proxies. With each are the trades whose models hold it. */
const AS_PROXIES: [RegExp, Discipline[]][] = [
  [/^(Mechanical Equipment|Pipe Accessories)$/, ['HVAC', 'Plumbing', 'Fire']],
  [/^Duct Accessories$/, ['HVAC']],
  [/^Fire Alarm Devices$/, ['Electrical', 'Fire']],
  [/^Electrical | Devices$/, ['Electrical']],
];

export const tradesOfProxies = (name: string): Discipline[] =>
  AS_PROXIES.find(([names]) => names.test(name))?.[1] ?? [];

/** What people call the common ones in German, French and Russian, and in plain English. */
// prettier-ignore
const OTHER_NAMES: Record<string, string> = {
  'Air Terminals': "Luftdurchlässe, Bouche d'aération, Воздухораспределители",
  'Cable Tray Fittings': 'Kabeltrassenformteile, Raccords de chemins de câbles, Соединительные детали кабельных лотков',
  'Cable Trays': 'Kabeltrassen, Chemins de câbles, Кабельные лотки',
  Ceilings: 'Plafonds, Потолки',
  Columns: 'Stützen, Poteaux, Колонны',
  Conduits: 'Leerrohre, Короба',
  Doors: 'Türen, Portes, Двери',
  'Duct Accessories': 'Luftkanalzubehör, Accessoire de gaine, Арматура воздуховодов',
  'Duct Fittings': 'Luftkanalformteile, Raccords de gaine, Соединительные детали воздуховодов',
  Ducts: 'Luftkanäle, Gaine, Воздуховоды',
  'Electrical Equipment': 'Elektrische Ausstattung, Equipement électrique, Электрооборудование',
  'Flex Ducts': 'Flexible Ducts, Flexkanäle, Gaine flexible, Гибкие воздуховоды',
  'Flex Pipes': 'Flexible Pipes, Flexible Rohre, Canalisation souple, Гибкие трубы, Гибкие трубопроводы',
  Floors: 'Slabs, Geschossdecken, Sols, Перекрытия',
  'Lighting Fixtures': 'Lights, Leuchten, Luminaires, Осветительные приборы',
  'Mechanical Equipment': 'HLS-Bauteile, Equipement de génie climatique, Оборудование',
  'Pipe Accessories': 'Rohrzubehör, Accessoire de canalisation, Арматура трубопроводов',
  'Pipe Fittings': 'Rohrformteile, Raccords de canalisation, Соединительные детали трубопроводов',
  Pipes: 'Rohre, Canalisation, Трубы',
  'Plumbing Fixtures': 'Sanitärinstallationen, Appareils sanitaires, Сантехнические приборы',
  Railings: 'Geländer, Garde-corps, Ограждение',
  Roofs: 'Dächer, Toits, Крыши',
  Stairs: 'Treppen, Escalier, Лестницы',
  'Structural Columns': 'Tragwerksstützen, Poteaux porteurs, Несущие колонны',
  'Structural Foundations': 'Foundations, Fundament, Fondations, Фундамент несущей конструкции',
  'Structural Framing': 'Beams, Skelettbau, Träger, Ossature, Poutres, Каркас несущий, Балки',
  Walls: 'Wände, Murs, Стены',
  Windows: 'Fenster, Fenêtres, Окна',
};

const BY_ANY_NAME = new Map(
  [...REVIT_CATEGORIES.keys()].flatMap((name) =>
    [name, ...splitWords(OTHER_NAMES[name] ?? '')].map((one) => [toWords(one.toLowerCase()), name] as const),
  ),
);

/** Its English name, whatever the letter case and accents. */
export const categoryNamed = (text: string): string | undefined =>
  /\d/.test(text) ? undefined : BY_ANY_NAME.get(toWords(text.toLowerCase()));
