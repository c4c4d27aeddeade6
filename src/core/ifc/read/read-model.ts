import type { IfcAPI } from 'web-ifc';
import { describeCodePage } from '../../base/code-pages';
import { range } from '../../base/collections';
import { fileError } from '../../base/errors';
import { boxAt, isEmptyBox, unionOfBoxes } from '../../geometry/box';
import type { Model, Role, Storey } from '../../model/model';
import { hasShape } from '../../model/shapes';
import { CHORD_TOLERANCE, unlessUnread, type Reading } from '../curves/reading';
import { readProjectUnits } from '../data/units';
import { Placements } from '../shapes/placements';
import { readShapes, type ShapeSource } from '../shapes/read-shapes';
import { contentHashOf } from '../step/content-hash';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { readStepFiles, type IfcInput } from '../step/unpack';
import { defaultColorOf } from './default-colors';
import { listElements, readElements } from './read-elements';
import { readContextPlacement, readGeoreference, readTrueNorth } from './read-georeference';
import { readGrids } from './read-grids';

/** The models in an .ifc or .ifczip file. Every failure is an InputError that names the file. */
export const readModels = (
  mesher: IfcAPI,
  file: IfcInput,
  onProgress: (share: number) => void = () => {},
): Promise<Model[]> =>
  readStepFiles(file, onProgress, (text, report) => {
    const model = readModel(mesher, new StepFile(text), report);
    if (model.elements.count === 0 && !file.mayBeEmpty)
      throw fileError(text.name, 'it holds no project and no elements.');
    return model;
  });

/** Those whose shapes some check reads. */
const CHECKED_ROLES: readonly Role[] = ['physical', 'terrain', 'space', 'provision', 'reservation'];

function readModel(mesher: IfcAPI, file: StepFile, onProgress: (share: number) => void): Model {
  const { text } = file;
  onProgress(0.1);
  const entities = listElements(file);
  const units = readProjectUnits(file);
  const lengthUnit = units.get('LENGTHUNIT');
  const data = readElements(file, entities, units);
  onProgress(0.3);

  const reading: Reading = {
    metres: lengthUnit?.factor ?? 1,
    radians: units.get('PLANEANGLEUNIT')?.factor ?? 1,
    tolerance: CHORD_TOLERANCE,
    reach: 0,
    doubt: () => {},
  };
  const placements = new Placements(reading);
  const classAt = (row: number) => data.classes[data.elements.classIndex[row]];
  const sources = entities.map((element, row): ShapeSource => {
    const wholes: Entity[] = [];
    for (let at = row; classAt(at).role === 'physical' && (at = data.elements.parent[at]) >= 0;)
      if (classAt(at).role === 'physical' && data.elements.host[row] !== at) wholes.push(entities[at]);
    return { element, wholes, defaultColor: defaultColorOf(classAt(row)) };
  });
  const { shapes, clearances, doubts } = readShapes(mesher, file, { sources, placements, reading }, (share) =>
    onProgress(0.3 + 0.7 * share),
  );
  for (const row of doubts.keys()) if (!CHECKED_ROLES.includes(classAt(row).role)) doubts.delete(row);

  const boundsOf = (rows: number[]) => unionOfBoxes(rows.map((row) => boxAt(shapes.boxes, row)));
  const physicalBounds = boundsOf(range(entities.length).filter((row) => classAt(row).role === 'physical'));
  const { gridAxes, warnings } = readGrids(file, placements, reading);
  const georeference = readGeoreference(file, reading.metres);

  return {
    source: {
      fileName: text.name,
      schema: file.schemaName,
      exporter: file.header('FILE_NAME', 5) || file.header('FILE_NAME', 4),
      exportedAt: file.header('FILE_NAME', 1),
      author: file.header('FILE_NAME', 2),
      organization: file.header('FILE_NAME', 3),
      contentHash: contentHashOf(text.bytes, text.isLegacy),
      lengthUnit: lengthUnit?.symbol ?? 'm',
      codePage: text.codePage,
    },
    ...data,
    storeys: readStoreys(entities, placements, reading),
    gridAxes,
    shapes,
    clearances,
    bounds: isEmptyBox(physicalBounds) ? boundsOf(range(entities.length)) : physicalBounds,
    georeference,
    contextPlacement: readContextPlacement(file, reading),
    trueNorth: georeference?.rotation ? -georeference.rotation : readTrueNorth(file),
    unmeshed: [...doubts.keys()].filter((row) => !hasShape(shapes, row)),
    doubts,
    warnings: [
      ...(text.isGuessed && text.codePage
        ? [`Its text is not Unicode, and was read as ${describeCodePage(text.codePage)}, which is a guess.`]
        : []),
      ...file.warnings,
      ...warnings,
      ...(lengthUnit ? [] : ['It names no length unit, and was read as metres.']),
    ],
  };
}

/** Lowest first. The placement gives the height in world coordinates; the Elevation attribute is from the building. */
function readStoreys(entities: Entity[], placements: Placements, { metres }: Reading): Storey[] {
  return entities
    .flatMap((entity, element) => {
      if (entity.className !== 'IfcBuildingStorey') return [];
      const placed = entity.has('ObjectPlacement') ? unlessUnread(() => placements.of(entity).matrix[11]) : undefined;
      return [{ element, elevation: placed ?? (entity.number('Elevation') ?? 0) * metres }];
    })
    .sort((a, b) => a.elevation - b.elevation);
}
