import { getOrCreate, Interner } from '../../base/collections';
import type { ElementClass, Role } from '../../model/model';
import { SUBCLASSES, type Entity, type StepFile } from '../step/step-file';

/** The first class in an element's lineage that is listed here gives its role. */
const ROLES: Record<string, Role | undefined> = {
  IfcSite: 'terrain',
  IfcGeotechnicalElement: 'terrain',
  IfcSpace: 'space',
  IfcSpatialZone: 'space',
  IfcExternalSpatialElement: 'space',
  IfcFeatureElementSubtraction: 'opening',
  IfcVirtualElement: 'provision',
  IfcElement: 'physical',
  IfcProxy: 'physical',
  IfcSpatialElement: 'spatial',
  IfcSpatialStructureElement: 'spatial',
  IfcProject: 'spatial',
};

/** IFC2X3 has no class for a duct or a pipe: these general ones take their meaning from a type object. */
const GENERAL_CLASS =
  /^Ifc(Flow\w+|Distribution(Flow|Control)?Element|EnergyConversionDevice|FurnishingElement|ElectricalElement)$/;

export class Classifier {
  readonly classes = new Interner<string, ElementClass>();
  private readonly lineages = new Map<number, string[]>();

  constructor(private readonly file: StepFile) {}

  /** `labels` are the element's predefined type, object type and property set names. */
  classIndexOf(element: Entity, typeClass: string | undefined, labels: string[]): number {
    const name = element.className;
    const own = this.lineageOf(element.typeCode);
    const lineage = [...new Set([...this.impliedByType(name, typeClass), ...own])];
    const role = roleOf(lineage, labels);
    return this.classes.indexOf(`${name} ${lineage[0]} ${role}`, () => ({ name, lineage, role }));
  }

  private impliedByType(name: string, typeClass: string | undefined): string[] {
    if (!typeClass || !GENERAL_CLASS.test(name)) return [];
    const implied = this.lineageOf(this.file.api.GetTypeCodeFromName(typeClass.replace(/Type$/, '').toUpperCase()));
    return implied.includes('IfcElement') && implied.length > 1 && !GENERAL_CLASS.test(implied[0]) ? implied : [];
  }

  /** Through every schema, so that a wall is an IfcBuildingElement and an IfcBuiltElement in any file. */
  private lineageOf(typeCode: number): string[] {
    return getOrCreate(this.lineages, typeCode, () => {
      const breadth = new Map<number, number>();
      for (const schema of Object.values(SUBCLASSES)) {
        for (const [ancestor, subclasses] of Object.entries(schema)) {
          if (subclasses?.includes(typeCode))
            breadth.set(+ancestor, Math.max(subclasses.length, breadth.get(+ancestor) ?? 0));
        }
      }
      const ancestors = [...breadth].sort((a, b) => a[1] - b[1]).map(([code]) => code);
      return [typeCode, ...ancestors].map((code) => this.file.nameOf(code));
    });
  }
}

function roleOf(lineage: string[], labels: string[]): Role {
  const role = lineage.map((name) => ROLES[name]).find(Boolean) ?? 'annotation';
  const says = (pattern: RegExp) => labels.some((label) => pattern.test(label));
  if (role !== 'physical') return role;
  if (says(/provision[ _]?for[ _]?(void|space)/i) && lineage.includes('IfcBuildingElementProxy')) return 'provision';
  if (says(/^(terrain|topography|toposurface|toposolid)$/i)) return 'terrain';
  return role;
}
