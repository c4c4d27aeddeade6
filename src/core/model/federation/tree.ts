/** The spatial tree, as the flat list of rows that are open. */
import { getOrCreate, groupBy, memoize } from '../../base/collections';
import { capitalize, compareText } from '../../base/text';
import { ancestorsOf, childrenOf, classOf, labelOf, nounOf } from '../element';
import type { Model } from '../model';
import { elementId, type ElementId, type Federation, type Located, type Member } from './federation';

export interface TreeNode {
  key: string;
  kind: 'company' | 'model' | 'place' | 'group' | 'element';
  /** Of a company, its first. */
  member: Member;
  /** A company's models. */
  members?: Member[];
  depth: number;
  label: string;
  /** The model's rows that it stands for, without their parts. */
  rows: number[];
  hasChildren: boolean;
}

const isPlace = (model: Model, row: number): boolean =>
  classOf(model, row).role === 'spatial' || classOf(model, row).name === 'IfcSite';

const isProject = (model: Model, row: number): boolean => classOf(model, row).name === 'IfcProject';

export const elementKey = (member: Member, row: number): string => `${member.id}/${row}`;
/** `parent` is -1 directly under the model. */
const groupKey = (member: Member, parent: number, noun: string): string => `${member.id}/${parent}/${noun}`;

export function elementNode(member: Member, row: number, depth: number): TreeNode {
  const { model } = member;
  const kind = isPlace(model, row) ? 'place' : 'element';
  const hasChildren = childrenOf(model, row).length > 0;
  return { key: elementKey(member, row), kind, member, depth, label: labelOf(model, row), rows: [row], hasChildren };
}

/** The model's own row stands for the project, and also holds what the file puts nowhere. */
function topRowsOf(model: Model): number[] {
  const rows: number[] = [];
  model.elements.parent.forEach((parent, row) => {
    const isTop = parent < 0 ? !isProject(model, row) : isProject(model, parent);
    if (isTop) rows.push(row);
  });
  return rows;
}

function listChildren({ kind, member, members, depth, rows }: TreeNode): TreeNode[] {
  if (members) return members.map((one) => modelNode(one, 1));
  const { model } = member;
  const byLabel = (p: TreeNode, q: TreeNode) => compareText(p.label, q.label);
  const nodesOf = (some: number[]) => some.map((row) => elementNode(member, row, depth + 1)).sort(byLabel);
  if (kind === 'group') return nodesOf(rows);
  const children = kind === 'model' ? rows : childrenOf(model, rows[0]);
  if (kind === 'element') return nodesOf(children);

  const heightOf = ({ rows }: TreeNode) => model.storeys.findIndex(({ element }) => element === rows[0]);
  const places = nodesOf(children.filter((row) => isPlace(model, row))).sort((p, q) => heightOf(q) - heightOf(p));
  const contents = children.filter((row) => !isPlace(model, row));
  const groups = Array.from(
    groupBy(contents, (row) => nounOf(model, row)),
    ([noun, own]): TreeNode => ({
      key: groupKey(member, kind === 'model' ? -1 : rows[0], noun),
      ...{ kind: 'group', member, depth: depth + 1, label: capitalize(noun), rows: own, hasChildren: true },
    }),
  );
  return [...places, ...groups.sort(byLabel)];
}

const knownChildren = new WeakMap<TreeNode, TreeNode[]>();

const childNodesOf = (node: TreeNode): TreeNode[] => getOrCreate(knownChildren, node, () => listChildren(node));

function modelNode(member: Member, depth: number): TreeNode {
  const rows = topRowsOf(member.model);
  return { key: `${member.id}`, kind: 'model', member, depth, label: member.name, rows, hasChildren: rows.length > 0 };
}

const companyKey = ({ company }: Member): string => `company ${company}`;

/** Models are gathered by company where that tells something: there are several companies, and one with a name of its own has several models. */
const topNodesOf = memoize(({ members }: Federation): TreeNode[] => {
  const companies = [...groupBy(members, companyKey)];
  const isTelling =
    companies.length > 1 && companies.some(([, own]) => own.length > 1 && own[0].company !== own[0].trade);
  if (!isTelling) return members.map((member) => modelNode(member, 0));
  return companies
    .map(([key, own]): TreeNode => ({
      key,
      kind: 'company',
      member: own[0],
      members: own,
      depth: 0,
      label: own[0].company,
      rows: [],
      hasChildren: true,
    }))
    .sort((p, q) => compareText(p.label, q.label));
});

/** With up to this many models, all are in view from the start. */
const FEW_MODELS = 12;

/** `toggled` has the keys of the nodes that are not as they started. */
export const isNodeOpen = ({ members }: Federation, { kind, key }: TreeNode, toggled: ReadonlySet<string>): boolean =>
  toggled.has(key) !== (kind === 'company' && members.length <= FEW_MODELS);

export function listTree(federation: Federation, toggled: ReadonlySet<string>): TreeNode[] {
  const list: TreeNode[] = [];
  function visit(node: TreeNode): void {
    list.push(node);
    if (isNodeOpen(federation, node, toggled)) childNodesOf(node).forEach(visit);
  }
  topNodesOf(federation).forEach(visit);
  return list;
}

/** `toggled`, changed so that the element is listed. */
export function revealing(federation: Federation, element: Located, toggled: ReadonlySet<string>): Set<string> {
  const keys = new Set([...toggled, ...keysAbove(element), companyKey(element.member)]);
  if (federation.members.length <= FEW_MODELS) keys.delete(companyKey(element.member));
  return keys;
}

/** A lone site or building opens with its parent, which saves a click on each. */
export function keysToOpen(node: TreeNode): string[] {
  const places = childNodesOf(node).filter(({ kind }) => kind === 'place');
  return [node.key, ...(places.length === 1 ? keysToOpen(places[0]) : [])];
}

/** The nodes that must be open for an element to be listed. */
export function keysAbove({ member, model, row }: Located): string[] {
  const line = [row, ...ancestorsOf(model, row).filter((ancestor) => !isProject(model, ancestor))];
  const groups = line.map((one, i) => groupKey(member, line.at(i + 1) ?? -1, nounOf(model, one)));
  return [`${member.id}`, ...line.slice(1).map((ancestor) => elementKey(member, ancestor)), ...groups];
}

export const idsOfNode = ({ member, rows }: TreeNode): ElementId[] => rows.map((row) => elementId(member.id, row));
