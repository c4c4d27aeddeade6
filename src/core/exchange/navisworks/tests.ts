/** From Navisworks' clash tests to Plenum's. */
import type { XmlNode } from '../../base/files/xml-reader';
import { hashText } from '../../base/hash';
import type { Omission } from '../../base/omissions';
import { unusedName } from '../../base/text';
import { parseNumber } from '../../base/units';
import { DEFAULT_TEST, type ClashTest, type IgnoreRule } from '../../features/clash/clash-test';
import {
  EVERYTHING,
  is,
  modelNamed,
  unsupported,
  unsupportedIn,
  withNamed,
  type Query,
  type SelectionSet,
} from '../../query/query';
import { setsNamed, whyUnusable } from '../../query/select';
import type { NavisworksFile } from './read-navisworks';

const TYPES = new Map<string, ClashTest['type']>(
  Object.entries({ hard: 'hard', hard_conservative: 'hard', clearance: 'clearance', duplicate: 'duplicates' } as const),
);
const SET_TREE = 'lcop_selection_set_tree';

/** It holds the place of a set that a test names, until that is imported. */
const AWAITED = 'Its search is in another file, which has not been imported.';

const isAwaited = ({ query }: SelectionSet): boolean => unsupportedIn(query).includes(AWAITED);

/** Names lose the spaces at their ends as they are read, and a path keeps them. A name may hold a slash too. */
const withoutEdges = (path: string): string => path.replace(/\s*\/\s*/g, '/');

/** The set or folder that a path means, by the name that it has here. */
function nameAt(path: string, sets: readonly SelectionSet[]): string | undefined {
  if (setsNamed(sets, path).length) return path;
  return sets
    .flatMap(({ name, folder = [] }) => [name, ...folder.map((_, depth) => folder.slice(0, depth + 1).join('/'))])
    .find((name) => withoutEdges(name) === withoutEdges(path));
}

/** `nameFor` gives the name of the set at a path. */
function sideOf(selection: XmlNode, nameFor: (path: string) => string): Query {
  const locators = selection.all('locator').flatMap(({ text }) => text.trim().split(/;(?=\s*(?:lcop_|\/))/));
  const queries = locators.map((written): Query => {
    const locator = written.trim();
    if (locator === '/') return EVERYTHING;
    if (/^\/?[^/]+\.(nw[cd]|rvt|ifc|dwg)$/i.test(locator)) return modelNamed(locator);
    if (!locator.startsWith(`${SET_TREE}/`)) return unsupported('A side names items of a Navisworks file, and no set.');
    return is('set', nameFor(locator.slice(SET_TREE.length + 1)));
  });
  return queries.length === 1 ? queries[0] : queries.length ? { any: queries } : unsupported('A side is empty.');
}

/** A rule names a set by its folders and its name, with nothing that shows between them. */
const squashed = (name: string): string => name.replace(/[\p{Cc}\uFFFD/\s]|->/gu, '');

/** Text says why it was not carried over. Null is for what the test says in another way. */
function ruleOf(node: XmlNode, sets: readonly SelectionSet[]): IgnoreRule | string | null {
  const { creator = '', name = '', enabled } = node.attributes;
  if (/ignore_same_(file|group|composite\w*)$/i.test(creator)) return null;
  if (/coincident_snap_points$/i.test(creator))
    return 'Plenum has no snap points. Its own rule ignores services that are joined by ports.';
  if (!/Ignore(Same|Spec)SelectionSets?Plugin$/i.test(creator)) return 'Plenum has no rule of this kind.';
  const named = node
    .all('ruleparams', 'ruleparam', 'value', 'data', 'name')
    .map(({ attributes, text }) =>
      sets.find((set) => [attributes.internal ?? '', text].map(squashed).includes(squashed(set.name))),
    );
  const [a, b = a] = named.flatMap((set) => (set && !whyUnusable(set.query, sets) ? [is('set', set.name)] : []));
  if (!a || named.some((set) => !set || whyUnusable(set.query, sets)))
    return 'It needs a set that is missing or marked. Import the sets, and then the tests again.';
  return { kind: 'queries', name: name.trim() || 'Rule', a, b, enabled: enabled !== '0' };
}

