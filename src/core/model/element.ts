/** Facts about one row of a model. */
import { getOrCreate, listAt, memoize, range, type Lists } from '../base/collections';
import { capitalize } from '../base/text';
import type { Classification, ElementClass, ElementType, Material, ModelAsRead, System } from './model';
import { hasShape } from './shapes';

export const classOf = (model: ModelAsRead, row: number): ElementClass => model.classes[model.elements.classIndex[row]];

export const isA = (model: ModelAsRead, row: number, className: string): boolean =>
  classOf(model, row).lineage.includes(className);

export const typeOf = (model: ModelAsRead, row: number): ElementType | undefined =>
  model.elements.typeIndex[row] < 0 ? undefined : model.types[model.elements.typeIndex[row]];

export const materialsOf = (model: ModelAsRead, row: number): Material[] =>
  listAt(model.elements.materials, row).map((index) => model.materials[index]);

export const classificationsOf = (model: ModelAsRead, row: number): Classification[] =>
  listAt(model.elements.classifications, row).map((index) => model.classifications[index]);

export const systemsOf = (model: ModelAsRead, row: number): System[] =>
  listAt(model.elements.systems, row).map((index) => model.systems[index]);

/** Nearest first. */
export function ancestorsOf({ elements }: ModelAsRead, row: number): number[] {
  const ancestors: number[] = [];
  for (let parent = elements.parent[row]; parent >= 0; parent = elements.parent[parent]) ancestors.push(parent);
  return ancestors;
}

/** The physical elements that this one is a part of, nearest first. */
export function wholesOf({ classes, elements: { parent, classIndex } }: ModelAsRead, row: number): number[] {
  const wholes: number[] = [];
  for (let one = parent[row]; one >= 0; one = parent[one])
    if (classes[classIndex[one]].role === 'physical') wholes.push(one);
  return wholes;
}

export const childListsOf = memoize(({ elements: { parent, count } }: ModelAsRead): Lists => {
  const start = new Uint32Array(count + 1);
  for (const whole of parent) if (whole >= 0) start[whole + 1]++;
  for (let row = 0; row < count; row++) start[row + 1] += start[row];
  const [items, next] = [new Uint32Array(start[count]), start.slice()];
  for (let row = 0; row < count; row++) if (parent[row] >= 0) items[next[parent[row]]++] = row;
  return { start, items };
});

export const childrenOf = (model: ModelAsRead, row: number): number[] => listAt(childListsOf(model), row);

/** The physical elements that have a shape of their own. */
export const solidRowsOf = memoize((model: ModelAsRead): readonly number[] =>
  range(model.elements.count).filter((row) => hasShape(model.shapes, row) && classOf(model, row).role === 'physical'),
);

/** The storey that the file puts it in. */
export function storeyOf(model: ModelAsRead, row: number): number | undefined {
  for (let one = row; one >= 0; one = model.elements.parent[one])
    if (classOf(model, one).name === 'IfcBuildingStorey') return one;
  return undefined;
}

const NOUNS = {
  IfcDuctSegment: 'duct',
  IfcPipeSegment: 'pipe',
  IfcCableSegment: 'cable',
  IfcCableCarrierSegment: 'cable tray',
  IfcCableCarrierFitting: 'cable tray fitting',
  IfcFlowSegment: 'service run',
  IfcFlowFitting: 'fitting',
  IfcFlowTerminal: 'terminal',
  IfcLightFixture: 'light',
  IfcSanitaryTerminal: 'sanitary fixture',
  IfcSpaceHeater: 'radiator',
  IfcFurnishingElement: 'furniture',
  IfcBuildingElementProxy: 'object',
  IfcBuildingElementPart: 'part',
  IfcElementAssembly: 'assembly',
  IfcDiscreteAccessory: 'accessory',
  IfcMechanicalFastener: 'fastener',
  IfcOpeningElement: 'opening',
  IfcBuildingStorey: 'storey',
};

const COVERING_NOUNS: Record<string, string | undefined> = {
  CEILING: 'ceiling',
  FLOORING: 'floor finish',
  CLADDING: 'cladding',
  ROOFING: 'roofing',
  INSULATION: 'insulation',
  WRAPPING: 'insulation',
};

const knownNouns = new Map(Object.entries(NOUNS));

/** "cable tray" for IfcCableCarrierSegment. */
export const nounOfClass = (className: string): string =>
  getOrCreate(knownNouns, className, () =>
    className
      .replace(/^Ifc|(Standard|Elemented)Case$/g, '')
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase(),
  );

/** What a coordinator would call it, in lower case. */
export function nounOf(model: ModelAsRead, row: number): string {
  const { lineage, role } = classOf(model, row);
  if (role === 'provision') return 'void provision';
  if (role === 'reservation' && lineage[0] !== 'IfcVirtualElement') return 'reserved space';
  if (role === 'terrain' && lineage[0] !== 'IfcSite') return 'terrain';
  if (lineage[0] === 'IfcCovering') return COVERING_NOUNS[model.elements.predefinedType[row]] ?? 'covering';
  const [whole] = lineage[0] === 'IfcBuildingElementPart' ? wholesOf(model, row) : [];
  return whole === undefined ? nounOfClass(lineage[0]) : `${nounOf(model, whole)} part`;
}

/** Never empty. */
export function labelOf(model: ModelAsRead, row: number): string {
  const name = model.elements.name[row].trim();
  const longName = classOf(model, row).role === 'space' ? model.elements.tag[row] : '';
  if (longName && longName !== name) return `${name} ${longName}`.trim();
  return name || typeOf(model, row)?.name || capitalize(nounOf(model, row));
}

const ANY_CLASS = ['IfcBuildingElementPart', 'IfcBuildingElementProxy'];
const stemOfClass = (name: string): string =>
  name
    .replace(/(Standard|Elemented)Case$/, '')
    .replace(/^Ifc(Duct|Pipe|Cable|CableCarrier)(?=Segment|Fitting)/, 'IfcFlow');
const isGeneral = (name: string): boolean => name.startsWith('IfcFlow') || name.endsWith('Case');

/** Whether exporters may give one thing either class: a wall or its layer, a duct segment or a flow segment. */
export const areKin = (one: string, other: string): boolean =>
  one === other ||
  ANY_CLASS.includes(one) ||
  ANY_CLASS.includes(other) ||
  ((isGeneral(one) || isGeneral(other)) && stemOfClass(one) === stemOfClass(other));
