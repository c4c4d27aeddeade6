/** The entities of an open file with their attributes by name. Each is read once, when it is first asked for. */
import { addTo, getOrCreate } from '../../../base/collections';
import type { Entity, StepFile } from '../../../ifc/step/step-file';
import { schemaOf, versionOf, type IfcClass, type Schema } from './schema';

/** An attribute that the class does not have reads as unset. */
export class Instance {
  constructor(
    readonly model: Instances,
    readonly entity: Entity,
    readonly ifcClass: IfcClass,
  ) {}

  get id(): number {
    return this.entity.id;
  }

  text(attribute: string): string {
    return this.entity.text(this.positionOf(attribute));
  }

  ids(attribute: string): number[] {
    return this.entity.ids(this.positionOf(attribute));
  }

  linked(attribute: string): Instance[] {
    return this.model.getAll(this.ids(attribute));
  }

  private positionOf(attribute: string): number {
    return this.ifcClass.attributes.get(attribute)?.position ?? -1;
  }
}

/** The entities of a class, as links from the entities in one of their attributes to those in another. */
export type Link = readonly [className: string, from: string, to: string];

/** In a link, in place of an attribute: the linking entity is itself that end. */
export const ITSELF = '';

const TYPING: Link = ['IfcRelDefinesByType', 'RelatedObjects', 'RelatingType'];

export class Instances {
  readonly schema: Schema;
  private readonly instances = new Map<number, Instance | null>();
  private readonly idsByClass = new Map<IfcClass, number[]>();
  private readonly indices = new Map<Link, Map<number, number[]>>();

  constructor(readonly file: StepFile) {
    this.schema = schemaOf(versionOf(file), file);
  }

  /** Without the ids that the file does not have, or that are of a class outside its schema. */
  getAll(ids: number[]): Instance[] {
    return ids.flatMap((id) => getOrCreate(this.instances, id, () => this.read(id)) ?? []);
  }

  /** Without its subclasses. */
  idsOfExactly(ifcClass: IfcClass): number[] {
    return getOrCreate(this.idsByClass, ifcClass, () => this.file.idsOfExactly(ifcClass.code));
  }

  /** With its subclasses. None, if this version has no such class. */
  all(className: string): Instance[] {
    const ifcClass = this.schema.classesByKey.get(className.toUpperCase());
    return ifcClass ? this.getAll(this.file.idsOf(ifcClass.code)) : [];
  }

  /** The ids that links lead from. */
  sourcesOf(links: readonly Link[]): number[] {
    return links.flatMap((link) => [...this.indexOf(link).keys()]);
  }

  follow(links: readonly Link[], { id }: Instance): Instance[] {
    return this.getAll(links.flatMap((link) => this.indexOf(link).get(id) ?? []));
  }

  typeOf(instance: Instance): Instance | undefined {
    return this.follow([TYPING], instance).at(0);
  }

  /** The ids that may inherit something from a type. */
  typedIds(): number[] {
    return this.sourcesOf([TYPING]);
  }

  private read(id: number): Instance | null {
    const entity = this.file.get(id);
    const ifcClass = entity && this.schema.classes.get(entity.typeCode);
    return ifcClass ? new Instance(this, entity, ifcClass) : null;
  }

  private indexOf(link: Link): Map<number, number[]> {
    return getOrCreate(this.indices, link, () => {
      const [className, from, to] = link;
      const index = new Map<number, number[]>();
      for (const instance of this.all(className)) {
        const idsIn = (attribute: string) => (attribute === ITSELF ? [instance.id] : instance.ids(attribute));
        const targets = idsIn(to);
        for (const source of idsIn(from)) for (const target of targets) addTo(index, source, target);
      }
      return index;
    });
  }
}
