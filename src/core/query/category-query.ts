/** The elements of a Revit category, in a model that may not state any. */
import { PROXY, REVIT_CATEGORIES, tradesOfProxies, type RevitCategory } from '../building/sorts/revit-categories';
import { DISCIPLINES } from '../model/survey';
import { anyOf, GUESSED, is, type Condition, type Query } from './query';

const STATED: Condition = { field: 'property', property: 'Category', op: 'exists', value: '' };

/** Nothing but its model's trade is known of such a proxy. One too many in a clash test is better than one missed. */
function unknownProxiesOf(name: string, { sorts }: RevitCategory): Query[] {
  const trades = tradesOfProxies(name);
  const others = DISCIPLINES.filter((one) => one !== 'Other' && !trades.includes(one)).map((one) => is('trade', one));
  // The guess goes by size, and so is good enough to rule a device out.
  const tooLarge = sorts[0] === 'device' ? [is('sort', 'equipment')] : [];
  return trades.length
    ? [{ all: [is('class', PROXY), is('sort', GUESSED), { not: anyOf([STATED, ...others, ...tooLarge]) }] }]
    : [];
}

/** Two that only the stated category can tell apart. */
function areRivals(one: string, other: string): boolean {
  const [p, q] = [one, other].map((name) => REVIT_CATEGORIES.get(name)?.sorts.at(0));
  const isGeneric = [one, other].includes('Generic Models');
  return (
    one !== other &&
    (isGeneric ? [one, other].some((name) => tradesOfProxies(name).length) : p !== undefined && p === q)
  );
}

/** What the user should be told of the query, beyond that it goes by what things are taken for. */
export const caveatOfCategory = (name: string): string | undefined =>
  tradesOfProxies(name).length
    ? "Revit exports this category as proxies, so the set also takes every proxy in that trade's models that states no category and is not known for something else. An export with Revit's property sets makes it exact."
    : undefined;

/** As the element states it, else by its sort, and by its class or trade where those tell two categories apart. */
export function queryOfCategory(name: string): Query {
  const category = REVIT_CATEGORIES.get(name) as RevitCategory;
  const { sorts, classes, discipline } = category;
  const stated = (value: string): Condition => ({ ...STATED, op: 'is', value });
  const ofClasses = classes.map((entry): Query => {
    const [className, kind] = entry.split(':');
    return kind ? { all: [is('class', className), is('predefinedType', kind)] } : is('class', className);
  });
  const signs = [sorts.map((sort) => is('sort', sort)), ofClasses].filter(({ length }) => length > 0).map(anyOf);
  const rivals = [...REVIT_CATEGORIES.keys()].filter((other) => areRivals(name, other)).map(stated);
  // Equipment is mechanical unless it is electrical, since plumbers have some too.
  const trade =
    sorts[0] !== 'equipment'
      ? []
      : [discipline === 'Electrical' ? is('trade', discipline) : { not: is('trade', 'Electrical') }];
  const told: Query = { all: [...signs, ...trade, ...(rivals.length ? [{ not: anyOf(rivals) }] : [])] };
  return { any: [stated(name), told, ...unknownProxiesOf(name, category)] };
}
