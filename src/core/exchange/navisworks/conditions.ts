/** From a Navisworks search to a query. A condition that cannot be said becomes one that says why, and is never left out. */
import type { XmlNode } from '../../base/files/xml-reader';
import { parseNumber } from '../../base/units';
import { categoryNamed, REVIT_CATEGORIES } from '../../building/sorts/revit-categories';
import { caveatOfCategory, queryOfCategory } from '../../query/category-query';
import {
  allOf,
  anyOf,
  EVERYTHING,
  is,
  unsupported,
  withoutModelExtension,
  type Condition,
  type Field,
  type Query,
} from '../../query/query';
import { fitsWildcard } from '../../query/wildcard';

const FLAGS = { ignoresCase: 16, negates: 32, startsGroup: 64, ignoresAccents: 128, ignoresWidths: 256, known: 511 };

export interface Context {
  /** Of the file's unit of length. Undefined if it names none. */
  metres: number | undefined;
  /** Hears of what is carried over by its nearest meaning. */
  onNear(why: string): void;
}

interface Name {
  internal: string;
  shown: string;
}

const nameIn = (node: XmlNode | undefined): Name => ({
  internal: node?.first('name')?.attributes.internal ?? '',
  shown: node?.textOf('name') ?? '',
});

type Subject = Pick<Condition, 'field' | 'property'>;

/** By Navisworks' internal names, and by what it shows in English. */
const ITEM_FIELDS: [RegExp, RegExp, Field][] = [
  [/^LcOaSceneBaseUserName$/, /^name$/i, 'within'],
  [/^LcOaSceneBaseClass(User)?Name$/, /^type$/i, 'class'],
  [/^LcOaNodeSourceFile|^LcOaPartitionFilename$/, /^(source file|file name)/i, 'model'],
  [/^LcOaNodeLayer$/, /^layer$/i, 'storey'],
  [/^LcOaNodeMaterial$/, /^material$/i, 'material'],
];
const IFC_FIELDS = new Map<string, Field>(
  Object.entries({
    ...{ NAME: 'within', OBJECTTYPE: 'objectType', DESCRIPTION: 'description', TAG: 'tag' },
    ...{ GLOBALID: 'guid', IFCGUID: 'guid', PREDEFINEDTYPE: 'predefinedType' },
  } as const),
);
/** The tabs on which Navisworks shows another Revit element, of which only the name is in IFC. */
const TABS: [RegExp, Field][] = [
  [/^(reference |schedule )?level$|^base constraint$/i, 'storey'],
  [/^system( type)?$/i, 'system'],
  [/^(revit )?type$|^symbol$/i, 'type'],
];

/** Where the value may be; any one will do. None if Plenum has no such thing. */
function subjectsOf(category: Name, property: Name): Subject[] {
  const { internal, shown } = property;
  const named = (path: string): Subject => ({ field: 'property', property: path });
  const isItem = category.internal === 'LcOaNode' || /^item$/i.test(category.shown);
  const item = ITEM_FIELDS.find(([own, english]) => own.test(internal) || (isItem && english.test(shown)));
  if (item || isItem || !shown) return item ? [{ field: item[2] }] : [];
  if (
    /^LcRevit(Id|PropertyElementId)$|^LcOaNat64AttributeValue$/.test(internal) ||
    /^element id$/i.test(category.shown)
  )
    return [{ field: 'tag' }];
  const isIfc = /^LcIFC/.test(category.internal) || /^IFC/.test(internal);
  const attribute = IFC_FIELDS.get(shown.replace(/\s/g, '').toUpperCase());
  if (attribute && (/^ifc/i.test(category.shown) || attribute === 'guid')) return [{ field: attribute }];
  if (/^classification/i.test(category.shown) && /^(reference|identification|itemreference|name)$/i.test(shown))
    return [{ field: 'classification' }];
  if (/^assembly code$/i.test(shown)) return [named(shown), { field: 'classification' }];
  if (/^(Pset|Qto)_/i.test(category.shown) || (isIfc && category.shown && category.shown !== 'IFC'))
    return [named(`${category.shown}.${shown}`)];
  const isOwn = category.internal === 'LcRevitData_Element' || /^element$/i.test(category.shown) || !category.shown;
  if (internal === 'LcRevitPropertyElementName' || (/^name$/i.test(shown) && !isIfc)) {
    const field = isOwn ? 'type' : TABS.find(([tab]) => tab.test(category.shown))?.[1];
    return field ? [{ field }] : [];
  }
  if (internal === 'LcRevitPropertyElementType') return [{ field: 'type' }, named(shown)];
  const isParameter = isIfc || /^lcldrevit_parameter/.test(internal) || (isOwn && !/^Lc(?!Revit)/.test(internal));
  return isParameter || !/^Lc/.test(category.internal + internal) ? [named(shown)] : [];
}

/** As a query compares it, or why it cannot. */
function valueOf(data: XmlNode | undefined, { metres }: Context): string | { why: string } {
  const type = data?.attributes.type ?? 'wstring';
  const text = data?.first('name')?.text ?? data?.text ?? '';
  const power = { linear: 1, area: 2, volume: 3 }[type as 'area'];
  if (!data) return { why: 'it has no value' };
  if (/^(w?string|name|identifier)/i.test(type)) return text;
  if (/^bool/i.test(type)) return String(/^(true|1|yes)$/i.test(text.trim()));
  if (typeof power !== 'number' && !/^(int|nat|float|double)/i.test(type))
    return { why: `values of the type "${type}" cannot be compared` };
  const number = parseNumber(text);
  if (number === undefined) return { why: `"${text.trim()}" is no number` };
  if (typeof power !== 'number') return String(number);
  return metres
    ? String(+(number * metres ** power * (power === 1 ? 1000 : 1)).toPrecision(9))
    : { why: 'the file names no unit for it' };
}

