import { getOrCreate, maxBy, memoize } from '../../base/collections';
import { withoutExtension } from '../../base/text';
import { anyOfWords, splitWords, toWords } from '../../base/words';
import { materialsOf, typeOf, wholesOf } from '../element';
import type { Model } from '../model';
import { propertiesNamed } from '../properties';
import { hasShape } from '../shapes';

/** The trades that Plenum knows something about. A project may rename them, and add its own. */
export const DISCIPLINES = [
  'Architecture',
  'Structure',
  'HVAC',
  'Plumbing',
  'Electrical',
  'Fire',
  'Site',
  'Other',
] as const;
export type Discipline = (typeof DISCIPLINES)[number];

export interface Trade {
  name: string;
  /** What checks and triage take its models for. */
  discipline: Discipline;
}

export const FIRST_TRADES: readonly Trade[] = DISCIPLINES.map((name) => ({ name, discipline: name }));

export const isServices = (discipline: Discipline): boolean =>
  ['HVAC', 'Plumbing', 'Electrical', 'Fire'].includes(discipline);

/** Matched against class names, most specific class first. */
const TELLING_CLASSES: [Discipline, RegExp][] = [
  ['Fire', /^Ifc(FireSuppression|Alarm)/],
  ['HVAC', /^Ifc(Duct|Air|Damper|Fan|Boiler|Chiller|Coil|Cool|SpaceHeater|Unitary|HeatExchanger|Humidifier|Chimney)/],
  ['Plumbing', /^Ifc(Pipe|Sanitary|WasteTerminal|Valve|Pump|Tank|Interceptor|StackTerminal)/],
  ['Electrical', /^Ifc(Cable|Light|Lamp|Outlet|Switching|Electric|JunctionBox|ProtectiveDevice|Transformer|Communic)/],
  ['Architecture', /^Ifc(Door|Window|CurtainWall|Furni|Railing|Roof|ShadingDevice)/],
  ['Structure', /^Ifc(Beam|Column|Member|Plate|Footing|Pile|Reinforcing|Tendon|MechanicalFastener|DiscreteAccessory)/],
  ['Site', /^Ifc(Geographic|Site|Earthworks|Pavement|Course|Kerb)/],
];

const tableOf = (words: Partial<Record<Discipline, string>>) =>
  Object.entries(words).map(([discipline, list]) => ({
    discipline: discipline as Discipline,
    isIn: anyOfWords(splitWords(list)),
  }));

/** What people call a trade in the name of a file. */
const TRADE_WORDS = tableOf({
  Architecture: 'arch, architect*, architekt*, arkitekt*, arquitect*, bouwkund*',
  Structure: 'struct*, estructur*, constructie*, tragwerk*, statik',
  HVAC: 'hvac, mech, mechanical, ventilat*, heating, heizung*, luftung*, cvc',
  Plumbing: 'plumbing, sanitar*, sanitair*, drainage, plomberie',
  Electrical: 'elec, electr*, elektr*, lighting',
  Fire: 'fire, sprinkler*, brandschutz',
  Site: 'landscap*, terrain, terrein',
});

/** What each trade makes, for elements and files whose classes say nothing. */
const PRODUCT_WORDS = tableOf({
  Fire: 'sprinkler*, smoke, fire alarm',
  Electrical: 'light*, luminaire, *leuchte, receptacle, socket, switch, conduit, cable*, kabel*',
  HVAC: 'duct, diffuser, grille, radiator, fan, *kanal, luchtkanaal',
  Plumbing: 'pipe, drain*, *rohr, *leiding, lavatory, sink',
  Architecture:
    'window, door, railing, *kozijn*, *hek, *hekken, *leuning*, *fenster, *gelander, *dakpan*, roof tile, roofing, *dak',
  Structure:
    'slab, precast, prefab*, steel, staal*, stahl*, concrete, *beton*, *vloer, breedplaat*, lintel, latei*, *drager, timber, rafter',
});

const disciplinesIn = (table: typeof TRADE_WORDS, text: string): Discipline[] => {
  const words = toWords(text);
  return table.filter(({ isIn }) => isIn(words)).map(({ discipline }) => discipline);
};

export const namesATrade = (text: string): boolean => disciplinesIn(TRADE_WORDS, text).length > 0;

/** Architects draw beams and columns too, while engineers seldom draw doors; terminals tell more than pipes do. */
const WEIGHTS: Partial<Record<Discipline, number>> = { Architecture: 3, Fire: 6, HVAC: 2 };
const FABRIC_WEIGHT = 0.5;
const WORD_WEIGHT = 0.25;

function byContents(model: Model): Discipline | undefined {
  const { classes, elements } = model;
  const ofClass = classes.map(({ lineage }) =>
    lineage.map((name) => TELLING_CLASSES.find(([, pattern]) => pattern.test(name))?.[0]).find(Boolean),
  );
  const isFabric = classes.map(({ lineage }) =>
    lineage.some((name) => /^Ifc(Wall|Slab|Stair|StairFlight|Covering)$/.test(name)),
  );
  const has = (className: string) => classes.some(({ lineage }) => lineage.includes(className));
  const pipesHeat = has('IfcSpaceHeater') && !has('IfcSanitaryTerminal');
  const loadBearing = propertiesNamed(model, 'LoadBearing');
  const ofText = new Map<string, Discipline[]>();
  const votes = new Map<Discipline, number>();
  const vote = (discipline: Discipline, weight: number) => votes.set(discipline, (votes.get(discipline) ?? 0) + weight);

  for (let row = 0; row < elements.count; row++) {
    if (!hasShape(model.shapes, row)) continue;
    // The mullions of a curtain wall are members, but it is the whole that tells the trade.
    const line = [row, ...wholesOf(model, row)];
    const told = line.map((one) => ofClass[elements.classIndex[one]]).findLast(Boolean);
    if (told === 'Plumbing' && pipesHeat) vote('HVAC', 1);
    else if (told) vote(told, WEIGHTS[told] ?? 1);
    else if (line.some((one) => isFabric[elements.classIndex[one]])) {
      vote(line.flatMap(loadBearing).some(({ value }) => value === true) ? 'Structure' : 'Architecture', FABRIC_WEIGHT);
    } else {
      const text = [
        elements.name[row].replace(/\d+/g, ' '),
        typeOf(model, row)?.name,
        materialsOf(model, row).at(0)?.name,
      ].join(' ');
      for (const named of getOrCreate(ofText, text, () => disciplinesIn(PRODUCT_WORDS, text).slice(0, 1)))
        vote(named, WORD_WEIGHT);
    }
  }
  return maxBy(votes, ([, count]) => count)?.[0];
}

/** By the file's name if that names one trade, or a product that its elements may be; else by what most of them speak for. */
export const guessDiscipline = memoize((model: Model): Discipline => {
  const [trades, products] = [TRADE_WORDS, PRODUCT_WORDS].map((table) =>
    disciplinesIn(table, withoutExtension(model.source.fileName)),
  );
  if (trades.length === 1) return trades[0];
  const held = byContents(model);
  const isBuilt = (discipline: Discipline) => discipline === 'Architecture' || discipline === 'Structure';
  const isLikely = products.length === 1 && (!held || (isBuilt(held) && isBuilt(products[0])));
  return isLikely ? products[0] : (held ?? 'Other');
});
