/** A fragments file is IFC's entities with meshes in the place of solids. Written as STEP again, it is read like any model. */
import { maxBy } from '../../base/collections';
import { fileError } from '../../base/errors';
import { hashWords } from '../../base/hash';
import { boxOfPlacedPoints } from '../../geometry/box';
import { classInAnyVersion, schemaOf, versionNamed, type IfcClass } from '../step/schema';
import { explained, type NamedBytes, type StepText } from '../step/unpack';
import { globalIdFor } from '../write/global-id';
import { enumeration, list, real, StepFile, text, UNSET, type Attribute, type Ref } from '../write/step';
import { openFragments, type Fragments, type Item } from './open-fragments';
import { ShapeSteps } from './shapes-to-step';

const PREFIXES: Record<string, number | undefined> = { MILLI: 0.001, CENTI: 0.01, DECI: 0.1, KILO: 1000 };
const LENGTHS = /LENGTHMEASURE$/;

/** By the name of an inverse attribute: the relation, and whether the item that has it is the one that comes first in that. */
const RELATIONS: Record<string, [relation: string, isFirst: boolean]> = {
  IsDecomposedBy: ['IfcRelAggregates', true],
  IsNestedBy: ['IfcRelNests', true],
  ContainsElements: ['IfcRelContainedInSpatialStructure', false],
};

class Transcriber {
  readonly file = new StepFile();
  /** Undefined if the file does not say. Its shapes are in metres all the same. */
  readonly lengthUnit: number | undefined;
  private readonly shapes: ShapeSteps;
  private readonly refs = new Map<number, Ref | null>();
  private knownStoreyUnit: number | undefined;

  constructor(private readonly source: Fragments) {
    const unit = this.units
      .map((id) => source.items.get(id))
      .find((own) => own?.category === 'IFCSIUNIT' && valueOf(own, 'UnitType') === 'LENGTHUNIT');
    this.lengthUnit = unit && (PREFIXES[String(valueOf(unit, 'Prefix'))] ?? 1);
    this.shapes = new ShapeSteps(this.file, this.lengthUnit ?? 1);
  }

  private get units(): number[] {
    const all = [...this.source.items.values()];
    return all.find(({ category }) => category === 'IFCUNITASSIGNMENT')?.relations.get('Units') ?? [];
  }

  transcribe(): this {
    const { file, source } = this;
    for (const id of source.items.keys()) this.refOf(id);
    for (const [id, { relations }] of source.items) {
      const own = this.refOf(id);
      const relate = (relation: string, ...ends: Attribute[]) =>
        file.add(relation, text(globalIdFor(`${relation} ${ends.join()}`)), UNSET, UNSET, UNSET, ...ends);
      for (const [name, ids] of own ? relations : []) {
        const [relation, isFirst] = Object.hasOwn(RELATIONS, name) ? RELATIONS[name] : [];
        const others = list(ids.flatMap((other) => this.refOf(other) ?? []));
        if (relation) relate(relation, ...(isFirst ? [own, others] : [others, own]));
        if (name === 'IsGroupedBy') relate('IfcRelAssignsToGroup', others, UNSET, own);
        for (const other of /^(IsDefinedBy|IsTypedBy|HasAssociations)$/.test(name) ? ids : []) {
          const [ref, kind] = [this.refOf(other), this.classOf(source.items.get(other))];
          if (ref && kind) relate(relationTo(kind), `(${own})`, ref);
        }
      }
    }
    const { mapConversion: map, name, mapUnit } = source.crs ?? {};
    if (!map) return this;
    const prefix = Object.keys(PREFIXES).find((one) => mapUnit?.toUpperCase().includes(one));
    const unit = /met(re|er)/i.test(mapUnit ?? '')
      ? file.add('IfcSIUnit', '*', '.LENGTHUNIT.', enumeration(prefix), '.METRE.')
      : UNSET;
    const crs = file.add('IfcProjectedCRS', text(name ?? ''), UNSET, UNSET, UNSET, UNSET, UNSET, unit);
    const numbers = [
      map.eastings,
      map.northings,
      map.orthogonalHeight,
      map.xAxisAbscissa,
      map.xAxisOrdinate,
      map.scale,
    ];
    file.add('IfcMapConversion', this.shapes.context, crs, ...numbers.map(real));
    return this;
  }

  /** Something with a shape is kept whatever it is called. */
  private classOf(item: Item | undefined): IfcClass | undefined {
    const known =
      item &&
      (schemaOf(versionNamed(this.source.schema) ?? 'IFC4').classes.get(item.category) ??
        classInAnyVersion(item.category));
    return item?.parts.length && !known?.isA('IfcProduct') ? classInAnyVersion('IFCBUILDINGELEMENTPROXY') : known;
  }

  /** Writes it on first need. Null ends a circle, and stands for what cannot be written. */
  private refOf(id: number): Ref | undefined {
    const item = this.source.items.get(id);
    const kind = this.classOf(item);
    if (item && kind && !this.refs.has(id)) {
      this.refs.set(id, null);
      this.refs.set(
        id,
        this.file.add(kind.name, ...Array.from(kind.positions.keys(), (name) => this.attributeOf(id, item, name))),
      );
    }
    return this.refs.get(id) ?? undefined;
  }

