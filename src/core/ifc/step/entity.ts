/** One statement of a file, with its attributes by name. One that its class lacks, or of another form than asked for, reads as unset. */
import { IfcClass, Schema } from './schema';
import { Reference, Text, Typed, Word, type Value } from './values';

/** Any value, with the way that it is written. `typeName` is empty outside a select. */
export interface Literal {
  typeName: string;
  /** A word is its text, and a logical unknown is undefined. */
  value: unknown;
  form: 'text' | 'real' | 'integer' | 'reference' | 'list';
}

const bare = (value: Value | undefined): Value | undefined => (value instanceof Typed ? bare(value.values[0]) : value);

const asList = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : value == null ? [] : [value]);

const isNumber = (value: Value | undefined): value is number => typeof value === 'number';

function numbersIn(value: Value | undefined): number[] {
  const items = asList(bare(value));
  return items.every(isNumber) ? items : items.map(bare).filter(isNumber);
}

function idsIn(value: Value | undefined): number[] {
  if (value instanceof Reference) return [value.id];
  const ids: number[] = [];
  for (const item of asList(bare(value))) if (item instanceof Reference) ids.push(item.id);
  return ids;
}

function toLiteral(item: Value): Literal {
  const typeName = item instanceof Typed ? item.typeName : '';
  const value = bare(item);
  if (Array.isArray(value)) return { typeName, form: 'list', value: value.map((inner) => toLiteral(inner).value) };
  if (value instanceof Reference) return { typeName, form: 'reference', value: value.id };
  if (value instanceof Text) return { typeName, form: 'text', value: value.toString() };
  if (value instanceof Word) return { typeName, form: 'text', value: value.word === 'U' ? undefined : value.word };
  return { typeName, value, form: !isNumber(value) ? 'text' : Number.isInteger(value) ? 'integer' : 'real' };
}

/** The entities of a class, as links from the entities in one of their attributes to those in another. */
export type Link = readonly [className: string, from: string, to: string];

/** In a link, in place of an attribute: the linking entity is itself that end. */
export const ITSELF = '';

/** What an entity needs of its file. */
export interface EntitySource {
  readonly schema: Schema;
  /** Undefined for an id that the file does not have, or that is of no known class. */
  get(id: number): Entity | undefined;
  /** With its subclasses, in the order of their ids. */
  all(className: string): Iterable<Entity>;
  /** The ids that a link leads to, by the id that it leads from. */
  indexOf(link: Link): ReadonlyMap<number, readonly number[]>;
}

/** Enough to look up what an entity is linked to, without reading it. */
export type Named = Pick<Entity, 'file' | 'id'>;

export class Entity {
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    readonly file: EntitySource,
    readonly id: number,
    readonly ifcClass: IfcClass,
    private readonly values: Value[],
  ) {
    this.positions = ifcClass.positions;
  }

  get className(): string {
    return this.ifcClass.name;
  }

  isA(className: string): boolean {
    return this.ifcClass.isA(className);
  }

  has(attribute: string): boolean {
    return this.read(attribute) != null;
  }

  /** Of a string or an enumeration. */
  text(attribute: string): string {
    const value = bare(this.read(attribute));
    return value instanceof Text
      ? value.toString()
      : value instanceof Word
        ? value.word
        : typeof value === 'string'
          ? value
          : '';
  }

  number(attribute: string): number | undefined {
    const value = bare(this.read(attribute));
    return isNumber(value) ? value : numbersIn(value).at(0);
  }

  numbers(attribute: string): number[] {
    return numbersIn(this.read(attribute));
  }

  /** Of a list of lists. */
  numberRows(attribute: string): number[][] {
    return asList(this.read(attribute)).map(numbersIn);
  }

  /** True unless it is false. */
  flag(attribute: string): boolean {
    return bare(this.read(attribute)) !== false;
  }

  /** In a reference or a list of references. */
  ids(attribute: string): number[] {
    return idsIn(this.read(attribute));
  }

  idRows(attribute: string): number[][] {
    return asList(this.read(attribute)).map(idsIn);
  }

  /** The first that it refers to. */
  one(attribute: string): Entity | undefined {
    const value = this.read(attribute);
    const id = value instanceof Reference ? value.id : idsIn(value).at(0);
    return id === undefined ? undefined : this.file.get(id);
  }

  /** Without those that the file does not have. */
  linked(attribute: string): Entity[] {
    return this.entitiesOf(this.ids(attribute));
  }

  /** Where these links lead from this entity. */
  follow(links: readonly Link[]): Entity[] {
    return this.entitiesOf(links.flatMap((link) => this.file.indexOf(link).get(this.id) ?? []));
  }

  /** Undefined if it is unset. A list is one literal. */
  literal(attribute: string): Literal | undefined {
    const value = this.read(attribute);
    return value == null ? undefined : toLiteral(value);
  }

  /** The items of a list, or the one value of any other attribute. */
  literals(attribute: string): Literal[] {
    return asList(this.read(attribute)).map(toLiteral);
  }

  private entitiesOf(ids: number[]): Entity[] {
    const entities: Entity[] = [];
    for (const id of ids) {
      const entity = this.file.get(id);
      if (entity) entities.push(entity);
    }
    return entities;
  }

  private read(attribute: string): Value | undefined {
    const position = this.positions.get(attribute);
    return position === undefined ? undefined : this.values[position];
  }
}