function compare(subject: Subject, test: string, given: string, flags: number): Query | undefined {
  const { field } = subject;
  const value = field === 'model' ? withoutModelExtension(given) : given;
  // Navisworks writes classes in capitals.
  const by = (op: Condition['op'], own = value): Query => ({
    ...subject,
    op,
    value: own,
    ...(!(flags & FLAGS.ignoresCase) && field !== 'class' && { matchCase: true }),
    ...((flags & FLAGS.ignoresAccents) > 0 && { ignoreAccents: true }),
    ...((flags & FLAGS.ignoresWidths) > 0 && { ignoreWidths: true }),
  });
  const equals = field === 'model' ? by('matches', `${value}.*`) : by('is');
  return new Map<string, Query>([
    ['equals', equals],
    ['not_equals', { all: [{ ...subject, op: 'exists', value: '' }, { not: equals }] }],
    ['contains', by('contains')],
    ['wildcard', by('matches', field === 'model' && !value.endsWith('*') ? `${value}.*` : value)],
    ['less_than', by('less')],
    ['greater_than', by('greater')],
    ['less_equal', { any: [by('less'), by('is')] }],
    ['greater_equal', { any: [by('greater'), by('is')] }],
  ]).get(test);
}

function byCategory(test: string, value: string, context: Context): Query | string {
  const pattern = { equals: value, not_equals: value, wildcard: value, contains: `*${value}*` }[test as 'equals'];
  const named = test.endsWith('equals') ? categoryNamed(value) : undefined;
  const found = [...REVIT_CATEGORIES.keys()].filter(
    (name) =>
      name === named || (typeof pattern === 'string' && fitsWildcard(name.toLowerCase(), pattern.trim().toLowerCase())),
  );
  if (found.length === 0) return `nothing is known of the Revit category "${value}"`;
  context.onNear(
    'Where a model states no Revit category, it was taken by what Plenum finds each element to be. Check what it matches.',
  );
  for (const caveat of found.flatMap((name) => caveatOfCategory(name) ?? [])) context.onNear(caveat);
  const query = anyOf(found.map(queryOfCategory));
  return test === 'not_equals' ? { not: query } : query;
}

/** Text says why not. */
function translate(node: XmlNode, flags: number, context: Context): Query | string {
  const test = node.attributes.test ?? '';
  const [category, property] = [nameIn(node.first('category')), nameIn(node.first('property'))];
  if (!(flags >= 0 && flags <= FLAGS.known)) return `its flags (${node.attributes.flags}) are not understood`;
  if (test === 'attrib' || test === 'no_attrib') {
    if (
      !category.shown ||
      (/^Lc/.test(category.internal) && !/^LcIFC/.test(category.internal)) ||
      category.shown === 'IFC'
    )
      return 'IFC has no such tab';
    return test === 'attrib' ? is('propertySet', category.shown) : { not: is('propertySet', category.shown) };
  }
  const isCategory =
    property.internal === 'LcRevitPropertyElementCategory' ||
    (/^category$/i.test(property.shown) && /^element$/i.test(category.shown)) ||
    ((category.internal === 'LcRevitData_Category' || /^category$/i.test(category.shown)) &&
      (property.internal === 'LcRevitPropertyElementName' || /^name$/i.test(property.shown)));
  const subjects = isCategory ? [{ field: 'class' as const }] : subjectsOf(category, property);
  if (subjects.length === 0) return 'IFC has no such property';
  if (test === 'prop' || test === 'no_prop') {
    const exists = anyOf(subjects.map((subject) => ({ ...subject, op: 'exists', value: '' })));
    return test === 'prop' ? exists : { not: exists };
  }
  const value = valueOf(node.first('value', 'data'), context);
  if (typeof value !== 'string') return value.why;
  if (isCategory) return byCategory(test, value, context);
  if (subjects[0].field === 'class' && test !== 'contains' && !/^\s*(ifc|\*)/i.test(value))
    return `"${value}" is no IFC class`;
  if (subjects.some(({ field }) => field === 'classification'))
    context.onNear('A classification code is looked for in every system that a model has.');
  const queries = subjects.flatMap((subject) => compare(subject, test, value, flags) ?? []);
  return queries.length ? anyOf(queries) : `the test "${test}" is not understood`;
}

export function queryOfSearch(search: XmlNode | undefined, context: Context): Query {
  if (!search) return unsupported('It is a fixed selection of items in a Navisworks file, and no search.');
  const groups: Query[][] = [];
  for (const node of search.all('conditions', 'condition')) {
    const flags = Number(node.attributes.flags ?? 0);
    const query = translate(node, flags, context);
    const label = [nameIn(node.first('category')), nameIn(node.first('property'))]
      .map(({ shown, internal }) => shown || internal)
      .filter(Boolean)
      .join(', ');
    if (groups.length === 0 || flags & FLAGS.startsGroup) groups.push([]);
    groups[groups.length - 1].push(
      typeof query === 'string'
        ? unsupported(`The condition on "${label}" was not carried over: ${query}.`)
        : flags & FLAGS.negates
          ? { not: query }
          : query,
    );
  }
  const query = groups.length ? anyOf(groups.map(allOf)) : EVERYTHING;
  const locator = search.textOf('locator');
  if (locator === '/' || (locator === '' && (search.attributes.mode ?? 'all') === 'all')) return query;
  return { all: [query, unsupported('It searches only within some items of a Navisworks file.')] };
}
