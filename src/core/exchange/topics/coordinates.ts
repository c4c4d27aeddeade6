/**
 * Between the project's frame and the coordinates of the files that a topic names. A viewpoint made in Plenum is kept in
 * the frame, and converted as it leaves. One that came from elsewhere is kept as it came, and converted as it is shown,
 * so it follows a model that is opened or aligned later, and goes out again unchanged.
 */
import { unique } from '../../base/collections';
import { counted } from '../../base/text';
import { boxCentre, boxDiagonal, isEmptyBox, type Box } from '../../geometry/box';
import { slopeOf } from '../../geometry/camera';
import { IDENTITY, invert, transformDirection, transformPoint, type Matrix } from '../../geometry/matrix';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../../geometry/vector';
import type { Federation } from '../../model/federation/federation';
import { isSamePlacement, type PlacedFile } from '../../model/federation/frame';
import { findFile } from './find-elements';
import { subjectOf } from './restore';
import type { BcfCamera, ModelFile, Topic, Viewpoint } from './topic';

const NOTE =
  /\n*^Viewpoints are in the coordinates of (.+)\. Other files of this (topic|project) have different ones\.$/m;

/** In a topic that comes back, the line that `inFileCoordinates` added to it is no edit. */
export const withoutOwnNote = (arrived: Topic, known: Topic | undefined): Topic =>
  known && !NOTE.test(known.description) ? { ...arrived, description: arrived.description.replace(NOTE, '') } : arrived;

/** Whose coordinates the topic may be in, likeliest first: those that it says, then in the project's order. */
function candidatesOf({ frame }: Federation, topic: Topic): PlacedFile[] {
  const named = topic.files.flatMap((file) => findFile(frame, file) ?? []);
  const said = NOTE.exec(topic.description)?.[1];
  return (named.length ? named : frame.files).toSorted(
    (p, q) => Number(q.name === said) - Number(p.name === said) || p.modelId - q.modelId,
  );
}

const turned = (matrix: Matrix, direction: Vec3): Vec3 => normalize(transformDirection(matrix, direction));

function moved(viewpoint: Viewpoint, matrix: Matrix): Viewpoint {
  if (isSamePlacement(matrix, IDENTITY)) return viewpoint;
  const place = (point: Vec3) => transformPoint(matrix, point);
  const pose = (camera: BcfCamera | undefined) =>
    camera && {
      ...camera,
      eye: place(camera.eye),
      direction: turned(matrix, camera.direction),
      up: turned(matrix, camera.up),
    };
  return {
    ...viewpoint,
    camera: pose(viewpoint.camera),
    secondCamera: pose(viewpoint.secondCamera),
    planes: viewpoint.planes.map(({ location, direction }) => ({
      location: place(location),
      direction: turned(matrix, direction),
    })),
    lines: viewpoint.lines.map(([from, to]) => [place(from), place(to)]),
    bitmaps: viewpoint.bitmaps.map((bitmap) => ({
      ...bitmap,
      location: place(bitmap.location),
      normal: turned(matrix, bitmap.normal),
      up: turned(matrix, bitmap.up),
    })),
  };
}

/** Metres from the subject, and in its sizes, beyond which a camera is not taken to be looking at it. */
const IN_SIGHT = { metres: 50, sizes: 5 };

function looksAt({ camera }: Viewpoint, subject: Box): boolean {
  if (!camera || isEmptyBox(subject)) return true;
  const offset = subtract(boxCentre(subject), camera.eye);
  const [ahead, radius] = [dot(offset, normalize(camera.direction)), boxDiagonal(subject) / 2];
  const aside = length(cross(offset, normalize(camera.direction)));
  if ('height' in camera) return aside <= radius + camera.height;
  return (
    ahead >= -radius &&
    ahead <= IN_SIGHT.metres + 2 * radius * IN_SIGHT.sizes &&
    aside <= radius + Math.max(0, ahead) * slopeOf(camera)
  );
}

/**
 * The viewpoint as the project shows it. Where the topic's files disagree, its author saw only one of them where it is:
 * the first in which the camera looks at its subject. The frame itself is tried last, for tools that move every file.
 */
export function inProjectFrame(federation: Federation, topic: Topic, viewpoint: Viewpoint): Viewpoint {
  if (viewpoint.own) return viewpoint;
  const placements = [...candidatesOf(federation, topic).map(({ placement }) => placement), IDENTITY];
  if (placements.every((placement) => isSamePlacement(placement, IDENTITY))) return viewpoint;
  const subject = subjectOf(federation, viewpoint, topic.files);
  const readings = placements.map((placement) => moved(viewpoint, placement));
  return readings.find((reading) => looksAt(reading, subject)) ?? readings[0];
}

/**
 * The topic as it is sent. If its files disagree, `chosen` is the one whose coordinates it is in, which then comes first
 * in its header and is named in its description.
 */
export function inFileCoordinates(federation: Federation, topic: Topic): { topic: Topic; chosen?: string } {
  const [file, ...others] = candidatesOf(federation, topic);
  if (!file || !topic.viewpoints.some(({ own }) => own)) return { topic };
  const toFile = invert(file.placement);
  const viewpoints = topic.viewpoints.map((viewpoint) => (viewpoint.own ? moved(viewpoint, toFile) : viewpoint));
  if (others.every(({ placement }) => isSamePlacement(placement, file.placement)))
    return { topic: { ...topic, viewpoints } };
  const isChosen = (named: ModelFile) => findFile(federation.frame, named) === file;
  const whose = topic.files.some(isChosen) ? 'topic' : 'project';
  const note = `Viewpoints are in the coordinates of ${file.name}. Other files of this ${whose} have different ones.`;
  return {
    topic: {
      ...topic,
      description: [topic.description.replace(NOTE, ''), note].filter(Boolean).join('\n'),
      files: topic.files.toSorted((p, q) => Number(isChosen(q)) - Number(isChosen(p))),
      viewpoints,
    },
    chosen: file.name,
  };
}

/** For the user, of the `chosen` files of an export. Empty if there was no choice to make. */
export function describeChoices(chosen: readonly (string | undefined)[]): string {
  const names = chosen.filter((name) => name !== undefined);
  if (names.length === 0) return '';
  return `The files of ${counted(names.length, 'topic')} have different coordinates. Those of ${unique(names).join(' or ')} are used, as each description says.`;
}
