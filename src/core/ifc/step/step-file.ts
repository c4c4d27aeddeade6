/** The one reader of IFC entities, for models, shapes and IDS alike. It parses a statement only when it is asked for. */
import { getOrCreate } from '../../base/collections';
import { fileError } from '../../base/errors';
import { Growing } from '../../base/growing';
import { isGlobalId } from '../../base/guid';
import { Recent } from '../../base/recent';
import { counted, formatCount } from '../../base/text';
import { Entity, ITSELF, type EntitySource, type Link } from './entity';
import { classInAnyVersion, IfcClass, Schema, schemaOf, versionNamed } from './schema';
import { findStatements, type Statements } from './statements';
import { endOfStatement } from './syntax';
import type { StepText } from './unpack';
import { Reference, Text, Typed, ValueReader, type Value } from './values';

/** While ids are no sparser than this, they index an array, which is many times faster than a map. */
const SPARSEST_IDS = 16;

export class StepFile implements EntitySource {
  /** As in the header, in upper case. */
  readonly schemaName: string;
  readonly schema: Schema;
  /** What the user should know about how it was read. */
  readonly warnings: string[] = [];
  private readonly statements: Statements;
  private readonly reader: ValueReader;
  /** By id: one more than the statement's number. */
  private readonly numbers: Uint32Array | Record<number, number | undefined>;
  /** By class: the numbers of its statements. */
  private readonly byClass = new Map<IfcClass, Growing<Uint32Array>>();
  private readonly recent = new Recent<Entity | undefined>();
  private readonly parse = (id: number) => this.read(id);
  /** By statement's kind, and for a statement whose name does not tell, by its id. */
  private readonly classOfKind: (IfcClass | undefined)[];
  private readonly classOfId = new Map<number, IfcClass>();
  private readonly indices = new Map<Link, Map<number, number[]>>();
  private readonly firstByHash = new Map<number, number>();
  private readonly kept: Map<number, Entity> | undefined;

  /** With `keepsEntities` an id always gives the same object, at the cost of memory. */
  constructor(
    readonly text: StepText,
    { keepsEntities = false } = {},
  ) {
    this.kept = keepsEntities ? new Map() : undefined;
    this.reader = new ValueReader(text.bytes, text.decoders);
    this.statements = findStatements(text.bytes);
    this.schemaName = this.header('FILE_SCHEMA', 0).trim().toUpperCase();
    const version = versionNamed(this.schemaName);
    if (!this.schemaName) throw fileError(text.name, 'its header names no schema. Export it again.');
    if (!version) throw fileError(text.name, `its schema is ${this.schemaName}. Export it as IFC2X3, IFC4 or IFC4X3.`);
    this.schema = schemaOf(version);

    const { count, ids, names, unreadable } = this.statements;
    let highest = 0;
    for (let at = 0; at < count; at++) if (ids[at] > highest) highest = ids[at];
    this.numbers = highest < SPARSEST_IDS * (count + 1000) ? new Uint32Array(highest + 1) : {};
    let repeats = 0;
    for (let at = 0; at < count; at++) {
      if (this.numbers[ids[at]]) repeats++;
      this.numbers[ids[at]] = at + 1;
    }
    if (repeats)
      this.warnings.push(
        `${counted(repeats, 'line has', 'lines have')} the number of an earlier one. The later was read.`,
      );
    if (unreadable)
      this.warnings.push(`${counted(unreadable, 'line is', 'lines are')} damaged, and could not be read.`);
    this.classOfKind = names.map(
      (name) => this.schema.classes.get(name) ?? (name ? classInAnyVersion(name) : undefined),
    );
    this.sortByClass();
  }

  /** The text, or the first of a list of texts, at a position of a line of the header. */
  header(name: string, position: number): string {
    const start = this.statements.header.get(name);
    const [value] = [start === undefined ? '' : this.reader.listAt(start)[position]].flat();
    return value instanceof Text ? value.toString() : '';
  }

  get(id: number): Entity | undefined {
    return this.kept ? (this.kept.get(id) ?? this.read(id)) : this.recent.get(id, this.parse);
  }

  /** A number below `statementCount` that no other id has; -1 if the file lacks it. */
  placeOf(id: number): number {
    return (this.numbers[id] ?? 0) - 1;
  }

  get statementCount(): number {
    return this.statements.count;
  }

  /** Without reading its values. */
  classOf(id: number): IfcClass | undefined {
    return this.classOfKind[this.statements.kinds[this.placeOf(id)]] ?? this.classOfId.get(id);
  }

  private read(id: number): Entity | undefined {
    const at = this.placeOf(id);
    if (at < 0) return undefined;
    const kind = this.statements.kinds[at];
    const ifcClass = this.classOfKind[kind] ?? this.classOfId.get(id);
    if (!ifcClass) return undefined;
    const values = this.reader.listAt(this.statements.starts[at]);
    const entity = new Entity(
      this,
      id,
      ifcClass,
      this.statements.names[kind] ? values : this.partsOf(values).flatMap((part) => part.values),
    );
    this.kept?.set(id, entity);
    return entity;
  }

