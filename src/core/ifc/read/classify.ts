import { getOrCreate, Interner } from '../../base/collections';
import type { ElementClass, Role } from '../../model/model';
import { Entity } from '../step/entity';
import { IFC_VERSIONS, schemaOf } from '../step/schema';

/** The first class in an element's lineage that is listed here gives its role. */
const ROLES: Record<string, Role | undefined> = {
  IfcSite: 'terrain',
  IfcGeotechnicalElement: 'terrain',
  IfcSpace: 'space',
  IfcSpatialZone: 'space',
  IfcExternalSpatialElement: 'space',
  IfcFeatureElementSubtraction: 'opening',
  IfcVirtualElement: 'reservation',
  IfcElement: 'physical',
  IfcProxy: 'physical',
  IfcSpatialElement: 'spatial',
  IfcSpatialStructureElement: 'spatial',
  IfcProject: 'spatial',
};

/** IFC2X3 has no class for a duct or a pipe: these general ones take their meaning from a type object. */
const GENERAL_CLASS =
  /^Ifc(Flow\w+|Distribution(Flow|Control)?Element|EnergyConversionDevice|FurnishingElement|ElectricalElement)$/;

/** What the elements of one class, with one class of type, have in common. */
interface Sort {
  lineage: string[];
  role: Role;
  /** Whether it may be a provision for a void or a space. */
  mayProvide: boolean;
  /** In the model's classes, by the role that an element turns out to have. */
  indices: Partial<Record<Role, number>>;
}

function sortOf(lineage: string[]): Sort {
  const role = lineage.map((name) => ROLES[name]).find(Boolean) ?? 'annotation';
  return {
    lineage,
    role,
    mayProvide: role === 'reservation' || lineage.includes('IfcBuildingElementProxy'),
    indices: {},
  };
}

export class Classifier {
  readonly classes = new Interner<string, ElementClass>();
  private readonly lineages = new Map<string, string[]>();

  /** By class, then by the class of its type. */
  private readonly sorts = new Map<string, Map<string | undefined, Sort>>();

  /** `labels` are the element's predefined type and object type. Its sets are asked for only if their names may matter. */
  classIndexOf(
    element: Entity,
    typeClass: string | undefined,
    labels: string[],
    setNamesOf: (element: Entity) => string[],
  ): number {
    const name = element.className;
    const byType = getOrCreate(this.sorts, name, () => new Map<string | undefined, Sort>());
    const sort = getOrCreate(byType, typeClass, () =>
      sortOf([...new Set([...this.impliedByType(name, typeClass), ...this.lineageOf(name)])]),
    );
    const { lineage, mayProvide, indices } = sort;
    const role = roleOf(
      sort,
      mayProvide
        ? labels.concat(setNamesOf(element).filter((set) => /^Pset_(BuildingElementProxy)?Provision/.test(set)))
        : labels,
    );
    return (indices[role] ??= this.classes.indexOf(`${name} ${lineage[0]} ${role}`, () => ({ name, lineage, role })));
  }

  private impliedByType(name: string, typeClass: string | undefined): string[] {
    if (!typeClass || !GENERAL_CLASS.test(name)) return [];
    const implied = this.lineageOf(typeClass.replace(/Type$/, ''));
    return implied.includes('IfcElement') && implied.length > 1 && !GENERAL_CLASS.test(implied[0]) ? implied : [];
  }

  /** Through every schema, so that a wall is an IfcBuildingElement and an IfcBuiltElement in any file. */
  private lineageOf(className: string): string[] {
    return getOrCreate(this.lineages, className, () => {
      // Counted from the root, since the versions put different classes in between.
      const depths = new Map<string, number>();
      for (const version of IFC_VERSIONS) {
        for (const { name, ancestors } of schemaOf(version).classes.get(className.toUpperCase())?.ancestors ?? [])
          depths.set(name, Math.max(ancestors.length, depths.get(name) ?? 0));
      }
      return [className, ...[...depths].sort((p, q) => q[1] - p[1]).map(([name]) => name)];
    });
  }
}

function roleOf({ role, mayProvide }: Sort, labels: string[]): Role {
  const says = (pattern: RegExp) => labels.some((label) => pattern.test(label));
  if (mayProvide) {
    if (says(/provision[ _]?for[ _]?void/i)) return 'provision';
    if (says(/provision[ _]?for[ _]?space/i)) return 'reservation';
  }
  if (role !== 'physical') return role;
  if (says(/^(terrain|topography|toposurface|toposolid)$/i)) return 'terrain';
  return role;
}
