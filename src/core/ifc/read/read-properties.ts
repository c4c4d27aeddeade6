import { getOrCreate, Interner, packLists } from '../../base/collections';
import type { PropertyTable, PropertyValue, Unit } from '../../model/model';
import { numberLinesByText } from '../step/repeated-lines';
import type { Entity, StepFile, TypedValue } from '../step/step-file';
import { readUnit, unitKindOf } from './read-units';

interface Property {
  name: string;
  value: PropertyValue;
  unit?: Unit;
}

const QUANTITY_UNITS: Record<string, string | undefined> = {
  IFCQUANTITYLENGTH: 'LENGTHUNIT',
  IFCQUANTITYAREA: 'AREAUNIT',
  IFCQUANTITYVOLUME: 'VOLUMEUNIT',
  IFCQUANTITYWEIGHT: 'MASSUNIT',
  IFCQUANTITYTIME: 'TIMEUNIT',
  IFCQUANTITYCOUNT: '',
  IFCQUANTITYNUMBER: '',
};

/** Complex properties may hold one another; this ends a circle. */
const DEEPEST_NESTING = 8;

function toValue({ typeName, value }: TypedValue): PropertyValue {
  if (typeName === 'IFCBOOLEAN' || typeName === 'IFCLOGICAL') {
    return value === true || value === 'T' ? true : value === false || value === 'F' ? false : null;
  }
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value === 'string') return /MEASURE$|REAL$|INTEGER$/.test(typeName) && isFinite(+value) ? +value : value;
  return typeof value === 'number' ? value : null;
}

/** Reads each property set on first request, into one table in which equal properties and sets are kept once. */
export class PropertyReader {
  private readonly literals = new Interner<PropertyValue, PropertyValue>();
  private readonly units = new Interner<string, Unit>();
  private readonly properties = new Interner<string, [name: number, value: number, unit: number]>();
  private readonly sets = new Interner<string, { name: number; members: number[] }>();
  /** By the number of a property's text, or else by its id made negative. */
  private readonly rowsOfProperty = new Map<number, number[]>();
  private readonly rowsOfSet = new Map<number, number[]>();
  private readonly textOf: Map<number, number>;

  constructor(
    private readonly file: StepFile,
    bytes: Uint8Array,
    private readonly projectUnits: Map<string, Unit>,
  ) {
    this.textOf = numberLinesByText(bytes, ['IFCPROPERTYSINGLEVALUE', 'IFCQUANTITY']);
  }

  /** The rows of the property and quantity sets among these entities. */
  readSets(ids: number[]): number[] {
    return ids.flatMap((id) => getOrCreate(this.rowsOfSet, id, () => this.readSet(id)));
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

  private readSet(id: number): number[] {
    const set = this.file.get(id);
    const position = { IFCPROPERTYSET: 4, IFCELEMENTQUANTITY: 5 }[set?.className.toUpperCase() ?? ''];
    if (!set || !position) return [];
    const name = this.literal(set.text(2));
    const members = set
      .ids(position)
      .flatMap((member) =>
        getOrCreate(this.rowsOfProperty, this.textOf.get(member) ?? -1 - member, () =>
          this.read(this.file.get(member), 0).map((found) => this.store(found)),
        ),
      );
    return [this.sets.indexOf(`${name}:${members.join()}`, () => ({ name, members }))];
  }

  private store({ name, value, unit }: Property): number {
    const unitRow = unit ? this.units.indexOf(`${unit.kind}:${unit.symbol}`, () => unit) : -1;
    const row: [number, number, number] = [this.literal(name), this.literal(value), unitRow];
    return this.properties.indexOf(row.join(), () => row);
  }

  private read(property: Entity | undefined, nesting: number): Property[] {
    if (!property || nesting > DEEPEST_NESTING) return [];
    const name = property.text(0);
    const className = property.className.toUpperCase();
    const unitAt = (position: number, kind: string) =>
      readUnit(property.entity(position)) ?? this.projectUnits.get(kind);
    const joined = (values: TypedValue[], separator: string, unitPosition: number): Property[] => [
      {
        name,
        value: values.length > 1 ? values.map(toValue).join(separator) : values.length ? toValue(values[0]) : null,
        unit: values.length ? unitAt(unitPosition, unitKindOf(values[0].typeName)) : undefined,
      },
    ];
    const nested = (position: number) =>
      property
        .entities(position)
        .flatMap((inner) => this.read(inner, nesting + 1))
        .map((inner) => ({ ...inner, name: `${name} / ${inner.name}` }));

    switch (className) {
      case 'IFCPROPERTYSINGLEVALUE':
      case 'IFCPROPERTYLISTVALUE':
      case 'IFCPROPERTYENUMERATEDVALUE':
        return joined(property.typedValues(2), ', ', 3);
      case 'IFCPROPERTYBOUNDEDVALUE':
        return joined([...property.typedValues(3), ...property.typedValues(2)], ' to ', 4);
      case 'IFCPROPERTYTABLEVALUE': {
        const results = property.typedValues(3).map(toValue);
        const rows = property.typedValues(2).map((key, row) => `${toValue(key)}: ${results[row]}`);
        return [{ name, value: rows.join(', ') }];
      }
      case 'IFCPROPERTYREFERENCEVALUE':
        return [{ name, value: property.entity(3)?.text(0) ?? null }];
      case 'IFCCOMPLEXPROPERTY':
        return nested(3);
      case 'IFCPHYSICALCOMPLEXQUANTITY':
        return nested(2);
      default:
        return [{ name, value: property.number(3) ?? null, unit: unitAt(2, QUANTITY_UNITS[className] ?? '') }];
    }
  }
}
