/** The classification codes in the open models, as a tree for each system. */
import { getOrCreate, maxBy, range } from '../../base/collections';
import { mapInSteps, type Steps } from '../../base/steps';
import { compareText } from '../../base/text';
import { classificationsOf, classOf, wholesOf } from '../../model/element';
import { ElementSet } from '../../model/federation/element-set';
import { elementId, type ElementId, type Federation } from '../../model/federation/federation';
import { hasShape } from '../../model/shapes';
import type { CodeEntry, CodeTable } from './code-table';

export interface CodeNode {
  key: string;
  kind: 'system' | 'code' | 'unlisted' | 'unclassified';
  code: string;
  name: string;
  /** Its own and its children's. */
  elements: ElementId[];
  children: CodeNode[];
}

interface Usage {
  code: string;
  name: string;
  elements: ElementId[];
}

export interface CodeUsage {
  /** By system, and then by `keyOfCode`. */
  systems: Map<string, Map<string, Usage>>;
  unclassified: ElementId[];
}

const keyOfCode = (code: string): string => code.trim().toLowerCase();

export const nameOfSystem = (system: string): string => system || 'Unnamed system';

/** A part with no code of its own has that of its whole, as in a query. */
export function* findCodes({ members }: Federation): Steps<CodeUsage> {
  const usage: CodeUsage = { systems: new Map(), unclassified: [] };
  for (const { id, model } of members) {
    const codesOf = (row: number) => classificationsOf(model, row).filter(({ code, name }) => code || name);
    yield* mapInSteps(range(model.elements.count), (row) => {
      if (!hasShape(model.shapes, row)) return;
      const codes = [row, ...wholesOf(model, row)].map(codesOf).find(({ length }) => length) ?? [];
      if (codes.length === 0 && classOf(model, row).role === 'physical') usage.unclassified.push(elementId(id, row));
      for (const { system, code, name } of codes) {
        const own = getOrCreate(usage.systems, system, () => new Map<string, Usage>());
        const fresh = () => ({ code: code || name, name: code && name, elements: [] });
        getOrCreate(own, keyOfCode(code || name), fresh).elements.push(elementId(id, row));
      }
    });
  }
  return usage;
}

/** The system that has most codes in the table. */
export function likeliestSystem({ systems }: CodeUsage, entries: CodeEntry[]): string {
  const listed = new Set(entries.map(({ code }) => keyOfCode(code)));
  return maxBy(systems, ([, codes]) => [...codes.keys()].filter((key) => listed.has(key)).length)?.[0] ?? '';
}

const nodeOf = (key: string, kind: CodeNode['kind'], name: string, children: CodeNode[], own?: Usage): CodeNode => ({
  ...{ key, kind, name, children, code: own?.code ?? '' },
  elements: [...new ElementSet(own?.elements ?? [], ...children.map(({ elements }) => elements))],
});

/** Nests items that come in order. Branches that no element uses are left out. */
function nest<Item extends Usage>(
  items: Item[],
  holds: (parent: Item, item: Item) => boolean,
  prefix: string,
): CodeNode[] {
  let next = 0;
  function childrenOf(parent: Item | undefined): CodeNode[] {
    const nodes: CodeNode[] = [];
    while (next < items.length && (!parent || holds(parent, items[next]))) {
      const [key, item] = [`${prefix}/${next}`, items[next++]];
      nodes.push(nodeOf(key, 'code', item.name, childrenOf(item), item));
    }
    return nodes.filter(({ elements }) => elements.length > 0);
  }
  return childrenOf(undefined);
}

/** With no table, a code belongs to one that it starts with. */
function nestByPrefix(usages: Usage[], prefix: string): CodeNode[] {
  const ordered = usages.toSorted((p, q) => (keyOfCode(p.code) < keyOfCode(q.code) ? -1 : 1));
  return nest(ordered, (parent, { code }) => keyOfCode(code).startsWith(keyOfCode(parent.code)), prefix);
}

function nestByTable(codes: Map<string, Usage>, { entries }: CodeTable, prefix: string): CodeNode[] {
  const unlisted = new Map(codes);
  const items = entries.map(({ code, description, rank }) => {
    const elements = unlisted.get(keyOfCode(code))?.elements ?? [];
    unlisted.delete(keyOfCode(code));
    return { code, name: description, rank, elements };
  });
  const strays = nestByPrefix([...unlisted.values()], `${prefix}/unlisted`);
  return [
    ...(strays.length ? [nodeOf(`${prefix}/unlisted`, 'unlisted', 'Not in the table', strays)] : []),
    ...nest(items, (parent, { rank }) => rank > parent.rank, `${prefix}/table`),
  ];
}

export function codeTree({ systems, unclassified }: CodeUsage, table: CodeTable | undefined): CodeNode[] {
  const roots = [...systems]
    .sort(([p], [q]) => compareText(p, q))
    .map(([system, codes]) => {
      const key = `system ${system}`;
      const children =
        table?.system === system ? nestByTable(codes, table, key) : nestByPrefix([...codes.values()], key);
      return nodeOf(key, 'system', nameOfSystem(system), children);
    });
  const rest = { code: '', name: '', elements: unclassified };
  return unclassified.length ? [...roots, nodeOf('unclassified', 'unclassified', 'Unclassified', [], rest)] : roots;
}

/** The codes of a branch, its own first. */
export const codesUnder = ({ code, children }: CodeNode): string[] => [
  ...(code ? [code] : []),
  ...children.flatMap(codesUnder),
];

/** The rows on show: those of open branches, or with a search, those that match and what leads to them. */
export function listCodes(
  nodes: CodeNode[],
  isOpen: (node: CodeNode) => boolean,
  search: string,
  depth = 0,
): { node: CodeNode; depth: number }[] {
  return nodes.flatMap((node) => {
    const below = search || isOpen(node) ? listCodes(node.children, isOpen, search, depth + 1) : [];
    const matches = `${node.code} ${node.name}`.toLowerCase().includes(search.toLowerCase());
    return matches || below.length ? [{ node, depth }, ...below] : [];
  });
}