export interface Imported {
  /** All of them: those that there were, with the files' in the place of any of the same name. */
  sets: SelectionSet[];
  tests: ClashTest[];
  omissions: Omission[];
}

export function importSetUp(files: readonly NavisworksFile[], known: readonly SelectionSet[]): Imported {
  const all = files.reduce((sets, file) => withNamed(sets, file.sets), known);
  const arrived = all.filter((set) => !isAwaited(set));
  // What was awaited may have turned out to be a folder, or to be spelt with other spaces.
  const sets = all.flatMap((set): SelectionSet[] => {
    const name = isAwaited(set) ? nameAt(set.name, arrived) : undefined;
    return name === undefined ? [set] : name === set.name ? [] : [{ ...set, query: is('set', name) }];
  });
  const [tests, omissions]: [ClashTest[], Omission[]] = [[], files.flatMap((file) => file.omissions)];
  function nameFor(path: string): string {
    const found = nameAt(path, sets);
    if (found !== undefined) return found;
    // A slash with a space on both sides is likelier part of a name.
    const name = path.replace(/\s+\/(?!\s)|(?<!\s)\/\s+/g, '/');
    const folder = name.split('/').slice(0, -1);
    sets.push({ name, ...(folder.length > 0 && { folder }), query: unsupported(AWAITED) });
    return name;
  }

  for (const { node, metres } of files.flatMap((file) => file.tests)) {
    const name = unusedName(
      node.attributes.name?.trim() || 'Navisworks test',
      tests.map((test) => test.name),
    );
    const omit = (why: string, what = name) => void omissions.push({ what, why });
    const [left, right] = ['left', 'right'].map((side) => node.first(side, 'clashselection'));
    const { test_type: kind = 'hard', tolerance = '0' } = node.attributes;
    const [type, size] = [TYPES.get(kind), parseNumber(tolerance)];
    const looksWithin = (side: XmlNode | undefined) => side?.attributes.selfintersect === '1';
    if (!left || (!right && !looksWithin(left))) {
      omit(
        'The file does not say what the test and its rules apply to. Export the tests themselves, from Clash Detective.',
      );
      continue;
    }
    const sizeMm = +(1000 * (size ?? NaN) * (metres ?? 1)).toFixed(2);
    if (!type || !(sizeMm >= 0 && sizeMm < Infinity)) {
      omit(type ? 'Its tolerance is no length.' : `Plenum has no test of the type "${kind}".`);
      continue;
    }
    if (!metres && sizeMm) omit('The file names no unit, so the tolerance was read in metres.');

    const [a, b] = [left, right ?? left].map((side) => sideOf(side, nameFor));
    const rules = node.all('rules', 'rule');
    const isOn = (pattern: RegExp) =>
      rules.some(({ attributes }) => pattern.test(attributes.creator ?? '') && attributes.enabled !== '0');
    const ignore = rules.flatMap((rule) => {
      const own = ruleOf(rule, sets);
      if (typeof own === 'string' && rule.attributes.enabled !== '0')
        omit(own, `${name}: the rule "${rule.attributes.name ?? ''}"`);
      return own && typeof own === 'object' ? [own] : [];
    });
    const test: ClashTest = {
      ...DEFAULT_TEST,
      ...{ id: `navisworks:${hashText(name)}`, name, type },
      ...(type === 'clearance' ? { gapMm: sizeMm, spaces: false } : { toleranceMm: sizeMm }),
      a: right && looksWithin(right) ? { any: [a, b] } : a,
      b: right && looksWithin(left) ? { any: [b, a] } : b,
      scope: isOn(/ignore_same_file$/i) ? 'between' : 'all',
      ignore: [...DEFAULT_TEST.ignore, ...ignore],
    };
    const fault = whyUnusable({ all: [a, b] }, sets);
    if (fault) omit(`${fault} The test is kept, and runs once that is mended.`);
    tests.push(test);
  }
  return { sets, tests, omissions };
}
