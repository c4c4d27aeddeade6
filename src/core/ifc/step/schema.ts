/** The classes, attributes and data types of each IFC version, learnt by probing web-ifc's generated classes. */
import { FromRawLineData, IFC2X3, IFC4, IFC4X3, IfcLineObject } from 'web-ifc';
import { getOrCreate, range, unique } from '../../base/collections';

type Built = Record<string, unknown>;
type Generated = new (...values: unknown[]) => Built;

export const IFC_VERSIONS = ['IFC2X3', 'IFC4', 'IFC4X3_ADD2'] as const;
export type IfcVersion = (typeof IFC_VERSIONS)[number];

/** `other` is a list or a reference. */
export type ValueKind = 'text' | 'boolean' | 'integer' | 'real' | 'other';

export interface Attribute {
  name: string;
  /** Upper case; empty for an enumeration, a select, a list or a reference. */
  dataType: string;
  /** Undefined where only the value tells. */
  kind?: ValueKind;
}

/** By the token types of web-ifc. Its enumerations that have a defined type are booleans and logicals. */
// prettier-ignore
const KINDS: Record<number, ValueKind | undefined> = {
  1: 'text', 3: 'boolean', 4: 'real', 5: 'other', 10: 'integer', 11: 'text',
};

const NAMESPACES: Record<IfcVersion, object> = { IFC2X3, IFC4, IFC4X3_ADD2: IFC4X3 };

/** More than any class has attributes. */
const PROBES = range(64).map(String);

function kindOf(built: unknown): ValueKind | undefined {
  if (typeof built !== 'object' || built === null) return undefined;
  const { type, value } = built as Built;
  return Array.isArray(value) ? 'other' : KINDS[Number(type)];
}

export class IfcClass {
  /** The name in upper case, as files and IDS write it. */
  readonly key: string;
  /** Nearest first. */
  readonly ancestors: IfcClass[];
  private readonly lineage: Set<string>;
  private knownPositions?: Map<string, number>;
  private knownAttributes?: Map<string, Attribute>;

  constructor(
    readonly name: string,
    private readonly version: IfcVersion,
    private readonly generated: Generated,
    parent: IfcClass | undefined,
  ) {
    this.key = name.toUpperCase();
    this.ancestors = parent ? [parent, ...parent.ancestors] : [];
    this.lineage = new Set([name, ...this.ancestors.map((ancestor) => ancestor.name)]);
  }

  isA(name: string): boolean {
    return this.lineage.has(name);
  }

  /** Where each attribute stands in a statement. One that this class derives keeps its place, as `*`. */
  get positions(): ReadonlyMap<string, number> {
    return (this.knownPositions ??= new Map(
      unique([...(this.ancestors.at(0)?.positions.keys() ?? []), ...this.storedNames()]).map((name, at) => [name, at]),
    ));
  }

  /** By name. Derived and inverse attributes are not among them. */
  get attributes(): ReadonlyMap<string, Attribute> {
    return (this.knownAttributes ??= this.probeAttributes());
  }

  private storedNames(): string[] {
    return Object.entries(new this.generated(...PROBES))
      .filter(([, probe]) => typeof probe === 'string')
      .sort((p, q) => Number(p[1]) - Number(q[1]))
      .map(([name]) => name);
  }

  private probeAttributes(): Map<string, Attribute> {
    const builders = FromRawLineData as Record<number, Record<number, (values: unknown[]) => Built>>;
    // Stands in for a single value and for a list alike.
    const blank = Object.assign([], { value: 1 });
    const typed = builders[IFC_VERSIONS.indexOf(this.version) + 1][Number(new this.generated().type)](
      PROBES.map(() => blank),
    );
    return new Map(
      this.storedNames().map((name) => {
        const built = typed[name];
        const dataType = (built as { name?: string } | null)?.name ?? '';
        return [name, { name, dataType, kind: built !== blank && Array.isArray(built) ? 'other' : kindOf(built) }];
      }),
    );
  }
}

/** Its maps are by upper-case name. */
export class Schema {
  readonly classes = new Map<string, IfcClass>();
  readonly dataTypes = new Map<string, ValueKind>();
  readonly enumerations = new Map<string, string[]>();

  constructor(readonly version: IfcVersion) {
    const byConstructor = new Map<unknown, IfcClass>();
    // A class is generated after the one that it extends.
    for (const [name, generated] of Object.entries(NAMESPACES[version]) as [string, Generated][]) {
      const key = name.toUpperCase();
      if (generated.prototype instanceof IfcLineObject) {
        const ifcClass = new IfcClass(name, version, generated, byConstructor.get(Object.getPrototypeOf(generated)));
        byConstructor.set(generated, ifcClass);
        this.classes.set(key, ifcClass);
      } else if (Object.keys(generated).length > 0) {
        this.enumerations.set(key, Object.keys(generated));
      } else {
        const built = new generated([]);
        this.dataTypes.set(key, (built.name ? KINDS[Number(built.type)] : undefined) ?? 'other');
      }
    }
  }
}

const schemas = new Map<IfcVersion, Schema>();

export const schemaOf = (version: IfcVersion): Schema => getOrCreate(schemas, version, () => new Schema(version));

/** By the name in a file's header, with any addendum or corrigendum. The drafts between IFC4 and IFC4X3 count as the latter. */
export function versionNamed(name: string): IfcVersion | undefined {
  if (/^IFC2X(3|_FINAL)(?![\d])/i.test(name)) return 'IFC2X3';
  if (/^IFC4X[123](?!\d)/i.test(name)) return 'IFC4X3_ADD2';
  return /^IFC4($|[_ ]|ADD|RC)/i.test(name) ? 'IFC4' : undefined;
}

/** In the newest version that has it. */
export function classInAnyVersion(key: string): IfcClass | undefined {
  for (const version of IFC_VERSIONS.toReversed()) {
    const found = schemaOf(version).classes.get(key);
    if (found) return found;
  }
  return undefined;
}
