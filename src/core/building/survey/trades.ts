/** Whose each thing of a model is. */
import { groupBy } from '../../base/collections';
import { wholesOf } from '../../model/element';
import { isServices } from '../../model/federation/trade';
import { propertiesNamed } from '../../model/properties';
import type { Discipline } from '../../model/survey';
import { RUNS, SERVICES, type Sort } from '../sorts/sorts';
import type { Item } from './item';

// prettier-ignore
const BY_SORT: Partial<Record<Item['kind'], Discipline>> = {
  duct: 'HVAC', 'air-terminal': 'HVAC', sanitary: 'Plumbing',
  tray: 'Electrical', conduit: 'Electrical', light: 'Electrical',
  beam: 'Structure', column: 'Structure', foundation: 'Structure', slab: 'Structure', reinforcement: 'Structure',
  wall: 'Architecture', roof: 'Architecture', door: 'Architecture', 'curtain-wall': 'Architecture', stair: 'Architecture',
  railing: 'Architecture', ceiling: 'Architecture', finish: 'Architecture', furniture: 'Architecture', soil: 'Site',
};

/** The share of a file that makes a trade one of its own. Fewer are placeholders, such as an architect's downpipes. */
const OWN_SHARE = 0.03;

export function assignTrades(items: readonly Item[], file: Discipline): void {
  const runs = items.filter(({ kind }) => RUNS.includes(kind as Sort));
  const holdsServices = isServices(file) || runs.length >= OWN_SHARE * items.length;
  const loadBearing = holdsServices && items.length ? propertiesNamed(items[0].model, 'LoadBearing') : undefined;
  const bears = ({ model, row }: Item) =>
    [row, ...wholesOf(model, row)].some((one) => loadBearing?.(one).some(({ value }) => value === true));
  function tradeOf(item: Item): Discipline {
    if (!holdsServices) return file;
    if (item.kind === 'wall' && (file === 'Structure' || bears(item))) return 'Structure';
    const isService = SERVICES.includes(item.kind as Sort);
    const told = isService && item.discipline && isServices(item.discipline) ? item.discipline : undefined;
    const usual = item.kind === 'device' ? 'Electrical' : item.kind === 'flexible' ? 'HVAC' : undefined;
    return BY_SORT[item.kind] ?? told ?? usual ?? file;
  }
  for (const [trade, own] of groupBy(items, tradeOf)) {
    const isOwn =
      !isServices(trade) ||
      own.length >= OWN_SHARE * items.length ||
      own.some(({ kind }) => RUNS.includes(kind as Sort));
    for (const item of own) {
      item.discipline = isOwn ? trade : file;
      item.whyDiscipline = isOwn && holdsServices ? item.whyDiscipline || (trade === file ? '' : 'by its sort') : '';
    }
  }
}
