/** Property sets, quantities, materials and classification. Equal ones are written once and shared. */
import type { IfcFile } from './ifc-file';
import { fitsLabel, label, list, real, text, UNSET, unset, type Ref } from './step';

/** Metres, square metres or cubic metres. */
type Measure = { length: number } | { area: number } | { volume: number };

export type PropertyValue = string | boolean | number | Measure | { positiveLength: number };

interface Classification {
  system: string;
  code: string;
  name: string;
}

export interface ObjectData {
  /** By set name, then by property name. */
  properties?: Record<string, Record<string, PropertyValue>>;
  quantities?: Record<string, Record<string, Measure>>;
  material?: string;
  classification?: Classification;
}

function encodeMeasure(file: IfcFile, measure: Measure): [kind: string, value: string] {
  if ('length' in measure) return ['LENGTH', file.length(measure.length)];
  return 'area' in measure ? ['AREA', real(measure.area)] : ['VOLUME', real(measure.volume)];
}

function encodeValue(file: IfcFile, value: PropertyValue): string {
  if (typeof value === 'string') return `${fitsLabel(value) ? 'IFCLABEL' : 'IFCTEXT'}(${text(value)})`;
  if (typeof value === 'boolean') return `IFCBOOLEAN(${value ? '.T.' : '.F.'})`;
  if (typeof value === 'number') return `IFCREAL(${real(value)})`;
  if ('positiveLength' in value) return `IFCPOSITIVELENGTHMEASURE(${file.length(value.positiveLength)})`;
  const [kind, amount] = encodeMeasure(file, value);
  return `IFC${kind}MEASURE(${amount})`;
}

function sharedSet(file: IfcFile, entity: string, name: string, ...attributes: string[]): Ref {
  return file.once(`${entity} ${name} ${list(attributes)}`, () =>
    file.addRooted(entity, file.nextId(), name, ...attributes),
  );
}

export function writePropertySets(file: IfcFile, sets: ObjectData['properties'] = {}): Ref[] {
  return Object.entries(sets).map(([setName, values]) => {
    const properties = Object.entries(values).map(([name, value]) =>
      file.share('IfcPropertySingleValue', label(name), UNSET, encodeValue(file, value), UNSET),
    );
    return sharedSet(file, 'IfcPropertySet', setName, list(properties));
  });
}

function writeQuantitySets(file: IfcFile, sets: ObjectData['quantities'] = {}): Ref[] {
  return Object.entries(sets).map(([setName, measures]) => {
    const quantities = Object.entries(measures).map(([name, measure]) => {
      const [kind, amount] = encodeMeasure(file, measure);
      return file.share(`IfcQuantity${kind}`, label(name), UNSET, UNSET, amount, ...file.sinceIfc4(UNSET));
    });
    return sharedSet(file, 'IfcElementQuantity', setName, UNSET, list(quantities));
  });
}

function writeClassification(file: IfcFile, { system, code, name }: Classification): Ref {
  const laterOfSource = file.sinceIfc4(...unset(3));
  const source = file.share('IfcClassification', label(system), text(''), UNSET, label(system), ...laterOfSource);
  const later = file.sinceIfc4(UNSET, UNSET);
  return file.share('IfcClassificationReference', UNSET, label(code), label(name), source, ...later);
}

export function attachData(file: IfcFile, object: Ref, data: ObjectData): void {
  for (const set of [...writePropertySets(file, data.properties), ...writeQuantitySets(file, data.quantities)]) {
    file.relate('IfcRelDefinesByProperties', set, object);
  }
  if (data.material) {
    const material = file.share('IfcMaterial', label(data.material), ...file.sinceIfc4(UNSET, UNSET));
    file.relate('IfcRelAssociatesMaterial', material, object);
  }
  if (data.classification) {
    file.relate('IfcRelAssociatesClassification', writeClassification(file, data.classification), object);
  }
}
