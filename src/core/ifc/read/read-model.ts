import { FILE_NAME, IfcAPI, LogLevel } from 'web-ifc';
import { range } from '../../base/collections';
import { fileError, isInputError, messageOf } from '../../base/errors';
import { hashWords } from '../../base/hash';
import { decodeText } from '../../base/text';
import { boxAt, isEmptyBox, unionOfBoxes } from '../../geometry/box';
import type { Model, Role, Storey } from '../../model/model';
import { hasShape } from '../../model/shapes';
import { StepFile, type Entity } from '../step/step-file';
import { unpackIfc, type NamedBytes, type StepText } from '../step/unpack';
import { defaultColorOf } from './default-colors';
import { listElements, readElements } from './read-elements';
import { readGeoreference, readTrueNorth } from './read-georeference';
import { readGrids } from './read-grids';
import { declaresBody, readShapes } from './read-shapes';
import { readProjectUnits } from './read-units';

/** `wasmUrl` is where a page finds web-ifc's module; Node finds it in the installed package. */
export async function startParser(wasmUrl?: string): Promise<IfcAPI> {
  const parser = new IfcAPI();
  await parser.Init(wasmUrl ? () => wasmUrl : undefined, true);
  parser.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  return parser;
}

/** The models in an .ifc or .ifczip file. Every failure is an InputError that names the file. */
export const readModels = (
  parser: IfcAPI,
  file: NamedBytes,
  onProgress: (share: number) => void = () => {},
): Promise<Model[]> => readStepFiles(parser, file, readOpenFile, onProgress);

/** Calls `read` on each model in the file while it is open. */
export async function readStepFiles<Result>(
  parser: IfcAPI,
  file: NamedBytes,
  read: (file: StepFile, text: StepText, onProgress: (share: number) => void) => Result,
  onProgress: (share: number) => void,
): Promise<Result[]> {
  try {
    const texts = await unpackIfc(file);
    return texts.map((text, done) =>
      whileOpen(parser, text, (open) => read(open, text, (share) => onProgress((done + share) / texts.length))),
    );
  } catch (error) {
    if (isInputError(error)) throw error;
    throw fileError(file.name, `the IFC data is damaged, or too large to read (${messageOf(error)}). Export it again.`);
  }
}

function whileOpen<Result>(parser: IfcAPI, text: StepText, read: (file: StepFile) => Result): Result {
  const schema = /FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'/i.exec(decodeText(text.bytes.subarray(0, 1 << 16), 'utf-8'))?.[1];
  if (!schema) throw fileError(text.name, 'its header names no schema. Export it again.');
  const handle = parser.OpenModel(text.bytes);
  if (handle < 0 && /^IFC(2X3|4|4X3(_ADD2)?)$/i.test(schema))
    throw fileError(text.name, 'the IFC data is damaged. Export it again.');
  if (handle < 0) throw fileError(text.name, `its schema is ${schema}. Export it as IFC2X3, IFC4 or IFC4X3.`);
  try {
    return read(new StepFile(parser, handle));
  } finally {
    parser.CloseModel(handle);
  }
}

function readOpenFile(file: StepFile, text: StepText, onProgress: (share: number) => void): Model {
  onProgress(0.1);
  const entities = listElements(file);
  if (entities.length === 0) throw fileError(text.name, 'it holds no project and no elements.');
  const units = readProjectUnits(file);
  const lengthUnit = units.get('LENGTHUNIT');
  const data = readElements(file, text.bytes, entities, units);
  onProgress(0.3);

  const classOf = (row: number) => data.classes[data.elements.classIndex[row]];
  const withRole = (...roles: Role[]) => range(entities.length).filter((row) => roles.includes(classOf(row).role));
  const shapes = readShapes(
    file,
    text.bytes,
    entities,
    (row) => defaultColorOf(classOf(row)),
    (share) => onProgress(0.3 + 0.7 * share),
  );
  const boundsOf = (rows: number[]) => unionOfBoxes(rows.map((row) => boxAt(shapes.boxes, row)));
  const physicalBounds = boundsOf(withRole('physical'));
  const { gridAxes, warnings } = readGrids(file, entities, units);
  const georeference = readGeoreference(file, lengthUnit?.factor ?? 1);
  const header = file.header(FILE_NAME);

  return {
    source: {
      fileName: text.name,
      schema: file.schema,
      exporter: header.text(5) || header.text(4),
      exportedAt: header.text(1),
      contentHash: hashWords(text.bytes),
      lengthUnit: lengthUnit?.symbol ?? 'm',
    },
    ...data,
    storeys: readStoreys(file, entities, lengthUnit?.factor ?? 1),
    gridAxes,
    shapes,
    bounds: isEmptyBox(physicalBounds) ? boundsOf(range(entities.length)) : physicalBounds,
    georeference,
    trueNorth: georeference?.rotation ? -georeference.rotation : readTrueNorth(file),
    unmeshed: withRole('physical', 'terrain', 'space', 'provision').filter(
      (row) => !hasShape(shapes, row) && declaresBody(entities[row]),
    ),
    warnings: [
      ...text.warnings,
      ...warnings,
      ...(lengthUnit ? [] : ['It names no length unit, and was read as metres.']),
    ],
  };
}

/** Lowest first. The placement gives the height in world coordinates; the Elevation attribute is from the building. */
function readStoreys({ api, handle }: StepFile, entities: Entity[], metresPerUnit: number): Storey[] {
  return entities
    .flatMap((entity, element) => {
      if (entity.className !== 'IfcBuildingStorey') return [];
      const [placement] = entity.ids(5);
      const height = placement ? api.GetWorldTransformMatrix(handle, placement)[14] : (entity.number(9) ?? 0);
      return [{ element, elevation: height * metresPerUnit }];
    })
    .sort((a, b) => a.elevation - b.elevation);
}
