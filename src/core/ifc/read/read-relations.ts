/** How elements stand to one another. `rowOf` maps an entity id to its element. */
import { addTo, packLists } from '../../base/collections';
import type { Elements } from '../../model/model';
import { VOIDING } from '../data/voiding';
import type { Link } from '../step/entity';
import { StepFile } from '../step/step-file';

type Relations = Pick<Elements, 'parent' | 'host' | 'connected' | 'covered'>;

/** Each leads from the whole, the host or the container. */
const FILLING: Link = ['IfcRelFillsElement', 'RelatingOpeningElement', 'RelatedBuildingElement'];
const CONTAINING: Link = ['IfcRelContainedInSpatialStructure', 'RelatingStructure', 'RelatedElements'];
const NESTING: Link = ['IfcRelNests', 'RelatingObject', 'RelatedObjects'];
const AGGREGATING: Link = ['IfcRelAggregates', 'RelatingObject', 'RelatedObjects'];
const COVERING: Link = ['IfcRelCoversBldgElements', 'RelatingBuildingElement', 'RelatedCoverings'];
const PORT_TO_OWNER: Link = ['IfcRelConnectsPortToElement', 'RelatingPort', 'RelatedElement'];
const PORT_TO_PORT: Link = ['IfcRelConnectsPorts', 'RelatingPort', 'RelatedPort'];

function* relatedIds(file: StepFile, link: Link): Generator<[number, number]> {
  for (const [one, others] of file.indexOf(link)) for (const other of others) yield [one, other];
}

export function readRelations(file: StepFile, rowOf: Map<number, number>): Relations {
  const count = rowOf.size;
  function* rows(pairs: Iterable<[number | undefined, number | undefined]>): Generator<[number, number]> {
    for (const pair of pairs) {
      const [one, other] = pair.map((id) => rowOf.get(id ?? -1));
      if (one !== undefined && other !== undefined && one !== other) yield [one, other];
    }
  }
  const related = (link: Link) => rows(relatedIds(file, link));

  const host = new Int32Array(count).fill(-1);
  for (const [element, opening] of related(VOIDING)) host[opening] = element;
  for (const [opening, filling] of related(FILLING)) host[filling] = host[opening];

  const parent = new Int32Array(count).fill(-1);
  function adopt(whole: number, part: number): void {
    let ancestor = whole;
    while (ancestor >= 0 && ancestor !== part) ancestor = parent[ancestor];
    if (ancestor < 0) parent[part] = whole;
  }
  for (const [container, element] of related(CONTAINING)) adopt(container, element);
  for (const [whole, part] of [...related(NESTING), ...related(AGGREGATING)]) adopt(whole, part);
  host.forEach((element, row) => {
    if (element >= 0 && parent[row] < 0 && parent[element] >= 0) adopt(parent[element], row);
  });

  const connected = new Map<number, number[]>();
  for (const [one, other] of rows(connectedIds(file))) {
    addTo(connected, one, other);
    addTo(connected, other, one);
  }
  const covered = new Map<number, number[]>();
  for (const [element, covering] of related(COVERING)) addTo(covered, covering, element);

  return {
    parent,
    host,
    connected: packLists(count, (row) => connected.get(row)),
    covered: packLists(count, (row) => covered.get(row)),
  };
}

function* connectedIds(file: StepFile): Generator<[number | undefined, number | undefined]> {
  const ports = new Set(file.idsOf('IfcPort'));
  const ownerOf = new Map(relatedIds(file, PORT_TO_OWNER));
  for (const [owner, nested] of relatedIds(file, NESTING)) if (ports.has(nested)) ownerOf.set(nested, owner);
  for (const [one, other] of relatedIds(file, PORT_TO_PORT)) yield [ownerOf.get(one), ownerOf.get(other)];
}
