import { along, cross, dot, length, normalize, perpendicular, type Vec3 } from '../../geometry/vector';
import { globalIdFor } from './global-id';
import type { Placement, Vec2 } from './shapes';
import { fitsLabel, label, list, real, StepFile, text, UNSET, unset, type Attribute, type Ref } from './step';

export type Schema = 'IFC4' | 'IFC2X3';
export type LengthUnit = 'm' | 'mm' | 'ft';

export const METRES_PER_UNIT: Record<LengthUnit, number> = { m: 1, mm: 0.001, ft: 0.3048 };
const APPLICATION = 'Plenum';
/** That of the package, which a test holds it to. */
const VERSION = '0.1.0';
/** As buildingSMART's rules for the header ask: the company, the application and its version, and a view of the schema. */
const ORIGINATING_SYSTEM = `${APPLICATION} - ${APPLICATION} - ${VERSION}`;
const VIEWS: Record<Schema, string> = { IFC4: 'ReferenceView_V1.2', IFC2X3: 'CoordinationView_V2.0' };

/** The three unit axes of a placement. As in IFC, the X axis is made square to the Z axis. */
export function axesOf({ xAxis = [1, 0, 0], zAxis = [0, 0, 1] }: Placement): [x: Vec3, y: Vec3, z: Vec3] {
  const z = normalize(zAxis);
  const projected = along(xAxis, z, -dot(xAxis, z));
  const x = length(projected) > 1e-9 ? normalize(projected) : perpendicular(z);
  return [x, cross(z, x), z];
}

/** A STEP file that knows its schema and length unit. Takes metres, and writes the entities that all others use. */
export class IfcFile extends StepFile {
  private readonly ownerHistory: Ref | undefined;
  private readonly relations = new Map<string, { related: Ref[]; write: (related: string) => void }>();
  private readonly globalIds = new Set<string>();
  private unnamedIds = 0;

  constructor(
    readonly name: string,
    readonly schema: Schema,
    readonly unit: LengthUnit,
    readonly timeStamp: string,
  ) {
    super();
    if (schema === 'IFC2X3') this.ownerHistory = this.addOwnerHistory();
  }

  /** Attributes that only IFC4 has. */
  sinceIfc4(...attributes: Attribute[]): Attribute[] {
    return this.schema === 'IFC4' ? attributes : [];
  }

  /** A GlobalId that is the same in every file of this name. */
  idFor(key: string): string {
    return globalIdFor(`${this.name}/${key}`);
  }

  /** The id itself, or one that follows from it if the file has it already. */
  unusedId(globalId: string): string {
    let free = globalId;
    for (let repeat = 1; this.globalIds.has(free); repeat++) free = globalIdFor(`${globalId}/${repeat}`);
    return free;
  }

  nextId(): string {
    return this.idFor(String(this.unnamedIds++));
  }

  /** A subtype of IfcRoot; `attributes` are those after Description, which holds a name that is too long for a label. */
  addRooted(entity: string, globalId: string, name: string | undefined, ...attributes: Attribute[]): Ref {
    this.globalIds.add(globalId);
    const description = fitsLabel(name ?? '') ? UNSET : text(name);
    return this.add(entity, text(globalId), this.ownerHistory, label(name), description, ...attributes);
  }

  addRelation(entity: string, ...attributes: Attribute[]): void {
    this.addRooted(entity, this.nextId(), undefined, ...attributes);
  }

  /** Adds to the one relation of this class that `relating` has. `attributes` orders its two ends. */
  relate(entity: string, relating: Ref, related: Ref, attributes = (all: string): Attribute[] => [all, relating]) {
    const key = entity + relating;
    const relation = this.relations.get(key);
    if (relation) relation.related.push(related);
    else this.relations.set(key, { related: [related], write: (all) => this.addRelation(entity, ...attributes(all)) });
  }

  aggregate(whole: Ref, part: Ref): void {
    this.relate('IfcRelAggregates', whole, part, (parts) => [whole, parts]);
  }

  length(metres: number): string {
    return real(metres / METRES_PER_UNIT[this.unit]);
  }

  coordinates(point: Vec2 | Vec3): string {
    return list(point.map((metres) => this.length(metres)));
  }

  point(point: Vec2 | Vec3): Ref {
    return this.share('IfcCartesianPoint', this.coordinates(point));
  }

  direction(direction: Vec3): Ref {
    return this.share('IfcDirection', list(direction.map(real)));
  }

  polyline(points: readonly Vec2[]): Ref {
    return this.share('IfcPolyline', list(points.map((point) => this.point(point))));
  }

  frame(placement: Placement = {}): Ref {
    const origin = this.point(placement.origin ?? [0, 0, 0]);
    if (!placement.xAxis && !placement.zAxis) return this.share('IfcAxis2Placement3D', origin, UNSET, UNSET);
    const [x, , z] = axesOf(placement);
    return this.share('IfcAxis2Placement3D', origin, this.direction(z), this.direction(x));
  }

  localPlacement(parent: Ref | undefined, placement?: Placement): Ref {
    return this.add('IfcLocalPlacement', parent, this.frame(placement));
  }

  finish(fileName: string): string {
    for (const { related, write } of this.relations.values()) write(list(related));
    this.relations.clear();
    const { schema, timeStamp } = this;
    return this.toText({ fileName, schema, view: VIEWS[schema], timeStamp, application: ORIGINATING_SYSTEM });
  }

  private addOwnerHistory(): Ref {
    const person = this.add('IfcPerson', UNSET, text('Unspecified'), ...unset(6));
    const organisation = this.add('IfcOrganization', UNSET, text('Plenum'), ...unset(3));
    const user = this.add('IfcPersonAndOrganization', person, organisation, UNSET);
    const application = this.add('IfcApplication', organisation, text(VERSION), text(APPLICATION), text('Plenum'));
    const created = String(Date.parse(`${this.timeStamp}Z`) / 1000);
    return this.add('IfcOwnerHistory', user, application, UNSET, '.NOCHANGE.', ...unset(3), created);
  }
}
