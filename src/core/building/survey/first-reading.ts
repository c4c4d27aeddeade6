/** What an element says of itself: by its class, its whole, its category, its code and its name, as far as its size allows. */
import { listAt } from '../../base/collections';
import { boxSize } from '../../geometry/box';
import { classificationsOf, classOf, isA, materialsOf, wholesOf } from '../../model/element';
import { countTriangles } from '../../model/shapes';
import { BY_PREDEFINED_TYPE, readClass, sortOfCode, type Vague } from '../sorts/classes';
import { namesOf } from '../sorts/names';
import { REVIT_CATEGORIES, type RevitCategory } from '../sorts/revit-categories';
import { NO_MATTER, PRODUCTS, RUNS, SERVICES, SORTS, type Sort } from '../sorts/sorts';
import { allowsSize, BUILT_IN_WORDS, sortFinder, type Vocabulary } from '../sorts/words';
import type { Item } from './item';

/** What else an element may turn out to be. One whose class is not listed is what that says. */
const OPEN_TO: Partial<Record<Sort | Vague, Sort[]>> = {
  duct: ['flexible'],
  pipe: ['flexible'],
  tray: ['conduit'],
  // Exporters give these classes to whatever has a plug or a pipe.
  light: ['light', 'sanitary', 'device'],
  finish: ['ceiling'],
  // The bars and panes of a glazed roof are members and plates.
  beam: ['curtain-wall'],
  'any-run': RUNS,
  'any-terminal': PRODUCTS,
  'any-plant': SERVICES,
  anything: SORTS,
};

/** Wholes that make their parts what they are: the stringers of a stair are no beams. */
const OWNS_ITS_PARTS: (Sort | Vague)[] = ['curtain-wall', 'stair', 'railing', 'door', 'furniture'];
const KEEP_THEIR_OWN: (Sort | Vague)[] = ['fixing', 'reinforcement', 'door', 'railing'];

/** Metres: the longest side of a socket or a bolt. */
export const HAND_SIZED = 0.3;
/** The reason of a fixing that is one by its size alone. */
export const AS_SMALL_AS_A_BOLT = 'It is as small as a bolt';
/** Metres. A steel detailer's anchor rods are beams in the file. */
const ROD = { across: 0.03, long: 1 };
/** Metres. A longer fastener is a tie or a ground anchor, which has a route of its own. */
const LONGEST_FASTENER = 4;
/** What stands for room, and not for a product, is drawn as a plain solid. */
const PLAIN_TRIANGLES = 400;

const builtInSortsOf = sortFinder(BUILT_IN_WORDS);

function readClassOf(item: Item): void {
  const { model, row } = item;
  const line = [row, ...wholesOf(model, row)];
  const kinds = line.map((one) => readClass(classOf(model, one)).kind);
  const owner = KEEP_THEIR_OWN.includes(kinds[0]) ? 0 : kinds.findLastIndex((kind) => OWNS_ITS_PARTS.includes(kind));
  const isLayer = isA(model, row, 'IfcBuildingElementPart');
  const at = Math.max(0, owner > 0 || !isLayer ? owner : kinds.findIndex((kind) => kind !== 'anything'));
  const [own, predefined] = [classOf(model, line[at]), model.elements.predefinedType[line[at]]];
  const stated = predefined ? BY_PREDEFINED_TYPE[`${kinds[at]} ${predefined}`] : undefined;
  const named = stated ? `${own.lineage[0]} (${predefined})` : own.lineage[0];
  item.take(stated ?? kinds[at], at ? `It is part of an ${named}` : `Its class is ${named}`);
  if (item.kind === 'slab' && kinds.includes('roof')) item.take('roof', 'It is part of an IfcRoof');
  item.discipline = readClass(own).discipline;
}

const categoryOf = ({ stated }: Item): RevitCategory | undefined => REVIT_CATEGORIES.get(stated.category ?? '');

function readLabels(item: Item, open: readonly Sort[], ownSortsOf: (text: string) => Sort[]): void {
  const { model, row, stated } = item;
  const isPlain = () => countTriangles(model.shapes, row) <= PLAIN_TRIANGLES;
  const fits = (sort: Sort | undefined): sort is Sort =>
    sort !== undefined &&
    open.includes(sort) &&
    (sort === item.kind || allowsSize(sort, item)) &&
    (sort === 'marker' || !NO_MATTER.includes(sort) || isPlain());
  const text = namesOf(item);
  const own = ownSortsOf(text).find((sort) => open.includes(sort));
  if (own) return item.say(own, 'Its name has one of your words');
  const category = categoryOf(item);
  if (fits(category?.sorts[0])) return item.take(category.sorts[0], `Its category is ${stated.category}`);
  const named = builtInSortsOf(text).filter(fits);
  // "Pipe sleeve" and "Duct opening" are named for what goes through them.
  const isForRun = named.every((sort) => RUNS.includes(sort) || NO_MATTER.includes(sort) || sort === 'equipment');
  const word = (isForRun && named.find((sort) => ['sleeve', 'void', 'clearance'].includes(sort))) || named.at(0);
  if (word) return word === item.kind ? undefined : item.take(word, 'Its name says so, and its size allows it');
  for (const code of classificationsOf(model, row)) {
    const sort = [sortOfCode(code), ...builtInSortsOf(code.name)].find(fits);
    if (sort && sort !== item.kind) return item.take(sort, `It is classified as ${`${code.code} ${code.name}`.trim()}`);
  }
  const isEarth = ({ name }: { name: string }) => /\b(earth|soil|erde|erdreich|grond)\b/i.test(name);
  if (materialsOf(model, row).some(isEarth) && fits('soil')) item.take('soil', 'Its material is earth');
}

/** Steel detailers export every profile as a beam. */
function isPost({ box }: Item): boolean {
  const [x, y, z] = boxSize(box);
  return z > 4 * Math.max(x, y);
}

function readSize(item: Item): void {
  const { kind, model, row, box } = item;
  const longest = Math.max(...boxSize(box));
  if ((kind === 'beam' || kind === 'column') && longest < ROD.long) {
    const [, wide, long] = item.form.size;
    if (long < HAND_SIZED || wide < ROD.across) item.take('fixing', AS_SMALL_AS_A_BOLT);
  }
  if (item.kind === 'beam' && isA(model, row, 'IfcBeam') && isPost(item)) item.take('column', 'It stands upright');
  if (kind === 'equipment' && isA(model, row, 'IfcFlowTerminal') && longest < HAND_SIZED)
    item.take('device', 'It is an appliance as small as a socket');
  if (kind === 'fixing' && longest > LONGEST_FASTENER && !isA(model, row, 'IfcDiscreteAccessory'))
    item.take('other', 'It is too long for a fixing');
}

export function firstReader(words: Vocabulary): (item: Item) => void {
  const ownSortsOf = sortFinder(words);
  return (item) => {
    readClassOf(item);
    const { model, row, kind } = item;
    const coversService = listAt(model.elements.covered, row).some((one) => isA(model, one, 'IfcDistributionElement'));
    const open = OPEN_TO[kind];
    if (open && !coversService) readLabels(item, open, ownSortsOf);
    if (!item.isSaid) readSize(item);
    item.discipline = categoryOf(item)?.discipline ?? item.discipline;
  };
}
