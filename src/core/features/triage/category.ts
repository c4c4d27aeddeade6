/** What an element is to a coordinator. Its class decides where that says enough; else words, its trade and its size. */
import { getOrCreate, listAt, memoize } from '../../base/collections';
import { anyOfWords, splitWords, toWords } from '../../base/words';
import { classOf, isA, typeOf, wholesOf } from '../../model/element';
import type { Located } from '../../model/federation/federation';
import type { Form } from '../../model/federation/form';
import { isServices, type Discipline } from '../../model/federation/trade';
import type { ElementClass } from '../../model/model';

/** One and many. An earlier one is said to run into a later one: a duct through a beam, a beam through a wall. */
export const CATEGORY_NOUNS = {
  fixing: ['fixing', 'fixings'],
  reinforcement: ['reinforcing bar', 'reinforcing bars'],
  conduit: ['conduit', 'conduits'],
  flexible: ['flexible run', 'flexible runs'],
  pipe: ['pipe', 'pipes'],
  tray: ['cable tray', 'cable trays'],
  duct: ['duct', 'ducts'],
  device: ['device', 'devices'],
  'air-terminal': ['air terminal', 'air terminals'],
  light: ['light', 'lights'],
  terminal: ['terminal', 'terminals'],
  sanitary: ['sanitary fixture', 'sanitary fixtures'],
  equipment: ['piece of equipment', 'pieces of equipment'],
  furniture: ['piece of furniture', 'pieces of furniture'],
  marker: ['origin marker', 'origin markers'],
  other: ['object', 'objects'],
  railing: ['railing', 'railings'],
  beam: ['beam', 'beams'],
  column: ['column', 'columns'],
  stair: ['stair', 'stairs'],
  door: ['door or window', 'doors and windows'],
  'curtain-wall': ['curtain wall', 'curtain walls'],
  ceiling: ['ceiling', 'ceilings'],
  finish: ['finish', 'finishes'],
  wall: ['wall', 'walls'],
  slab: ['slab', 'slabs'],
  roof: ['roof', 'roofs'],
  foundation: ['foundation', 'foundations'],
  soil: ['ground', 'ground'],
} as const;
export type Category = keyof typeof CATEGORY_NOUNS;
export const CATEGORIES = Object.keys(CATEGORY_NOUNS) as Category[];

export const RUNS: Category[] = ['duct', 'pipe', 'tray', 'conduit', 'flexible'];
export const TERMINALS: Category[] = ['light', 'air-terminal', 'device', 'terminal'];
export const SERVICES: Category[] = [...RUNS, ...TERMINALS, 'sanitary', 'equipment'];

/** By category: words that tell it where a class does not. See `anyOfWords`. */
export type Vocabulary = Partial<Record<Category, string[]>>;

/** The first that fits holds, so "light switch" is a device and "duct fan" is equipment. */
export const BUILT_IN_WORDS: Vocabulary = Object.fromEntries(
  Object.entries({
    marker:
      'origin, origin marker, base point, basepoint, survey point, *nulpunt, *nullpunkt, *ursprung, origo, nollpunkt',
    fixing: 'bolt, screw, anchor, washer, hanger, bracket, *bout, *schroef, *anker, *beugel, *schraube, *dubel, boulon',
    device:
      'socket, receptacle, switch, sensor, detector, thermostat, sprinkler head, *steckdose, *schalter, *melder, *contactdoos, *schakelaar, interrupteur',
    'air-terminal': 'diffuser, grill, grille, register, louvre, louver, *rooster, *auslass, *gitter, diffuseur',
    light: 'light, *light, lighting fixture, luminaire, lamp, troffer, *leuchte, *armatuur, *armatur',
    sanitary: 'toilet, wc, water closet, lavatory, *basin, sink, urinal, shower, bathtub, wastafel, *becken, lavabo',
    equipment: 'fan, pump, chiller, boiler, unit, panelboard, switchboard, transformer, *pumpe, *pomp, ventilator',
    flexible: 'flex, flexible, flexibel*, hose, *schlauch',
    conduit: 'conduit, *leerrohr, mantelbuis',
    tray: 'tray, cable ladder, trunking, busbar, kabelgoot, *trasse, kabelrinne, chemin de cable',
    duct: 'duct, damper, silencer, attenuator, *kanal, *kanaal, *klappe, *klep, gaine',
    pipe: 'pipe, valve, *rohr, *leiding, *ventil, tuyau',
  }).map(([category, list]) => [category, splitWords(list)]),
);

