/** Materials, classifications and systems: a small table of each, and the rows that each element has. */
import { getOrCreate, Interner, packLists, type Lists } from '../../base/collections';
import type { Classification, Material, System } from '../../model/model';
import { readClassifications } from '../data/classifications';
import { materialIdsOf, partsOfMaterial } from '../data/materials';
import { typeIdOf } from '../data/types';
import type { Link, Named } from '../step/entity';
import { StepFile } from '../step/step-file';

interface Associations<Row> {
  rows: Row[];
  lists: Lists;
}

/** `read` is called once for each source that `sourcesOf` names. Equal rows are kept once. */
function tabulate<Source, Row>(
  entities: Named[],
  sourcesOf: (entity: Named) => readonly Source[],
  read: (source: Source) => Row[],
): Associations<Row> {
  const table = new Interner<string, Row>();
  const known = new Map<Source, number[]>();
  const rowsOf = (source: Source) =>
    getOrCreate(known, source, () => read(source).map((row) => table.indexOf(JSON.stringify(row), () => row)));
  const lists = packLists(entities.length, (row) => {
    const sources = sourcesOf(entities[row]);
    return sources.length > 1 ? sources.flatMap(rowsOf) : sources.length ? rowsOf(sources[0]) : undefined;
  });
  return { rows: table.rows, lists };
}

/** A layered element has a row for each layer. */
export const tabulateMaterials = (file: StepFile, entities: Named[], metresPerUnit: number): Associations<Material> =>
  tabulate(entities, materialIdsOf, (id) => {
    const whole = file.get(id);
    const parts = whole ? partsOfMaterial(whole) : [];
    const layers = parts.filter((part) => part.isA('IfcMaterialLayer'));
    if (layers.length === 0)
      return parts.flatMap((part) => (part.isA('IfcMaterial') ? [{ name: part.text('Name') }] : []));
    // A set may name one layer several times.
    return (parts.find((part) => part.isA('IfcMaterialLayerSet'))?.linked('MaterialLayers') ?? layers).map((layer) => ({
      name: layer.one('Material')?.text('Name') ?? layer.text('Name'),
      thickness: (layer.number('LayerThickness') ?? 0) * metresPerUnit,
    }));
  });

export const tabulateClassifications = (entities: Named[]): Associations<Classification> =>
  tabulate(entities, readClassifications, ({ system, code, name }) => [{ system, code, name }]);

const GROUPING: Link = ['IfcRelAssignsToGroup', 'RelatedObjects', 'RelatingGroup'];

export function tabulateSystems(file: StepFile, entities: Named[]): Associations<System> {
  const groups = file.indexOf(GROUPING);
  return tabulate(
    entities,
    (entity) => groups.get(entity.id) ?? groups.get(typeIdOf(entity) ?? -1) ?? [],
    (id) => {
      const group = file.get(id);
      return group?.isA('IfcSystem') && !group.isA('IfcZone')
        ? [{ name: group.text('Name') || group.text('ObjectType'), kind: group.text('PredefinedType') }]
        : [];
    },
  );
}
