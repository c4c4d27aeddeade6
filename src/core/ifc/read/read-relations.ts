/** How elements stand to one another. */
import { addTo, packLists } from '../../base/collections';
import type { Elements } from '../../model/model';
import { AGGREGATING, FILLING, NESTING, VOIDING } from '../data/parts';
import type { Link } from '../step/entity';
import { StepFile } from '../step/step-file';

type Relations = Pick<Elements, 'parent' | 'host' | 'connected' | 'covered'>;

/** Each leads from the container, the covered element or the first port. */
const CONTAINING: Link = ['IfcRelContainedInSpatialStructure', 'RelatingStructure', 'RelatedElements'];
const COVERING: Link = ['IfcRelCoversBldgElements', 'RelatingBuildingElement', 'RelatedCoverings'];
const PORT_TO_OWNER: Link = ['IfcRelConnectsPortToElement', 'RelatingPort', 'RelatedElement'];
const PORT_TO_PORT: Link = ['IfcRelConnectsPorts', 'RelatingPort', 'RelatedPort'];

/** `ids` has the entity of each row. */
export function readRelations(file: StepFile, ids: readonly number[]): Relations {
  const count = ids.length;
  const rowByPlace = new Int32Array(file.statementCount).fill(-1);
  ids.forEach((id, row) => (rowByPlace[file.placeOf(id)] = row));
  const rowOf = (id: number): number => rowByPlace[file.placeOf(id)] ?? -1;
  function forPairs(link: Link, visit: (one: number, other: number) => void): void {
    file.forLinks(link, (sources, targets) => {
      for (const source of sources) for (const target of targets) visit(source, target);
    });
  }
  const asRows = (visit: (one: number, other: number) => void) => (one: number, other: number) => {
    if (rowOf(one) >= 0 && rowOf(other) >= 0 && one !== other) visit(rowOf(one), rowOf(other));
  };

  const host = new Int32Array(count).fill(-1);
  forPairs(
    VOIDING,
    asRows((element, opening) => (host[opening] = element)),
  );
  forPairs(
    FILLING,
    asRows((opening, filling) => (host[filling] = host[opening])),
  );

  const parent = new Int32Array(count).fill(-1);
  function adopt(whole: number, part: number): void {
    let ancestor = whole;
    while (ancestor >= 0 && ancestor !== part) ancestor = parent[ancestor];
    if (ancestor < 0) parent[part] = whole;
  }
  const adoptIds = asRows(adopt);
  /** By the place of a port: the row that has it. */
  const owners = new Int32Array(file.statementCount).fill(-1);
  forPairs(PORT_TO_OWNER, (port, owner) => (owners[file.placeOf(port)] = rowOf(owner)));
  forPairs(CONTAINING, adoptIds);
  forPairs(NESTING, (whole, part) => {
    if (file.classOf(part)?.isA('IfcPort')) owners[file.placeOf(part)] = rowOf(whole);
    else adoptIds(whole, part);
  });
  forPairs(AGGREGATING, adoptIds);
  host.forEach((element, row) => {
    if (element >= 0 && parent[row] < 0 && parent[element] >= 0) adopt(parent[element], row);
  });

  const connected = new Map<number, number[]>();
  forPairs(PORT_TO_PORT, (port, otherPort) => {
    const one = owners[file.placeOf(port)];
    const other = owners[file.placeOf(otherPort)];
    if (!(one >= 0 && other >= 0) || one === other) return;
    addTo(connected, one, other);
    addTo(connected, other, one);
  });
  const covered = new Map<number, number[]>();
  forPairs(
    COVERING,
    asRows((element, covering) => addTo(covered, covering, element)),
  );

  return {
    parent,
    host,
    connected: packLists(count, (row) => connected.get(row)),
    covered: packLists(count, (row) => covered.get(row)),
  };
}
