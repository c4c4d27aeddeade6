/** Reads one model in jobs that do not depend on one another, so that several workers can each do some. */
import type { IfcAPI } from 'web-ifc';
import { boxAt, isEmptyBox, unionOfBoxes, type Box } from '../../geometry/box';
import type { ElementClass, Role, Unit } from '../../model/model';
import { hasShape } from '../../model/shapes';
import { CHORD_TOLERANCE, type Reading } from '../curves/reading';
import { readProjectUnits } from '../data/units';
import { Glimpse } from '../shapes/glimpse';
import { Placements } from '../shapes/placements';
import { joinShapes, ShapeReader, type ShapesRead } from '../shapes/read-shapes';
import { contentHashOf } from '../step/content-hash';
import { StepFile } from '../step/step-file';
import type { StepText } from '../step/unpack';
import { defaultColorOf } from './default-colors';
import type { Geometry, Job, Results } from './jobs';
import { listElements } from './read-elements';
import { readOutline } from './read-outline';
import { readProperties } from './read-properties';

export class ModelReader {
  /** Of the entities that become the model's rows, in order. */
  readonly ids: number[];
  private readonly file: StepFile;
  private readonly units: Map<string, Unit>;
  private readonly placements: Placements;
  private readonly reading: Reading;
  private readonly shapes: ShapeReader;

  constructor(mesher: IfcAPI, text: StepText) {
    this.file = new StepFile(text);
    this.ids = listElements(this.file);
    this.units = readProjectUnits(this.file);
    this.reading = {
      metres: this.units.get('LENGTHUNIT')?.factor ?? 1,
      radians: this.units.get('PLANEANGLEUNIT')?.factor ?? 1,
      tolerance: CHORD_TOLERANCE,
      reach: 0,
      doubt: () => {},
    };
    this.placements = new Placements(this.reading);
    this.shapes = new ShapeReader(mesher, this.file, this.placements, this.reading);
  }

  /** A job of shapes adds its largest elements to the `glimpse`, if there is one. */
  run(job: Job, glimpse?: Glimpse): Results {
    const { file, ids, units } = this;
    if (job === 'hash') return { hash: file.text.original?.hash ?? contentHashOf(file.text.bytes, file.text.isLegacy) };
    if (job === 'properties') return { properties: readProperties(file, ids, units) };
    if (job === 'elements') return { outline: readOutline(file, ids, units, this.placements, this.reading) };
    this.shapes.read(ids, ...job, glimpse);
    return {};
  }

  shapesRead(): ShapesRead {
    return this.shapes.finish();
  }

  /** Frees the mesher's memory. */
  close(): void {
    this.shapes.close();
  }
}

/** Those whose shapes some check reads. */
const CHECKED_ROLES: readonly Role[] = ['physical', 'terrain', 'space', 'provision', 'reservation'];

/** Between them the `reads` must hold every row. */
export function joinGeometry(reads: readonly ShapesRead[], classes: ElementClass[], classIndex: Uint16Array): Geometry {
  const colors = classes.map(defaultColorOf);
  const roleOf = (row: number) => classes[classIndex[row]].role;
  const { shapes, clearances, doubts } = joinShapes(classIndex.length, reads, (row) => colors[classIndex[row]]);
  for (const row of doubts.keys()) if (!CHECKED_ROLES.includes(roleOf(row))) doubts.delete(row);

  function* boxesOf(admits: (row: number) => boolean): Generator<Box> {
    for (let row = 0; row < classIndex.length; row++) if (admits(row)) yield boxAt(shapes.boxes, row);
  }
  const physicalBounds = unionOfBoxes(boxesOf((row) => roleOf(row) === 'physical'));
  return {
    ...{ shapes, clearances, doubts },
    bounds: isEmptyBox(physicalBounds) ? unionOfBoxes(boxesOf(() => true)) : physicalBounds,
    unmeshed: [...doubts.keys()].filter((row) => !hasShape(shapes, row)),
  };
}
