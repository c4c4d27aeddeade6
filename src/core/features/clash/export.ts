/** Clashes as the JSON and CSV described in docs/command.md. */
import { gridOfTable, writeTable, type TableColumn } from '../../base/files/csv';
import { toMillimetres } from '../../base/units';
import type { Advice } from '../../findings/agenda';
import { statusOf, type Decisions } from '../../findings/decision';
import type { Group } from '../../findings/grouping';
import { pointJson } from '../../geometry/point-json';
import { doubtJson, doubtsAbout } from '../../model/federation/doubts';
import { elementJson } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { gridAt } from '../../building/places/grids';
import { levelAt } from '../../building/places/levels';
import type { Clash } from './clash';

export interface Listing {
  federation: Federation;
  decisions: Decisions;
  testName: string;
  groups?: Group[];
}

const adviceJson = ({ verdict, reason, priority, moves, isOverruled, row }: Advice) => ({
  ...{ verdict, reason, priority },
  moves: moves === undefined ? null : (['a', 'b'] as const)[moves],
  overruled: isOverruled || undefined,
  row: row.id,
});

export function clashesJson(clashes: readonly Clash[], { federation, decisions, testName, groups = [] }: Listing) {
  const groupNames = new Map<string, string>();
  for (const outer of groups) {
    for (const group of outer.groups ?? [outer]) {
      for (const { id } of group.findings)
        groupNames.set(id, group === outer ? outer.name : `${outer.name} / ${group.name}`);
    }
  }
  return clashes.map((clash) => {
    const { id, title, elements, kind, point, approximate, remark } = clash;
    const { status: decided, approvedSeverity, assignee, priority, note } = decisions.get(id) ?? {};
    const status = statusOf(clash, decisions);
    const doubts = doubtsAbout(federation, elements);
    const size = toMillimetres(clash.size);
    return {
      ...{ id, test: testName, title, a: elementJson(elements[0]), b: elementJson(elements[1]), kind },
      depthMm: kind === 'clearance' ? undefined : size,
      gapMm: kind === 'clearance' ? size : undefined,
      toleranceMm: clash.toleranceMm,
      space: clash.space && {
        of: (['a', 'b'] as const)[clash.space.of],
        depthMm: toMillimetres(clash.space.depth),
        zone: clash.space.zone,
      },
      ends: clash.ends?.map(pointJson),
      point: pointJson(point),
      storey: levelAt(federation, point)?.name,
      grid: gridAt(federation, point),
      ...{ approximate, status, remark, assignee, priority, note },
      provisional: clash.isProvisional,
      doubtful: doubts.length ? doubts.map(doubtJson) : undefined,
      decided: status === 'not-retested' && (decided === 'reviewed' || decided === 'approved') ? decided : undefined,
      approvedMm: approvedSeverity,
      group: groupNames.get(id),
      triage: clash.advice && adviceJson(clash.advice),
    };
  });
}

export type ClashJson = ReturnType<typeof clashesJson>[number];

export interface GroupJson {
  name: string;
  element?: ReturnType<typeof elementJson>;
  clashes: string[];
  groups?: GroupJson[];
}

export const groupJson = ({ name, element, findings, groups }: Group): GroupJson => ({
  name,
  element: element && elementJson(element),
  clashes: findings.map(({ id }) => id),
  groups: groups?.map(groupJson),
});

const sideColumns = (side: 'a' | 'b') =>
  Object.entries({ model: 'model', GlobalId: 'guid', class: 'class', name: 'name' } as const).map(
    ([heading, field]) => [`${side.toUpperCase()} ${heading}`, (clash: ClashJson) => clash[side][field]] as const,
  );

const COLUMNS: TableColumn<ClashJson>[] = [
  ['Id', (clash) => clash.id],
  ['Test', (clash) => clash.test],
  ['Group', (clash) => clash.group],
  ['Title', (clash) => clash.title],
  ['Kind', (clash) => clash.kind],
  ['Depth (mm)', (clash) => clash.depthMm ?? clash.space?.depthMm],
  ['Gap (mm)', (clash) => clash.gapMm],
  ['Status', (clash) => clash.status],
  ['Assignee', (clash) => clash.assignee],
  ['Priority', (clash) => clash.priority],
  ['Note', (clash) => clash.note],
  ['Storey', (clash) => clash.storey],
  ['Grid', (clash) => clash.grid],
  ...sideColumns('a'),
  ...sideColumns('b'),
  ['X (m)', (clash) => clash.point[0]],
  ['Y (m)', (clash) => clash.point[1]],
  ['Z (m)', (clash) => clash.point[2]],
  ['Approximate', (clash) => (clash.approximate ? 'yes' : 'no')],
  ['Doubt', (clash) => clash.doubtful?.map(({ name, why }) => `${name}: ${why}`).join(' ')],
  ['Verdict', (clash) => clash.triage?.verdict],
  ['Reason', (clash) => clash.triage?.reason],
  ['Moves', (clash) => clash.triage?.moves?.toUpperCase()],
];

export const clashesToCsv = (clashes: ClashJson[]): string => writeTable(COLUMNS, clashes);

export const clashesToGrid = (clashes: ClashJson[]) => gridOfTable(COLUMNS, clashes);
