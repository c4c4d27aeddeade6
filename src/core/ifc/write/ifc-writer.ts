/**
 * Writes one IFC file. Callers give metres and radians, and every placement in the site's frame, whatever the file's
 * length unit and whichever storey holds the element. The same calls give the same bytes.
 */
import { subtract, type Vec3 } from '../../geometry/vector';
import { needsType, occurrenceEntity, typeEntity, type ElementClass } from './element-classes';
import { IfcFile, type LengthUnit, type Schema } from './ifc-file';
import { ShapeWriter } from './shape-writer';
import type { Placement, Shape, Vec2 } from './shapes';
import { enumeration, label, list, UNSET, unset, type Ref } from './step';
import { attachData, writePropertySets, type ObjectData } from './write-data';
import { writeProject, type Container, type ProjectOptions } from './write-project';

export interface WriterOptions extends ProjectOptions {
  /** Scopes the GlobalIds that are not given: files of one name get the same ones. */
  name?: string;
  schema?: Schema;
  unit?: LengthUnit;
  /** ISO 8601 without a zone. */
  timeStamp?: string;
}

export interface Product {
  ref: Ref;
  globalId: string;
}

export interface ProductSpec extends ObjectData {
  name?: string;
  objectType?: string;
  /** It is written as given, even if the file has it already. */
  globalId?: string;
  /** In the frame of `placement`. */
  shapes?: readonly Shape[];
  placement?: Placement;
  /** The building, unless given. */
  container?: Container;
}

export interface ElementSpec extends ProductSpec {
  ifcClass: ElementClass;
  predefinedType?: string;
  tag?: string;
  /** Elements of one class and type name share a type object. */
  type?: { name: string; properties?: ObjectData['properties'] };
  system?: { name: string; predefinedType?: string };
  /** A part belongs to its container through the whole. */
  partOf?: Product;
}

export interface GridAxis {
  tag: string;
  points: readonly Vec2[];
}

export class IfcWriter {
  readonly site: Container;
  readonly building: Container;
  private readonly file: IfcFile;
  private readonly shapes: ShapeWriter;

  constructor(options: WriterOptions = {}) {
    const { name = 'Model', schema = 'IFC4', unit = 'm', timeStamp = '2026-01-05T09:00:00' } = options;
    this.file = new IfcFile(name, schema, unit, timeStamp);
    const { context, site, building } = writeProject(this.file, options);
    this.site = site;
    this.building = building;
    this.shapes = new ShapeWriter(this.file, context);
  }

  unusedId(globalId: string): string {
    return this.file.unusedId(globalId);
  }

  storey(name: string, elevation: number): Container {
    const { file } = this;
    const placement = file.localPlacement(this.building.placement, { origin: [0, 0, elevation] });
    const attributes = [UNSET, placement, UNSET, UNSET, '.ELEMENT.', file.length(elevation)];
    const ref = file.addRooted('IfcBuildingStorey', file.unusedId(file.idFor(`storey/${name}`)), name, ...attributes);
    file.aggregate(this.building.ref, ref);
    return { ref, placement, elevation };
  }

  element(spec: ElementSpec): Product {
    const { entity, tail } = occurrenceEntity(this.file.schema, spec.ifcClass, spec.predefinedType);
    const element = this.product(entity, spec, label(spec.tag), ...tail);
    if (spec.partOf) this.file.aggregate(spec.partOf.ref, element.ref);
    else if (spec.ifcClass !== 'IfcOpeningElement') this.contain(element.ref, spec.container);
    if (spec.type || needsType(this.file.schema, spec.ifcClass)) this.assignType(element.ref, spec);
    if (spec.system) this.assignSystem(element.ref, spec.system);
    return element;
  }

  /** Cuts the shapes out of the host. They are placed in the site's frame, not the host's. */
  opening(host: Product, spec: ProductSpec): Product {
    const opening = this.element({ ...spec, ifcClass: 'IfcOpeningElement', predefinedType: 'OPENING' });
    this.file.addRelation('IfcRelVoidsElement', host.ref, opening.ref);
    return opening;
  }

  fill(opening: Product, filling: Product): void {
    this.file.addRelation('IfcRelFillsElement', opening.ref, filling.ref);
  }

  cover(element: Product, covering: Product): void {
    this.file.relate('IfcRelCoversBldgElements', element.ref, covering.ref, (all) => [element.ref, all]);
  }