  /** Without its subclasses. */
  idsOfExactly(ifcClass: IfcClass): number[] {
    return Array.from(this.byClass.get(ifcClass)?.toArray() ?? [], (at) => this.statements.ids[at]);
  }

  /** With its subclasses, in order. */
  idsOf(className: string): number[] {
    const ids = new Growing(new Float64Array());
    for (const [ifcClass, own] of this.byClass)
      if (ifcClass.isA(className)) for (const at of own.toArray()) ids.push(this.statements.ids[at]);
    // Whole numbers, which an array holds more cheaply than doubles.
    const sorted: number[] = [];
    for (const id of ids.toArray().sort()) sorted.push(id < 2 ** 30 ? id | 0 : id);
    return sorted;
  }

  *all(className: string): Generator<Entity> {
    for (const id of this.idsOf(className)) yield (this.kept?.get(id) ?? this.read(id)) as Entity;
  }

  indexOf(link: Link): ReadonlyMap<number, readonly number[]> {
    return this.indices.get(link) ?? getOrCreate(this.indices, link, () => this.index(link));
  }

  /** The ids at the two ends of each of the links, in the file's order. */
  forLinks([className, from, to]: Link, visit: (sources: number[], targets: number[]) => void): void {
    for (const entity of this.all(className))
      visit(from === ITSELF ? [entity.id] : entity.ids(from), to === ITSELF ? [entity.id] : entity.ids(to));
  }

  private index(link: Link): Map<number, number[]> {
    const index = new Map<number, number[]>();
    /** The sources of one link share its list, until one of them is given more. */
    const owners = new Set<number>();
    this.forLinks(link, (sources, targets) => {
      for (const source of targets.length ? sources : []) {
        const known = index.get(source);
        if (known && owners.has(source)) for (const target of targets) known.push(target);
        else index.set(source, known ? known.concat(targets) : targets);
        if (known) owners.add(source);
      }
    });
    return index;
  }

  /** The ids that links lead from. */
  sourcesOf(links: readonly Link[]): number[] {
    return links.flatMap((link) => [...this.indexOf(link).keys()]);
  }

  /** An id asked about before whose statement has the same text, or else this one. Exporters repeat their properties. */
  firstCopyOf(id: number): number {
    const { bytes } = this.text;
    const { starts, kinds } = this.statements;
    const at = this.placeOf(id);
    if (at < 0) return id;
    const start = starts[at];
    const end = endOfStatement(bytes, start);
    let hash = kinds[at];
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    const first = this.firstByHash.get(hash >> 2);
    if (first === undefined) return (this.firstByHash.set(hash >> 2, at), id);
    for (let i = start, j = starts[first]; i <= end; i++, j++) if (bytes[i] !== bytes[j]) return id;
    return kinds[first] === kinds[at] ? this.statements.ids[first] : id;
  }

  /** Of a statement that is written class by class, the most general first. */
  private partsOf(values: Value[]): Typed[] {
    const depthOf = ({ typeName }: Typed) => this.schema.classes.get(typeName)?.ancestors.length ?? 0;
    return values.filter((value) => value instanceof Typed).sort((p, q) => depthOf(p) - depthOf(q));
  }

  private listOf(ifcClass: IfcClass): Growing<Uint32Array> {
    return getOrCreate(this.byClass, ifcClass, () => new Growing(new Uint32Array()));
  }

  private sortByClass(): void {
    const { count, ids, kinds, starts, names } = this.statements;
    const unknown = new Map<string, number>();
    const lists = this.classOfKind.map((ifcClass) => ifcClass && this.listOf(ifcClass));
    for (let at = 0; at < count; at++) {
      if (this.numbers[ids[at]] !== at + 1) continue;
      const list = lists[kinds[at]];
      if (list) {
        list.push(at);
        continue;
      }
      const [name, values] = [names[kinds[at]], this.reader.listAt(starts[at])];
      const ifcClass = this.schema.classes.get(
        name ? standInFor(values) : (this.partsOf(values).at(-1)?.typeName ?? ''),
      );
      if (name || !ifcClass) unknown.set(name, (unknown.get(name) ?? 0) + 1);
      if (!ifcClass) continue;
      this.classOfId.set(ids[at], ifcClass);
      this.listOf(ifcClass).push(at);
    }
    const listed = Array.from(unknown, ([name, times]) => `${name || 'no name'} (${formatCount(times)})`);
    if (listed.length)
      this.warnings.push(
        `It has classes that IFC does not define: ${listed.join(', ')}. Those with a place and a shape were read as proxies.`,
      );
  }
}

/** Every product starts with a GlobalId, and has its placement and shape sixth and seventh. */
const standInFor = ([guid, , , , , placement, shape]: Value[]): string =>
  guid instanceof Text && isGlobalId(guid.toString()) && placement instanceof Reference && shape instanceof Reference
    ? 'IFCBUILDINGELEMENTPROXY'
    : '';
