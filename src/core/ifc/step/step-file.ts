/**
 * Entities of an open file, with attributes read by position. Positions are used because web-ifc's typed
 * entities throw on the small schema faults that real exports have.
 */
import { InheritanceDef, SchemaNames, type IfcAPI, type RawLineData } from 'web-ifc';
import { getOrCreate, range } from '../../base/collections';

const TOKEN = { string: 1, label: 2, enumeration: 3, real: 4, reference: 5, integer: 10 };

interface Token {
  type?: number;
  typecode?: number;
  value: unknown;
}

const isToken = (value: unknown): value is Token => typeof value === 'object' && value !== null && 'value' in value;

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : value == null ? [] : [value]);

function unwrap(value: unknown): unknown {
  while (isToken(value)) value = value.value;
  return Array.isArray(value) ? value.map(unwrap) : value;
}

const toNumbers = (value: unknown): number[] =>
  asList(value)
    .filter((item) => !isToken(item) || item.type !== TOKEN.reference)
    .map((item) => Number(unwrap(item) ?? NaN))
    .filter(Number.isFinite);

/** A value of a select type, such as IFCLENGTHMEASURE(2.5). */
export interface TypedValue {
  /** Upper case. */
  typeName: string;
  value: unknown;
}

/** Any value, with the way that it is written. `typeName` is empty outside a select. */
export interface Literal extends TypedValue {
  form: 'text' | 'real' | 'integer' | 'reference' | 'list';
}

const FORMS: Record<number, Literal['form'] | undefined> = {
  [TOKEN.real]: 'real',
  [TOKEN.integer]: 'integer',
  [TOKEN.reference]: 'reference',
};

export class Entity {
  constructor(
    private readonly file: StepFile,
    readonly id: number,
    readonly typeCode: number,
    private readonly attributes: unknown[],
  ) {}

  get className(): string {
    return this.file.nameOf(this.typeCode);
  }

  text(position: number): string {
    const value = unwrap(this.attributes[position]);
    return typeof value === 'string' ? value : '';
  }

  number(position: number): number | undefined {
    return this.numbers(position)[0];
  }

  numbers(position: number): number[] {
    return toNumbers(this.attributes[position]);
  }

  /** Of a list of lists. */
  numberRows(position: number): number[][] {
    return asList(this.attributes[position]).map(toNumbers);
  }

  /** True unless it is false. */
  flag(position: number): boolean {
    const value = unwrap(this.attributes[position]);
    return value !== false && value !== 'F';
  }

  /** The ids in a reference or a list of references. */
  ids(position: number): number[] {
    const ids: number[] = [];
    const attribute = this.attributes[position];
    for (const item of asList(isToken(attribute) && Array.isArray(attribute.value) ? attribute.value : attribute)) {
      if (isToken(item) && item.type === TOKEN.reference) ids.push(Number(item.value));
    }
    return ids;
  }

  entity(position: number): Entity | undefined {
    const [id] = this.ids(position);
    return id === undefined ? undefined : this.file.get(id);
  }

  entities(position: number): Entity[] {
    return this.ids(position).flatMap((id) => this.file.get(id) ?? []);
  }

  typedValues(position: number): TypedValue[] {
    return asList(this.attributes[position])
      .filter(isToken)
      .map((token) => ({
        typeName: token.typecode ? this.file.nameOf(token.typecode).toUpperCase() : '',
        value: unwrap(token),
      }));
  }

  /** The enumeration values from `position` on. */
  enumerationsFrom(position: number): string[] {
    return this.attributes
      .slice(position)
      .filter((item) => isToken(item) && item.type === TOKEN.enumeration)
      .map(unwrap)
      .filter((value) => typeof value === 'string');
  }

  /** Undefined if it is unset. A list is one literal. */
  literal(position: number): Literal | undefined {
    const attribute = this.attributes[position];
    return attribute == null ? undefined : this.toLiteral(attribute);
  }

  /** The items of a list, or the one value of any other attribute. */
  literals(position: number): Literal[] {
    return asList(this.attributes[position]).map((item) => this.toLiteral(item));
  }

  private toLiteral(item: unknown): Literal {
    const { type = 0, typecode } = isToken(item) ? item : {};
    const value = unwrap(item);
    const form = Array.isArray(value) ? 'list' : (FORMS[type] ?? 'text');
    return { typeName: typecode ? this.file.nameOf(typecode).toUpperCase() : '', value, form };
  }
}

export class StepFile {
  private readonly names = new Map<number, string>();

  constructor(
    readonly api: IfcAPI,
    readonly handle: number,
  ) {}

  get schema(): string {
    return this.api.GetModelSchema(this.handle).toUpperCase();
  }

  nameOf(typeCode: number): string {
    return getOrCreate(this.names, typeCode, () => this.api.GetNameFromTypeCode(typeCode));
  }

  /** Undefined for a reference to a line that the file does not have. */
  get(id: number): Entity | undefined {
    const line = this.api.GetRawLineData(this.handle, id) as RawLineData | undefined;
    return line?.ID ? new Entity(this, id, line.type, line.arguments) : undefined;
  }

  /** Of the class and its subclasses, in the file's order. */
  idsOf(typeCode: number): number[] {
    const ids = new Set([typeCode, ...this.subclassesOf(typeCode)].flatMap((code) => this.idsOfExactly(code)));
    return [...ids].sort((a, b) => a - b);
  }

  /** Of the class alone. */
  idsOfExactly(typeCode: number): number[] {
    const found = this.api.GetLineIDsWithType(this.handle, typeCode);
    const ids = range(found.size()).map((index) => found.get(index));
    release(found);
    return ids;
  }

  *all(typeCode: number): Generator<Entity> {
    for (const id of this.idsOf(typeCode)) {
      const entity = this.get(id);
      if (entity) yield entity;
    }
  }

  header(typeCode: number): Entity {
    const line = this.api.GetHeaderLine(this.handle, typeCode) as RawLineData | undefined;
    return new Entity(this, 0, typeCode, line?.arguments ?? []);
  }

  private subclassesOf(typeCode: number): number[] {
    const schemaIndex = SchemaNames.findIndex((names) => names?.includes(this.schema));
    return SUBCLASSES[schemaIndex][typeCode] ?? [];
  }
}

/** For each schema that web-ifc knows, every class's direct and indirect subclasses. */
export const SUBCLASSES = InheritanceDef as Record<number, Record<number, number[] | undefined>>;

/** Frees an object in WASM memory. Its vectors have this method, though their types do not say so. */
export function release(object: object): void {
  (object as { delete?: () => void }).delete?.();
}