/** Classes that leave open what the element is. */
type Vague = 'any-run' | 'any-terminal' | 'any-plant' | 'anything';

/** Matched against class names without their "Ifc", most specific class first. */
const BY_CLASS: [Category | Vague, RegExp][] = [
  ['fixing', /^(MechanicalFastener|Fastener|DiscreteAccessory|VibrationIsolator)$/],
  ['reinforcement', /^(Reinforcing|Tendon)/],
  ['duct', /^(Duct|Damper)/],
  ['pipe', /^(Pipe|Valve)/],
  ['tray', /^CableCarrier/],
  ['conduit', /^Cable(Segment|Fitting)/],
  ['air-terminal', /^AirTerminal$/],
  ['light', /^(LightFixture|Lamp)$/],
  ['device', /^(Outlet|SwitchingDevice|JunctionBox|DistributionControlElement|AudioVisualAppliance|Communications)/],
  ['terminal', /^(FireSuppressionTerminal|SpaceHeater|StackTerminal)$/],
  ['sanitary', /^(SanitaryTerminal|WasteTerminal)$/],
  ['any-run', /^Flow(Segment|Fitting)$/],
  ['any-terminal', /^FlowTerminal$/],
  ['any-plant', /^(FlowController|FlowTreatmentDevice|DistributionFlowElement|DistributionElement)$/],
  [
    'equipment',
    /^(EnergyConversionDevice|FlowMovingDevice|FlowStorageDevice|AirTerminalBox|Electric|Transport|Equipment|DistributionBoard|DistributionChamber)/,
  ],
  ['furniture', /^Furnish/],
  ['railing', /^Railing/],
  ['stair', /^(Stair|Ramp)/],
  ['door', /^(Door|Window)/],
  ['curtain-wall', /^CurtainWall/],
  ['beam', /^(Beam|Member|Plate)/],
  ['column', /^Column/],
  ['finish', /^Covering/],
  ['wall', /^(Wall|Chimney)/],
  ['slab', /^Slab/],
  ['roof', /^Roof/],
  ['foundation', /^(Footing|Pile|DeepFoundation)/],
  ['soil', /^(Site$|Earthworks|Geotechnical)/],
];

const kindOfClass = memoize(({ lineage, role }: ElementClass): Category | Vague => {
  if (role === 'terrain') return 'soil';
  const known = lineage.map((name) => BY_CLASS.find(([, pattern]) => pattern.test(name.slice(3)))?.[0]).find(Boolean);
  return known ?? 'anything';
});

/** What words may make of an element. Those that are not listed are what their class says. */
const OPEN_TO: Partial<Record<Category | Vague, Category[]>> = {
  duct: ['flexible'],
  pipe: ['flexible'],
  tray: ['conduit'],
  'any-run': RUNS,
  'any-terminal': [...TERMINALS, 'sanitary', 'equipment'],
  'any-plant': SERVICES,
  anything: CATEGORIES,
};

const RUN_OF: Partial<Record<Discipline, Category>> = { HVAC: 'duct', Electrical: 'tray' };
const TERMINAL_OF: Partial<Record<Discipline, Category>> = { Electrical: 'light', Plumbing: 'sanitary' };

/** Metres: the longest side of a socket or a bolt, and the shortest side of the largest terminal. */
const HAND_SIZED = 0.3;
const THICKEST_TERMINAL = 1;
/** Metres. A steel detailer's anchor rods are beams in the file. */
const ROD = { across: 0.03, long: 1 };
/** Metres across. A nameless run that is thinner is a pipe or a conduit, whatever its trade. */
const THINNEST_DUCT = 0.075;

/** Wholes that make their parts what they are: the stringers of a stair are no beams. */
const OWNS_ITS_PARTS: (Category | Vague)[] = ['curtain-wall', 'stair', 'railing', 'door', 'furniture'];

