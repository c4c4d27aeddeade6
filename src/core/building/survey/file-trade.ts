/** The trade that a file as a whole is of. */
import { getOrCreate, maxBy } from '../../base/collections';
import { withoutExtension } from '../../base/text';
import { classOf, materialsOf, wholesOf } from '../../model/element';
import { tradeFinder, tradesNamedIn } from '../../model/federation/trade';
import type { ModelAsRead } from '../../model/model';
import { propertiesNamed } from '../../model/properties';
import { hasShape } from '../../model/shapes';
import type { Discipline } from '../../model/survey';
import { readClass } from '../sorts/classes';
import { namesOf } from '../sorts/names';

/** What each trade makes, for elements and files whose classes say nothing. */
const makersNamedIn = tradeFinder({
  Fire: 'sprinkler*, smoke, fire alarm',
  Electrical: 'light*, luminaire, *leuchte, receptacle, socket, switch, conduit, cable*, kabel*',
  HVAC: 'duct, diffuser, grille, radiator, fan, *kanal, luchtkanaal',
  Plumbing: 'pipe, drain*, *rohr, *leiding, lavatory, sink',
  Architecture:
    'window, door, railing, *kozijn*, *hek, *hekken, *leuning*, *fenster, *gelander, *dakpan*, roof tile, roofing, *dak',
  Structure:
    'slab, precast, prefab*, steel, staal*, stahl*, concrete, *beton*, *vloer, breedplaat*, lintel, latei*, *drager, timber, rafter',
});

/** Architects draw beams and columns too, while engineers seldom draw doors; terminals tell more than pipes do. */
const WEIGHTS: Partial<Record<Discipline, number>> = { Architecture: 3, Fire: 6, HVAC: 2 };
const FABRIC_WEIGHT = 0.5;
const WORD_WEIGHT = 0.25;

function byContents(model: ModelAsRead): Discipline | undefined {
  const { classes, elements } = model;
  const isFabric = classes.map((own) => ['wall', 'slab', 'stair', 'finish'].includes(readClass(own).kind));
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
    const told = line.map((one) => readClass(classOf(model, one)).discipline).findLast(Boolean);
    if (told === 'Plumbing' && pipesHeat) vote('HVAC', 1);
    else if (told) vote(told, WEIGHTS[told] ?? 1);
    else if (line.some((one) => isFabric[elements.classIndex[one]])) {
      vote(line.flatMap(loadBearing).some(({ value }) => value === true) ? 'Structure' : 'Architecture', FABRIC_WEIGHT);
    } else {
      const text = `${namesOf({ model, row })} ${materialsOf(model, row).at(0)?.name ?? ''}`;
      for (const named of getOrCreate(ofText, text, () => makersNamedIn(text).slice(0, 1))) vote(named, WORD_WEIGHT);
    }
  }
  return maxBy(votes, ([, count]) => count)?.[0];
}

/** By the file's name if that names one trade, or a product that its elements may be; else by what most of them speak for. */
export function guessDiscipline(model: ModelAsRead): Discipline {
  const name = withoutExtension(model.source.fileName);
  const [trades, products] = [tradesNamedIn(name), makersNamedIn(name)];
  if (trades.length === 1) return trades[0];
  const held = byContents(model);
  const isBuilt = (discipline: Discipline) => discipline === 'Architecture' || discipline === 'Structure';
  const isLikely = products.length === 1 && (!held || (isBuilt(held) && isBuilt(products[0])));
  return isLikely ? products[0] : (held ?? 'Other');
}
