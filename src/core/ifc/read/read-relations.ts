/** How elements stand to one another. `rowOf` maps an entity id to its element. */
import {
  IFCPORT,
  IFCRELAGGREGATES,
  IFCRELCONNECTSPORTS,
  IFCRELCONNECTSPORTTOELEMENT,
  IFCRELCONTAINEDINSPATIALSTRUCTURE,
  IFCRELCOVERSBLDGELEMENTS,
  IFCRELFILLSELEMENT,
  IFCRELNESTS,
  IFCRELVOIDSELEMENT,
} from 'web-ifc';
import { addTo, packLists } from '../../base/collections';
import type { Elements } from '../../model/model';
import type { StepFile } from '../step/step-file';

type Relations = Pick<Elements, 'parent' | 'host' | 'connected' | 'covered'>;

/** Every pair of ids that relations of one type hold at two positions. */
export function* relatedIds(file: StepFile, type: number, first: number, second: number): Generator<[number, number]> {
  for (const relation of file.all(type)) {
    const others = relation.ids(second);
    for (const one of relation.ids(first)) for (const other of others) yield [one, other];
  }
}

export function readRelations(file: StepFile, rowOf: Map<number, number>): Relations {
  const count = rowOf.size;
  function* rows(pairs: Iterable<[number | undefined, number | undefined]>): Generator<[number, number]> {
    for (const pair of pairs) {
      const [one, other] = pair.map((id) => rowOf.get(id ?? -1));
      if (one !== undefined && other !== undefined && one !== other) yield [one, other];
    }
  }
  const related = (type: number, first = 4, second = 5) => rows(relatedIds(file, type, first, second));

  const host = new Int32Array(count).fill(-1);
  for (const [element, opening] of related(IFCRELVOIDSELEMENT)) host[opening] = element;
  for (const [opening, filling] of related(IFCRELFILLSELEMENT)) host[filling] = host[opening];

  const parent = new Int32Array(count).fill(-1);
  function adopt(whole: number, part: number): void {
    let ancestor = whole;
    while (ancestor >= 0 && ancestor !== part) ancestor = parent[ancestor];
    if (ancestor < 0) parent[part] = whole;
  }
  for (const [container, element] of related(IFCRELCONTAINEDINSPATIALSTRUCTURE, 5, 4)) adopt(container, element);
  for (const [whole, part] of [...related(IFCRELNESTS), ...related(IFCRELAGGREGATES)]) adopt(whole, part);
  host.forEach((element, row) => {
    if (element >= 0 && parent[row] < 0 && parent[element] >= 0) adopt(parent[element], row);
  });

  const connected = new Map<number, number[]>();
  for (const [one, other] of rows(connectedIds(file))) {
    addTo(connected, one, other);
    addTo(connected, other, one);
  }
  const covered = new Map<number, number[]>();
  for (const [element, covering] of related(IFCRELCOVERSBLDGELEMENTS)) addTo(covered, covering, element);

  return {
    parent,
    host,
    connected: packLists(count, (row) => connected.get(row)),
    covered: packLists(count, (row) => covered.get(row)),
  };
}

function* connectedIds(file: StepFile): Generator<[number | undefined, number | undefined]> {
  const ports = new Set(file.idsOf(IFCPORT));
  const ownerOf = new Map(relatedIds(file, IFCRELCONNECTSPORTTOELEMENT, 4, 5));
  for (const [owner, nested] of relatedIds(file, IFCRELNESTS, 4, 5)) if (ports.has(nested)) ownerOf.set(nested, owner);
  for (const [one, other] of relatedIds(file, IFCRELCONNECTSPORTS, 4, 5)) yield [ownerOf.get(one), ownerOf.get(other)];
}