function bySize(kind: Category | Vague, { member: { discipline } }: Located, { size }: Form): Category {
  const isSmall = size[2] < HAND_SIZED;
  switch (kind) {
    case 'any-run':
      if (size[1] >= THINNEST_DUCT) return RUN_OF[discipline] ?? 'pipe';
      return discipline === 'Electrical' ? 'conduit' : 'pipe';
    case 'any-terminal':
      if (size[0] > THICKEST_TERMINAL) return 'equipment';
      return isSmall ? 'device' : (TERMINAL_OF[discipline] ?? 'terminal');
    case 'any-plant':
      return isSmall ? 'device' : 'equipment';
    case 'anything':
      if (isServices(discipline)) return isSmall ? 'device' : 'equipment';
      return isSmall ? 'fixing' : 'other';
    case 'beam':
    case 'column':
      return isSmall || (size[1] < ROD.across && size[2] < ROD.long) ? 'fixing' : kind;
    default:
      return kind;
  }
}

const BY_PREDEFINED_TYPE: Record<string, Category | undefined> = {
  'finish CEILING': 'ceiling',
  'slab ROOF': 'roof',
  'slab LANDING': 'stair',
  'duct FLEXIBLESEGMENT': 'flexible',
  'pipe FLEXIBLESEGMENT': 'flexible',
  'tray CONDUITSEGMENT': 'conduit',
};

const namesACeiling = anyOfWords(splitWords('ceiling, *plafond, *decke, *himling, undertak, soffit'));

/** The user's words come before the built-in ones. */
export function categorizer(own: Vocabulary): (element: Located, form: Form) => Category {
  const tests = [own, BUILT_IN_WORDS].flatMap((vocabulary) =>
    Object.entries(vocabulary).map(([category, words]) => [category as Category, anyOfWords(words)] as const),
  );
  const named = new Map<string, Category[]>();
  const textOf = ({ model, row }: Located) =>
    `${model.elements.name[row].replace(/\d+/g, ' ')} ${typeOf(model, row)?.name ?? model.elements.objectType[row]}`;

  function byWords(element: Located, open: Category[]): Category | undefined {
    const text = textOf(element);
    const fitting = getOrCreate(named, text, () => {
      const words = toWords(text);
      return tests.filter(([, fits]) => fits(words)).map(([category]) => category);
    });
    return fitting.find((category) => open.includes(category));
  }

  function ofCovering(element: Located, form: Form): Category {
    const { member, model, row } = element;
    const service = listAt(model.elements.covered, row).find((one) => isA(model, one, 'IfcDistributionElement'));
    if (service !== undefined) return categoryOf({ ...element, row: service }, form);
    if (isServices(member.discipline)) return byWords(element, RUNS) ?? bySize('any-run', element, form);
    return namesACeiling(toWords(textOf(element))) ? 'ceiling' : 'finish';
  }

  function categoryOf(element: Located, form: Form): Category {
    const { model, row } = element;
    const line = [row, ...wholesOf(model, row)];
    const kinds = line.map((one) => kindOfClass(classOf(model, one)));
    const isPart = classOf(model, row).lineage[0] === 'IfcBuildingElementPart';
    const owner = kinds.findLastIndex((kind) => OWNS_ITS_PARTS.includes(kind));
    const keepsOwn = ['fixing', 'reinforcement', 'door', 'railing'].includes(kinds[0]);
    const at =
      owner > 0 && !keepsOwn
        ? owner
        : isPart
          ? Math.max(
              0,
              kinds.findIndex((kind) => kind !== 'anything'),
            )
          : 0;
    const kind = kinds[at];
    const stated = BY_PREDEFINED_TYPE[`${kind} ${model.elements.predefinedType[line[at]]}`];
    if (stated) return stated;
    if (kind === 'finish') return ofCovering(element, form);
    if (kind === 'slab' && kinds.includes('roof')) return 'roof';
    const open = OPEN_TO[kind];
    return (open && byWords(element, open)) ?? bySize(kind, element, form);
  }
  return categoryOf;
}
