/** What the headings of a clash matrix stand for. */
import { getOrCreate, groupBy } from '../../base/collections';
import type { NamedSheet } from '../../base/files/sheets';
import type { Omission } from '../../base/omissions';
import { categoryNamed } from '../../building/sorts/revit-categories';
import { tradesNamedIn } from '../../model/federation/trade';
import { caveatOfCategory, queryOfCategory } from '../../query/category-query';
import { allOf, anyOf, is, modelNamed, unsupported, type Query, type SelectionSet } from '../../query/query';
import { shortNameOf } from '../../query/set-tree';

const isSame = (p: string, q: string): boolean => p.toLowerCase() === q.toLowerCase();

/** Revit exports a type as "Family:Type". */
const typeNamed = (name: string): Query => ({
  any: [is('type', name), { field: 'type', op: 'matches', value: `*:${name}` }],
});

/** A model, its code, and perhaps a company and a remark. */
const MOST_LIST_COLUMNS = 4;

/** From a sheet that lists models: the first other cell of each row that has the heading. */
function listedUnder(heading: string, sheets: readonly NamedSheet[]): { sheet: string; names: string[] } | undefined {
  const isHeading = ({ text }: { text: string }) => isSame(text, heading);
  for (const { name, cells } of sheets) {
    const rows = [...groupBy(cells, ({ row }) => row).values()];
    const names = rows.flatMap((row) => (row.some(isHeading) && row.find((cell) => !isHeading(cell))?.text) || []);
    if (names.length && rows.every(({ length }) => length <= MOST_LIST_COLUMNS)) return { sheet: name, names };
  }
  return undefined;
}

/** A side is one trade or one set. A heading that is neither becomes a set, so that it can be seen and edited once. */
export class MatrixSides {
  /** Those that are new. */
  readonly sets: SelectionSet[] = [];
  readonly omissions: Omission[] = [];
  private readonly sides = new Map<string, Query>();
  private readonly groups = new Map<string, Query>();

  /** `others` are the workbook's sheets that hold no matrix. */
  constructor(
    private readonly known: { sets: readonly SelectionSet[]; trades: string[] },
    private readonly others: readonly NamedSheet[],
  ) {}

  /** `path` has the outermost heading first. */
  sideOf(path: string[]): Query {
    const name = path.join('/');
    return getOrCreate(this.sides, name.toLowerCase(), () => {
      const known = this.tradeNamed(name) ?? this.setNamed(name, path.length === 1);
      if (known) return known;
      const query = allOf(
        path.map((heading, depth) =>
          depth
            ? this.inner(heading, path[depth - 1])
            : getOrCreate(this.groups, heading.toLowerCase(), () => this.outermost(heading)),
        ),
      );
      if ('field' in query && query.field === 'trade') return query;
      this.sets.push({ name, ...(path.length > 1 && { folder: path.slice(0, -1) }), query });
      return is('set', name);
    });
  }

  private tradeNamed(heading: string): Query | undefined {
    const trade = this.known.trades.find((name) => isSame(name, heading));
    return trade === undefined ? undefined : is('trade', trade);
  }

  private setNamed(heading: string, mayLackFolders = true): Query | undefined {
    const short = mayLackFolders ? this.known.sets.filter((set) => isSame(shortNameOf(set), heading)) : [];
    const set =
      [...this.known.sets, ...this.sets].find(({ name }) => isSame(name, heading)) ??
      (short.length === 1 ? short[0] : undefined);
    return set && is('set', set.name);
  }

  private category(heading: string): Query | undefined {
    const name = categoryNamed(heading);
    const why = name && caveatOfCategory(name);
    if (why) this.omissions.push({ what: heading, why });
    return name === undefined ? undefined : queryOfCategory(name);
  }

  private outermost(heading: string): Query {
    // "Mechanical" is a trade, and "Mechanical rooms" is not.
    const [trade] = /^\p{L}+$/u.test(heading) ? tradesNamedIn(heading) : [];
    const known =
      this.tradeNamed(heading) ?? this.setNamed(heading) ?? this.category(heading) ?? (trade && is('trade', trade));
    if (known) return known;
    const listed = listedUnder(heading, this.others);
    this.omissions.push({
      what: listed ? `${heading}: ${listed.names.join(', ')}` : heading,
      why: listed
        ? `It was taken for the models that the sheet "${listed.sheet}" lists for it, by their file names.`
        : 'No trade or single set has this name. It was taken for a trade: give that to a model.',
    });
    return listed ? anyOf(listed.names.map(modelNamed)) : is('trade', heading);
  }

  private inner(heading: string, outer: string): Query {
    // Types have such names as "Standard", so under a category no set is looked for.
    if (categoryNamed(outer) && !this.tradeNamed(outer)) return typeNamed(heading);
    const known = this.category(heading) ?? this.setNamed(heading);
    if (known) return known;
    this.sets.push({
      name: heading,
      query: unsupported('The clash matrix names it, but does not say which elements it holds.'),
    });
    this.omissions.push({
      what: heading,
      why: 'No set or Revit category has this name. A set was made and marked: say what it holds, and its tests can run.',
    });
    return is('set', heading);
  }
}
