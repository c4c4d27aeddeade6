/** Writes a file that any tool puts together with some of the open models, by using their coordinates. */
import { getOrCreate, groupBy, maxBy, sumOf } from '../../base/collections';
import { column, compose, IDENTITY, invert, splitStretch, transformPoint, type Matrix } from '../../geometry/matrix';
import { subtract, type Vec3 } from '../../geometry/vector';
import type { Federation } from '../../model/federation/federation';
import { frameToMap, isSamePlacement, toMap, type PlacedFile } from '../../model/federation/frame';
import type { Level } from '../../building/places/levels';
import { coordinatesProperties } from '../../model/federation/written-coordinates';
import { IfcWriter, type ElementSpec } from './ifc-writer';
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

/** Metres. A site's origin is a multiple of this, so that it seldom changes between runs, and is zero for a near model. */
const SITE_STEP = 1000;

/** Revit brings a far model to its own origin only by the placement of the site, a building or a storey. */
function siteOriginFor(points: Vec3[]): Vec3 {
  const middleOf = (axis: number) =>
    points
      .map((point) => point[axis])
      .sort((p, q) => p - q)
      .at(points.length >> 1) ?? 0;
  const [x, y] = [0, 1].map((axis) => SITE_STEP * Math.round(middleOf(axis) / SITE_STEP) || 0);
  return [x, y, 0];
}

export class WriterBeside {
  private readonly writer: IfcWriter;
  /** Whose coordinates it is in. */
  readonly file: PlacedFile | undefined;
  readonly isDisputed: boolean;
  /** Every element has these, for the file to come back in the right place. */
  private readonly properties;
  private readonly toFile: Matrix;
  private readonly siteOrigin: Vec3;
  private readonly storeys = new Map<Level, Container>();

  /** `places` has a model's name and a point in the project's coordinates for each element that will be written. */
  constructor(
    federation: Federation,
    places: readonly { model: string; point: Vec3 }[],
    private readonly title: string,
    projectName: string,
  ) {
    const { file, isDisputed } = chooseCoordinates(
      federation,
      places.map(({ model }) => model),
    );
    [this.file, this.isDisputed] = [file, isDisputed];
    this.properties = file && coordinatesProperties(file);
    this.toFile = invert(file?.placement ?? IDENTITY);
    this.siteOrigin = siteOriginFor(places.map(({ point }) => transformPoint(this.toFile, point)));
    this.writer = new IfcWriter({
      // It scopes the GlobalIds of the project, the site and the storeys.
      name: `${title}/${projectName}/${file?.projectGuid}`,
      unit: 'mm',
      projectName,
      site: { origin: this.siteOrigin },
      timeStamp: new Date().toISOString().slice(0, 19),
      mapConversion: mapConversionOf(federation, file),
    });
  }

  /** Two models may give their elements one GlobalId, and so to what follows from those. Here each gets its own. */
  element(spec: ElementSpec & { globalId: string }, level: Level | undefined): void {
    this.writer.element({
      ...spec,
      globalId: this.writer.unusedId(spec.globalId),
      container: this.storeyOf(level),
      properties: { ...spec.properties, ...this.properties },
    });
  }

  toText(): string {
    return this.writer.toText(`${this.title}.ifc`);
  }

  private storeyOf(level: Level | undefined): Container | undefined {
    const elevationOf = ({ elevation }: Level) => transformPoint(this.toFile, [0, 0, elevation])[2];
    return level && getOrCreate(this.storeys, level, () => this.writer.storey(level.name, elevationOf(level)));
  }

  /** On the site, of a frame in the project's coordinates. */
  placementOf(frame: Matrix): Required<Placement> {
    const { placement } = splitStretch(compose(this.toFile, frame));
    return {
      origin: subtract(column(placement, 3), this.siteOrigin),
      xAxis: column(placement, 0),
      zAxis: column(placement, 2),
    };
  }
}
