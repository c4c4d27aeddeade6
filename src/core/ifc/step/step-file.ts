/** The one reader of IFC entities, for models, shapes and IDS alike. It parses a statement only when it is asked for. */
import { addTo, getOrCreate } from '../../base/collections';
import { fileError } from '../../base/errors';
import { isGlobalId } from '../../base/guid';
import { counted, formatCount } from '../../base/text';
import { Entity, ITSELF, type EntitySource, type Link } from './entity';
import { classInAnyVersion, IfcClass, Schema, schemaOf, versionNamed } from './schema';
import { findStatements, type Statements } from './statements';
import { endOfStatement } from './syntax';
import type { StepText } from './unpack';
import { Reference, Typed, ValueReader, type Value } from './values';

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
  private readonly idsByClass = new Map<IfcClass, number[]>();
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
    const highest = ids.subarray(0, count).reduce((most, id) => Math.max(most, id), 0);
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
    return typeof value === 'string' ? value : '';
  }

  get(id: number): Entity | undefined {
    const known = this.kept?.get(id);
    if (known) return known;
    const at = (this.numbers[id] ?? 0) - 1;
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
    return this.idsByClass.get(ifcClass) ?? [];
  }

  /** With its subclasses, in order. */
  idsOf(className: string): number[] {
    const lists = [...this.idsByClass].flatMap(([ifcClass, ids]) => (ifcClass.isA(className) ? [ids] : []));
    return lists.flat().sort((a, b) => a - b);
  }

  *all(className: string): Generator<Entity> {
    for (const id of this.idsOf(className)) yield this.get(id) as Entity;
  }

  indexOf(link: Link): ReadonlyMap<number, number[]> {
    return getOrCreate(this.indices, link, () => {
      const [className, from, to] = link;
      const index = new Map<number, number[]>();
      for (const entity of this.all(className)) {
        const idsIn = (attribute: string) => (attribute === ITSELF ? [entity.id] : entity.ids(attribute));
        const targets = idsIn(to);
        for (const source of idsIn(from)) for (const target of targets) addTo(index, source, target);
      }
      return index;
    });
  }

  /** The ids that links lead from. */
  sourcesOf(links: readonly Link[]): number[] {
    return links.flatMap((link) => [...this.indexOf(link).keys()]);
  }

  /** An id asked about before whose statement has the same text, or else this one. Exporters repeat their properties. */
  firstCopyOf(id: number): number {
    const { bytes } = this.text;
    const { starts, kinds } = this.statements;
    const at = (this.numbers[id] ?? 0) - 1;
    if (at < 0) return id;
    const [start, end] = [starts[at], endOfStatement(bytes, starts[at])];
    let hash = kinds[at];
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    const first = getOrCreate(this.firstByHash, hash >> 2, () => at);
    for (let i = start, j = starts[first]; i <= end; i++, j++) if (bytes[i] !== bytes[j]) return id;
    return kinds[first] === kinds[at] ? this.statements.ids[first] : id;
  }

  /** Of a statement that is written class by class, the most general first. */
  private partsOf(values: Value[]): Typed[] {
    const depthOf = ({ typeName }: Typed) => this.schema.classes.get(typeName)?.ancestors.length ?? 0;
    return values.filter((value) => value instanceof Typed).sort((p, q) => depthOf(p) - depthOf(q));
  }

  private sortByClass(): void {
    const { count, ids, kinds, starts, names } = this.statements;
    const unknown = new Map<string, number>();
    const lists = this.classOfKind.map((ifcClass) => ifcClass && getOrCreate(this.idsByClass, ifcClass, () => []));
    for (let at = 0; at < count; at++) {
      if (this.numbers[ids[at]] !== at + 1) continue;
      const list = lists[kinds[at]];
      if (list) {
        list.push(ids[at]);
        continue;
      }
      const [name, values] = [names[kinds[at]], this.reader.listAt(starts[at])];
      const ifcClass = this.schema.classes.get(
        name ? standInFor(values) : (this.partsOf(values).at(-1)?.typeName ?? ''),
      );
      if (name || !ifcClass) unknown.set(name, (unknown.get(name) ?? 0) + 1);
      if (!ifcClass) continue;
      this.classOfId.set(ids[at], ifcClass);
      addTo(this.idsByClass, ifcClass, ids[at]);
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
  typeof guid === 'string' && isGlobalId(guid) && placement instanceof Reference && shape instanceof Reference
    ? 'IFCBUILDINGELEMENTPROXY'
    : '';