  /** Gives each element a port at the point, and connects the two. Flow goes from the first to the second. */
  connect(from: Product, to: Product, at: Vec3 = [0, 0, 0]): void {
    const ports = [this.port(from, to, 'SOURCE', at), this.port(to, from, 'SINK', at)];
    this.file.addRelation('IfcRelConnectsPorts', ...ports, UNSET);
  }

  /** By convention `name` is the room's number and `longName` its use. */
  space(spec: ProductSpec & { longName?: string }): Product {
    const space = this.product('IfcSpace', spec, label(spec.longName), '.ELEMENT.', '.INTERNAL.', UNSET);
    this.file.aggregate((spec.container ?? this.building).ref, space.ref);
    return space;
  }

  grid(uAxes: readonly GridAxis[], vAxes: readonly GridAxis[], container = this.building): void {
    const { file } = this;
    const addAxis = ({ tag, points }: GridAxis) => file.add('IfcGridAxis', label(tag), file.polyline(points), '.T.');
    const footprint = this.shapes.footprint([...uAxes, ...vAxes].map(({ points }) => file.polyline(points)));
    const axes = [list(uAxes.map(addAxis)), list(vAxes.map(addAxis)), UNSET, ...file.sinceIfc4(UNSET)];
    const attributes = [UNSET, file.localPlacement(container.placement), footprint, ...axes];
    this.contain(file.addRooted('IfcGrid', file.nextId(), 'Grid', ...attributes), container);
  }

  /** The whole file. Call it once everything has been added. */
  toText(fileName = `${this.file.name}.ifc`): string {
    return this.file.finish(fileName);
  }

  private product(entity: string, spec: ProductSpec, ...tail: (string | undefined)[]): Product {
    const { file } = this;
    const { globalId = file.nextId(), container = this.building, placement = {} } = spec;
    const origin = subtract(placement.origin ?? [0, 0, 0], [0, 0, container.elevation]);
    const local = file.localPlacement(container.placement, { ...placement, origin });
    const body = spec.shapes?.length ? this.shapes.body(spec.shapes) : UNSET;
    const ref = file.addRooted(entity, globalId, spec.name, label(spec.objectType), local, body, ...tail);
    attachData(file, ref, spec);
    return { ref, globalId };
  }

  private contain(product: Ref, container = this.building): void {
    this.file.relate('IfcRelContainedInSpatialStructure', container.ref, product);
  }

  private assignType(element: Ref, { ifcClass, predefinedType, type = { name: ifcClass.slice(3) } }: ElementSpec) {
    const { file } = this;
    const typed = typeEntity(file.schema, ifcClass, predefinedType);
    if (!typed) return;
    const key = `type/${ifcClass}/${type.name}`;
    const ref = file.once(key, () => {
      const sets = writePropertySets(file, type.properties);
      const attributes = [UNSET, sets.length > 0 ? list(sets) : UNSET, ...unset(2), ...typed.tail];
      return file.addRooted(typed.entity, file.idFor(key), type.name, ...attributes);
    });
    file.relate('IfcRelDefinesByType', ref, element);
  }

  private assignSystem(element: Ref, { name, predefinedType }: NonNullable<ElementSpec['system']>): void {
    const { file } = this;
    const key = `system/${name}`;
    const system = file.once(key, () => {
      const entity = file.schema === 'IFC4' ? 'IfcDistributionSystem' : 'IfcSystem';
      const later = file.sinceIfc4(UNSET, enumeration(predefinedType));
      const ref = file.addRooted(entity, file.idFor(key), name, UNSET, ...later);
      file.addRelation('IfcRelServicesBuildings', ref, list([this.building.ref]));
      return ref;
    });
    file.relate('IfcRelAssignsToGroup', system, element, (members) => [members, UNSET, system]);
  }

  private port(owner: Product, other: Product, flow: 'SOURCE' | 'SINK', at: Vec3): Ref {
    const { file } = this;
    const placement = file.localPlacement(this.building.placement, { origin: at });
    const globalId = file.idFor(`port/${owner.globalId}/${other.globalId}/${flow}`);
    const attributes = [UNSET, placement, UNSET, enumeration(flow), ...file.sinceIfc4(UNSET, UNSET)];
    const port = file.addRooted('IfcDistributionPort', globalId, undefined, ...attributes);
    if (file.schema === 'IFC4') file.relate('IfcRelNests', owner.ref, port, (ports) => [owner.ref, ports]);
    else file.addRelation('IfcRelConnectsPortToElement', port, owner.ref);
    return port;
  }
}
