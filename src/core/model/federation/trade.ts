import { maxBy } from '../../base/collections';
import { classOf, wholesOf } from '../element';
import type { Model } from '../model';
import { propertiesNamed } from '../properties';
import { hasShape } from '../shapes';

export const TRADES = ['Architecture', 'Structure', 'HVAC', 'Plumbing', 'Electrical', 'Fire', 'Site', 'Other'] as const;
export type Trade = (typeof TRADES)[number];

/** Matched against class names, most specific class first. */
const TELLING_CLASSES: [Trade, RegExp][] = [
  ['Fire', /^Ifc(FireSuppression|Alarm)/],
  ['HVAC', /^Ifc(Duct|Air|Damper|Fan|Boiler|Chiller|Coil|Cool|SpaceHeater|Unitary|HeatExchanger|Humidifier|Chimney)/],
  ['Plumbing', /^Ifc(Pipe|Sanitary|WasteTerminal|Valve|Pump|Tank|Interceptor|StackTerminal)/],
  ['Electrical', /^Ifc(Cable|Light|Lamp|Outlet|Switching|Electric|JunctionBox|ProtectiveDevice|Transformer|Communic)/],
  ['Architecture', /^Ifc(Door|Window|CurtainWall|Furni|Railing|Roof|ShadingDevice)/],
  ['Structure', /^Ifc(Beam|Column|Member|Plate|Footing|Pile|Reinforcing|Tendon|MechanicalFastener|DiscreteAccessory)/],
  ['Site', /^Ifc(Geographic|Site|Earthworks|Pavement|Course|Kerb)/],
];

/** Architects draw beams and columns too, while engineers seldom draw doors; terminals tell more than pipes do. */
const WEIGHTS: Partial<Record<Trade, number>> = { Architecture: 3, Fire: 6, HVAC: 2 };

/** The trade that most of a model's elements speak for. */
export function guessTrade(model: Model): Trade {
  const tradeOfClass = model.classes.map(({ lineage }) =>
    lineage.map((name) => TELLING_CLASSES.find(([, pattern]) => pattern.test(name))?.[0]).find(Boolean),
  );
  const hasHeaters = model.classes.some(({ lineage }) => lineage.includes('IfcSpaceHeater'));
  const hasSanitary = model.classes.some(({ lineage }) => lineage.includes('IfcSanitaryTerminal'));
  const loadBearing = propertiesNamed(model, 'LoadBearing');
  const votes = new Map<Trade, number>();
  const vote = (trade: Trade, weight: number) => votes.set(trade, (votes.get(trade) ?? 0) + weight);

  for (let row = 0; row < model.elements.count; row++) {
    if (!hasShape(model.shapes, row)) continue;
    // The mullions of a curtain wall are members, but it is the whole that tells the trade.
    const trade = [row, ...wholesOf(model, row)]
      .map((one) => tradeOfClass[model.elements.classIndex[one]])
      .findLast(Boolean);
    if (trade === 'Plumbing' && hasHeaters && !hasSanitary) vote('HVAC', 1);
    else if (trade) vote(trade, WEIGHTS[trade] ?? 1);
    else if (classOf(model, row).lineage.some((name) => /^Ifc(Wall|Slab|Stair|StairFlight|Covering)$/.test(name))) {
      vote(loadBearing(row).some(({ value }) => value === true) ? 'Structure' : 'Architecture', 0.5);
    }
  }
  return maxBy(votes, ([, count]) => count)?.[0] ?? 'Other';
}
