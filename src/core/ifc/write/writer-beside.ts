/** Writes a file that any tool puts together with some of the open models, by using their coordinates. */
import { getOrCreate, groupBy, maxBy, sumOf } from '../../base/collections';
import { column, compose, IDENTITY, invert, splitStretch, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Federation } from '../../model/federation/federation';
import { frameToMap, isSamePlacement, toMap, type PlacedFile } from '../../model/federation/frame';
import type { Level } from '../../building/places/levels';
import { coordinatesProperties } from '../../model/federation/written-coordinates';
import { IfcWriter } from './ifc-writer';
import type { Placement } from './shapes';
import type { Container, ProjectOptions } from './write-project';

/** Where the models disagree, those of the ones that are named most often. */
function chooseCoordinates({ frame }: Federation, names: readonly string[]) {
  const named = [...groupBy(names, (name) => name)].flatMap(([name, own]) => {
    const file = frame.files.find((one) => one.name === name);
    return file ? [{ file, count: own.length }] : [];
  });
  const agreeingWith = ({ placement }: PlacedFile) =>
    named.filter(({ file }) => isSamePlacement(file.placement, placement));
  const file = maxBy(named, (one) => sumOf(agreeingWith(one.file), ({ count }) => count))?.file;
  return { file, isDisputed: file !== undefined && agreeingWith(file).length < named.length };
}

/** The file's own. If it has none, the one that follows from the frame. */
function mapConversionOf(
  { frame, members }: Federation,
  file: PlacedFile | undefined,
): ProjectOptions['mapConversion'] {
  const own = members.find(({ model }) => model.source.contentHash === file?.hash)?.model.georeference;
  const ofFrame = frameToMap(frame);
  const map = own ? toMap(own) : ofFrame && compose(ofFrame, file?.placement ?? IDENTITY);
  const crs = (own ?? frame.map?.conversion)?.crs;
  return map && { origin: column(map, 3), angle: Math.atan2(map[1], map[0]), scale: Math.hypot(map[0], map[1]), crs };
}

export class WriterBeside {
  readonly writer: IfcWriter;
  /** Whose coordinates it is in. */
  readonly file: PlacedFile | undefined;
  readonly isDisputed: boolean;
  /** Every element must have these, for the file to come back in the right place. */
  readonly properties;
  private readonly toFile: Matrix;
  private readonly storeys = new Map<Level, Container>();

  /** `names` has a model's name for each element that will be written. */
  constructor(federation: Federation, names: readonly string[], title: string, projectName: string) {
    const { file, isDisputed } = chooseCoordinates(federation, names);
    [this.file, this.isDisputed] = [file, isDisputed];
    this.properties = file && coordinatesProperties(file);
    this.toFile = invert(file?.placement ?? IDENTITY);
    this.writer = new IfcWriter({
      // It scopes the GlobalIds of the project, the site and the storeys.
      name: `${title}/${projectName}/${file?.projectGuid}`,
      unit: 'mm',
      projectName,
      timeStamp: new Date().toISOString().slice(0, 19),
      mapConversion: mapConversionOf(federation, file),
    });
  }

  storeyOf(level: Level | undefined): Container | undefined {
    const elevationOf = ({ elevation }: Level) => transformPoint(this.toFile, [0, 0, elevation])[2];
    return level && getOrCreate(this.storeys, level, () => this.writer.storey(level.name, elevationOf(level)));
  }

  /** Of a frame in the project's coordinates. */
  placementOf(frame: Matrix): Required<Placement> {
    const { placement } = splitStretch(compose(this.toFile, frame));
    return { origin: column(placement, 3), xAxis: column(placement, 0), zAxis: column(placement, 2) };
  }
}
