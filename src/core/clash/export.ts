/** Clashes as the JSON and CSV described in docs/command.md. */
import { writeCsv } from '../csv';
import { elementJson } from '../federation/element-ref';
import type { Federation } from '../federation/federation';
import { levelAt } from '../federation/levels';
import type { Vec3 } from '../geometry/vector';
import { toMillimetres } from '../units';
import type { Clash } from './clash';

const pointJson = (point: Vec3): number[] => point.map((metres) => Math.round(metres * 1e4) / 1e4 || 0);

export function clashJson(federation: Federation, clash: Clash, testName: string) {
  const size = toMillimetres(clash.size);
  return {
    id: clash.id,
    test: testName,
    title: clash.title,
    a: elementJson(clash.elements[0]),
    b: elementJson(clash.elements[1]),
    kind: clash.kind,
    ...(clash.ends ? { gapMm: size, ends: clash.ends.map(pointJson) } : { depthMm: size }),
    point: pointJson(clash.point),
    storey: levelAt(federation, clash.point[2])?.name ?? '',
    approximate: clash.approximate,
    status: 'new',
  };
}

export type ClashJson = ReturnType<typeof clashJson>;

export function clashesToCsv(clashes: ClashJson[]): string {
  const ofSide = (side: string) => ['model', 'GlobalId', 'class', 'name'].map((field) => `${side} ${field}`);
  return writeCsv(
    [
      'Id',
      'Test',
      'Title',
      'Kind',
      'Depth (mm)',
      'Gap (mm)',
      'Status',
      'Storey',
      ...ofSide('A'),
      ...ofSide('B'),
      'X (m)',
      'Y (m)',
      'Z (m)',
      'Approximate',
    ],
    clashes.map((clash) => [
      clash.id,
      clash.test,
      clash.title,
      clash.kind,
      'depthMm' in clash ? clash.depthMm : '',
      'gapMm' in clash ? clash.gapMm : '',
      clash.status,
      clash.storey,
      ...[clash.a, clash.b].flatMap((side) => [side.model, side.guid, side.class, side.name]),
      ...clash.point,
      clash.approximate ? 'yes' : 'no',
    ]),
  );
}
