/** All of a model but its shapes, its properties and its hash. */
import { describeCodePage } from '../../base/code-pages';
import { range } from '../../base/collections';
import type { Model, Storey, Unit } from '../../model/model';
import { unlessUnread, type Reading } from '../curves/reading';
import { Placements } from '../shapes/placements';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';
import { readElements, type ElementData } from './read-elements';
import { readContextPlacement, readGeoreference, readTrueNorth } from './read-georeference';
import { readGrids } from './read-grids';

export type Outline = ElementData &
  Pick<Model, 'storeys' | 'gridAxes' | 'georeference' | 'contextPlacement' | 'trueNorth' | 'warnings'> & {
    source: Omit<Model['source'], 'contentHash'>;
  };

export function readOutline(
  file: StepFile,
  ids: number[],
  units: Map<string, Unit>,
  placements: Placements,
  reading: Reading,
): Outline {
  const { text } = file;
  const lengthUnit = units.get('LENGTHUNIT');
  const data = readElements(file, ids, reading.metres, placements);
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
      lengthUnit: lengthUnit?.symbol ?? 'm',
      codePage: text.codePage,
    },
    ...data,
    storeys: readStoreys(file, data, placements, reading),
    gridAxes,
    georeference,
    contextPlacement: readContextPlacement(file, reading),
    trueNorth: georeference?.rotation ? -georeference.rotation : readTrueNorth(file),
    warnings: [
      ...(text.isGuessed && text.codePage
        ? [`Its text is not Unicode, and was read as ${describeCodePage(text.codePage)}, which is a guess.`]
        : []),
      ...(text.namePage
        ? [`Its name in the archive is not Unicode, and was read as ${describeCodePage(text.namePage)}.`]
        : []),
      ...(text.original?.warnings ?? []),
      ...file.warnings,
      ...warnings,
      ...(lengthUnit ? [] : ['It names no length unit, and was read as metres.']),
    ],
  };
}

/** Lowest first. The placement gives the height in world coordinates; the Elevation attribute is from the building. */
function readStoreys(
  file: StepFile,
  { elements, classes }: ElementData,
  placements: Placements,
  { metres }: Reading,
): Storey[] {
  return range(elements.count)
    .filter((row) => classes[elements.classIndex[row]].name === 'IfcBuildingStorey')
    .map((element) => {
      const entity = file.get(elements.stepId[element]) as Entity;
      const placed = entity.has('ObjectPlacement') ? unlessUnread(() => placements.of(entity).matrix[11]) : undefined;
      return { element, elevation: placed ?? (entity.number('Elevation') ?? 0) * metres };
    })
    .sort((a, b) => a.elevation - b.elevation);
}