  private attributeOf(id: number, item: Item, name: string): Attribute {
    const { file, shapes } = this;
    if (name === 'GlobalId') return text(item.guid || globalIdFor(`item ${id}`));
    if (name === 'Representation') return item.parts.length ? shapes.shapeOf(item) : UNSET;
    if (name === 'ObjectPlacement')
      return shapes.placementAt([0, 0, item.category === 'IFCBUILDINGSTOREY' ? this.elevationOf(item) : 0]);
    if (name === 'RepresentationContexts') return list([shapes.context]);
    if (name === 'UnitsInContext') {
      const metre = this.lengthUnit ? [] : [file.add('IfcSIUnit', '*', '.LENGTHUNIT.', UNSET, '.METRE.')];
      return file.add('IfcUnitAssignment', list([...metre, ...this.units.flatMap((unit) => this.refOf(unit) ?? [])]));
    }
    const refs = item.relations.get(name)?.flatMap((other) => this.refOf(other) ?? []);
    if (refs) return refs.length === 1 && !name.endsWith('s') ? refs[0] : list(refs);
    const { value, type = '' } = item.attributes.get(name) ?? {};
    if (name === 'LengthValue' && !this.lengthUnit) return UNSET;
    return Array.isArray(value)
      ? list(value.map((one) => this.literal(one, type, name) ?? UNSET))
      : this.literal(value, type, name);
  }

  /** A length in a unit that is not known stays a plain number. */
  private literal(value: unknown, type: string, attribute: string): Attribute {
    if (typeof value === 'string' && !type.startsWith('IFC') && /^[A-Z_\d]+$/.test(value) && attribute !== 'Tag')
      return enumeration(value);
    const isWhole = /INTEGER|COUNT/.test(type) && Number.isInteger(value);
    const bare =
      typeof value === 'number'
        ? isWhole
          ? String(value)
          : real(value)
        : typeof value === 'boolean'
          ? enumeration(value ? 'T' : 'F')
          : typeof value === 'string'
            ? text(value)
            : undefined;
    const isSelect = /^(NominalValue|\w+Values|\w+BoundValue)$/.test(attribute) && /^IFC\w+$/.test(type);
    return bare && isSelect ? `${LENGTHS.test(type) && !this.lengthUnit ? 'IFCREAL' : type}(${bare})` : bare;
  }

  /** Newer files give metres and older ones the IFC file's unit, so the unit is the one that best fits what stands on the storeys. */
  private elevationOf(storey: Item): number {
    const stated = (own: Item) => Number(valueOf(own, 'Elevation')) || 0;
    if (this.knownStoreyUnit === undefined) {
      const { items } = this.source;
      const storeys = [...items.values()].filter(({ category }) => category === 'IFCBUILDINGSTOREY');
      const bottoms = storeys.map(({ relations }) => {
        const parts = relations.get('ContainsElements')?.flatMap((id) => items.get(id)?.parts.slice(0, 1) ?? []) ?? [];
        return parts
          .map(({ mesh, matrix }) => boxOfPlacedPoints(mesh.positions, matrix)[2])
          .sort((p, q) => p - q)
          .at(parts.length >> 1);
      });
      const misfit = (unit: number) =>
        storeys.reduce((sum, own, i) => sum + Math.abs(unit * stated(own) - (bottoms[i] ?? unit * stated(own))), 0);
      this.knownStoreyUnit = maxBy([1, this.lengthUnit ?? 1, 0.001, 0.3048, 0.01, 0.0254], (unit) => -misfit(unit));
    }
    return stated(storey) * (this.knownStoreyUnit ?? 1);
  }
}

const valueOf = ({ attributes }: Item, name: string): unknown => attributes.get(name)?.value;

function relationTo(kind: IfcClass): string {
  if (kind.isA('IfcTypeObject')) return 'IfcRelDefinesByType';
  if (kind.isA('IfcPropertyDefinition')) return 'IfcRelDefinesByProperties';
  return kind.name.startsWith('IfcMaterial') ? 'IfcRelAssociatesMaterial' : 'IfcRelAssociatesClassification';
}

export async function fragToStep({ name, bytes }: NamedBytes): Promise<StepText> {
  const source = await openFragments(name, bytes);
  const items = [...source.items.values()];
  if (!items.some(({ parts }) => parts.length)) throw fileError(name, 'it holds no shapes.');
  const transcriber = explained(name, () => new Transcriber(source).transcribe());
  const schema = versionNamed(source.schema) ?? 'IFC4';
  const step = transcriber.file.toText({
    fileName: name,
    schema,
    view: 'CoordinationView',
    timeStamp: '',
    application: 'That Open fragments',
  });
  const hasSystems = items.some(({ relations }) => relations.has('IsGroupedBy'));
  const warnings = [
    `A fragments file has no ports, no hosts of doors and windows, and no links to insulation${hasSystems ? '' : ', and this one has no systems'}, so the ignore rules that go by those ignore nothing in it.`,
    ...(transcriber.lengthUnit
      ? []
      : [
          'It names no unit of length, so lengths in its properties are plain numbers, and those in its quantities are left out.',
        ]),
  ];
  const decoder = new TextDecoder();
  return {
    ...{
      name,
      bytes: new TextEncoder().encode(step),
      isLegacy: false,
      decoders: { raw: (own) => decoder.decode(own) },
    },
    original: { hash: hashWords(bytes), warnings },
  };
}
