/** The classes, attributes and data types of an IFC version, learnt by probing web-ifc's generated tables. */
import { Constructors, FromRawLineData, IFC2X3, IFC4, IFC4X3, SchemaNames, TypeInitialisers } from 'web-ifc';
import { addTo, getOrCreate, range } from '../../../base/collections';
import { SUBCLASSES, type StepFile } from '../../../ifc/step/step-file';
import type { ValueKind } from '../specification/constraint';
import { IFC_VERSIONS, type IfcVersion } from '../specification/ids';

type Built = Record<string, unknown>;
type Builders = Record<number, Record<number, (input: unknown[]) => Built>>;

export interface Attribute {
  name: string;
  /** Among the values that web-ifc reads, which leave out derived attributes. */
  position: number;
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
const PROBES = range(64);

function kindOf(built: unknown): ValueKind | undefined {
  if (typeof built !== 'object' || built === null) return undefined;
  const { type, value } = built as Built;
  return Array.isArray(value) ? 'other' : KINDS[Number(type)];
}

export class IfcClass {
  /** The name in upper case, as IDS writes it. */
  readonly key: string;
  /** Nearest first. */
  ancestors: IfcClass[] = [];
  private knownAttributes?: Map<string, Attribute>;

  constructor(
    private readonly schemaIndex: number,
    readonly code: number,
    readonly name: string,
  ) {
    this.key = name.toUpperCase();
  }

  isA(name: string): boolean {
    return this.name === name || this.ancestors.some((ancestor) => ancestor.name === name);
  }

  /** By name. Derived and inverse attributes are not among them. */
  get attributes(): Map<string, Attribute> {
    return (this.knownAttributes ??= this.probeAttributes());
  }

  private probeAttributes(): Map<string, Attribute> {
    const positions = (Constructors as Builders)[this.schemaIndex][this.code](PROBES.map(String));
    // Stands in for a single value and for a list alike.
    const blank = Object.assign([], { value: 1 });
    const typed = (FromRawLineData as Builders)[this.schemaIndex][this.code](PROBES.map(() => blank));
    const attributes = new Map<string, Attribute>();
    for (const [name, position] of Object.entries(positions)) {
      if (typeof position !== 'string') continue;
      const built = typed[name];
      const dataType = (built as { name?: string } | null)?.name ?? '';
      const kind = built !== blank && Array.isArray(built) ? 'other' : kindOf(built);
      attributes.set(name, { name, position: +position, dataType, kind });
    }
    return attributes;
  }
}

export class Schema {
  readonly classes = new Map<number, IfcClass>();
  /** The maps below are by upper-case name. */
  readonly classesByKey = new Map<string, IfcClass>();
  readonly dataTypes = new Map<string, ValueKind>();
  readonly enumerations = new Map<string, string[]>();

  constructor(
    readonly version: IfcVersion,
    file: StepFile,
  ) {
    const index = SchemaNames.findIndex((names) => names?.includes(version));
    for (const code of Object.keys((Constructors as Builders)[index]).map(Number)) {
      const ifcClass = new IfcClass(index, code, file.nameOf(code));
      this.classes.set(code, ifcClass);
      this.classesByKey.set(ifcClass.key, ifcClass);
    }
    this.linkAncestors(SUBCLASSES[index]);
    for (const [code, build] of Object.entries((TypeInitialisers as Builders)[index])) {
      const built = build([]);
      this.dataTypes.set(
        file.nameOf(+code).toUpperCase(),
        (built.name ? KINDS[Number(built.type)] : undefined) ?? 'other',
      );
    }
    for (const [name, definition] of Object.entries(NAMESPACES[version]) as [string, object][]) {
      const words = Object.keys(definition);
      if (words.length > 0) this.enumerations.set(name.toUpperCase(), words);
    }
  }

  private linkAncestors(subclasses: Record<number, number[] | undefined>): void {
    const ancestors = new Map<number, IfcClass[]>();
    const breadth = ({ code }: IfcClass) => subclasses[code]?.length ?? 0;
    for (const ifcClass of [...this.classes.values()].sort((a, b) => breadth(a) - breadth(b)))
      for (const code of subclasses[ifcClass.code] ?? []) addTo(ancestors, code, ifcClass);
    for (const ifcClass of this.classes.values()) ifcClass.ancestors = ancestors.get(ifcClass.code) ?? [];
  }
}

const schemas = new Map<IfcVersion, Schema>();

/** The file only lends its table of names, so it may be of any version. */
export const schemaOf = (version: IfcVersion, file: StepFile): Schema =>
  getOrCreate(schemas, version, () => new Schema(version, file));

export function versionOf(file: StepFile): IfcVersion {
  const names = SchemaNames.find((aliases) => aliases?.includes(file.schema));
  const version = IFC_VERSIONS.find((candidate) => names?.includes(candidate));
  if (!version) throw new Error(`IDS does not cover ${file.schema}`);
  return version;
}
