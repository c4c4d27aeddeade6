import { getOrCreate, Interner, packLists, type Lists } from '../../base/collections';
import { capitalize } from '../../base/text';
import { nounOfClass } from '../../model/element';
import type { PropertyTable, PropertyValue, Unit } from '../../model/model';
import {
  attributesAsProperties,
  contentOf,
  memberIdsOf,
  SET_LINKS,
  type Content,
  type Stated,
} from '../data/properties';
import { readUnit, unitKindOf } from '../data/units';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { listTypes } from './read-elements';

interface Property {
  name: string;
  value: PropertyValue;
  unit?: Unit;
}

/** Complex properties may hold one another; this ends a circle. */
const DEEPEST_NESTING = 8;

function toValue({ dataType, value }: Stated): PropertyValue {
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value === 'string') return /MEASURE$|REAL$|INTEGER$/.test(dataType) && isFinite(+value) ? +value : value;
  return typeof value === 'boolean' || Number.isFinite(value) ? (value as boolean | number) : null;
}

/** Reads each property set on first request, into one table in which equal properties and sets are kept once. */
class PropertyReader {
  private readonly literals = new Interner<PropertyValue, PropertyValue>();
  private readonly units = new Interner<string, Unit>();
  private readonly properties = new Interner<string, [name: number, value: number, unit: number]>();
  private readonly sets = new Interner<string, { name: number; members: number[] }>();
  /** By the id of the first property with the same text. */
  private readonly rowsOfProperty = new Map<number, number[]>();
  private readonly rowsOfSet = new Map<number, number>();

  constructor(
    private readonly file: StepFile,
    private readonly projectUnits: Map<string, Unit>,
  ) {}

  /** The rows of the property and quantity sets among these entities. */
  readSets(ids: readonly number[]): number[] {
    const rows: number[] = [];
    for (const id of ids) {
      const row = getOrCreate(this.rowsOfSet, id, () => this.readSet(id));
      if (row >= 0) rows.push(row);
    }
    return rows;
  }

  build(): PropertyTable {
    const sets = this.sets.rows;
    const properties = this.properties.rows;
    return {
      literals: this.literals.rows,
      units: this.units.rows,
      setName: Uint32Array.from(sets, (set) => set.name),
      setMembers: packLists(sets.length, (set) => sets[set].members),
      name: Uint32Array.from(properties, (property) => property[0]),
      value: Uint32Array.from(properties, (property) => property[1]),
      unit: Int16Array.from(properties, (property) => property[2]),
    };
  }

  private literal(value: PropertyValue): number {
    return this.literals.indexOf(value, () => value);
  }

  /** -1 if the file lacks it. */
  private readSet(id: number): number {
    const set = this.file.get(id);
    if (!set) return -1;
    const attributes = attributesAsProperties(set);
    const name = this.literal(set.text('Name') || (attributes.length ? capitalize(nounOfClass(set.className)) : ''));
    const members: number[] = [];
    for (const member of memberIdsOf(set)) {
      const rows =
        this.rowsOfProperty.get(member) ??
        getOrCreate(this.rowsOfProperty, this.file.firstCopyOf(member), () =>
          this.read(this.file.get(member), 0).map((found) => this.store(found)),
        );
      for (const row of rows) members.push(row);
    }
    for (const { name: attribute, content } of attributes) {
      const isValue = content.form === 'values' && content.values.some(({ form }) => form !== 'reference');
      if (isValue) members.push(this.store({ name: attribute, ...this.summarize(content) }));
    }
    return this.sets.indexOf(`${name}:${members.join()}`, () => ({ name, members }));
  }

  private store({ name, value, unit }: Property): number {
    const unitRow = unit ? this.units.indexOf(`${unit.kind}:${unit.symbol}`, () => unit) : -1;
    const row: [number, number, number] = [this.literal(name), this.literal(value), unitRow];
    return this.properties.indexOf(`${row[0]} ${row[1]} ${unitRow}`, () => row);
  }

  private read(property: Entity | undefined, nesting: number): Property[] {
    if (!property || nesting > DEEPEST_NESTING) return [];
    const [name, content] = [property.text('Name'), contentOf(property)];
    if (content.form !== 'group') return [{ name, ...this.summarize(content) }];
    return memberIdsOf(property)
      .flatMap((inner) => this.read(this.file.get(inner), nesting + 1))
      .map((inner) => ({ ...inner, name: `${name} / ${inner.name}` }));
  }

  /** As one value, to show and to search by. */
  private summarize(content: Exclude<Content, { form: 'group' }>): Omit<Property, 'name'> {
    if (content.form === 'reference') return { value: content.target?.text('Name') ?? null };
    if (content.form === 'table') {
      const results = content.results.map(toValue);
      return { value: content.keys.map((key, row) => `${toValue(key)}: ${results[row]}`).join(', ') };
    }
    const ends = content.form === 'bounded' ? [...content.min, ...content.max] : [];
    const values = content.form === 'values' ? content.values : ends.length ? ends : content.setPoint;
    if (values.length === 0) return { value: null };
    return {
      value: values.length > 1 ? values.map(toValue).join(ends.length ? ' to ' : ', ') : toValue(values[0]),
      unit: readUnit(values[0].unit) ?? this.projectUnits.get(unitKindOf(values[0].dataType)),
    };
  }
}

export interface PropertiesRead {
  table: PropertyTable;
  ofElements: Lists;
  /** In the order of `listTypes`. */
  ofTypes: number[][];
}

/** `ids` has the entity of each row. */
export function readProperties(file: StepFile, ids: readonly number[], units: Map<string, Unit>): PropertiesRead {
  const reader = new PropertyReader(file, units);
  const setsOf = file.indexOf(SET_LINKS[0]);
  const ofElements = packLists(ids.length, (row) => {
    const sets = reader.readSets(setsOf.get(ids[row]) ?? []);
    return sets.length > 1 ? new Set(sets) : sets;
  });
  const ofTypes = listTypes(file, ids).types.map((type) => reader.readSets(type.ids('HasPropertySets')));
  return { table: reader.build(), ofElements, ofTypes };
}
