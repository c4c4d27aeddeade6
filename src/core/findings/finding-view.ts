import { sumOf, unique } from '../base/collections';
import {
  boxAround,
  boxOfPoints,
  boxSize,
  growBox,
  intersectBoxes,
  isEmptyBox,
  unionOfBoxes,
  type Box,
} from '../geometry/box';
import { framing, HOME, looking, type Camera } from '../geometry/camera';
import type { Color } from '../geometry/color';
import type { Vec3 } from '../geometry/vector';
import { resolveAll } from '../model/federation/element-ref';
import { withDescendants } from '../model/federation/element-set';
import { boundsOf, boxOf, locate, type ElementId, type Federation } from '../model/federation/federation';
import { PLAIN, SIDE_COLORS, type Spotlight } from '../picture/view/appearance';
import { PLAIN_LOOK, type Look } from '../picture/view/look';
import type { CrossSection } from './cross-section';
import { sidesOf, type Finding } from './finding';
import { gridMarksIn, isWide, surroundingsOf } from './surroundings';

/** How a finding, or a group of them, is shown. */
export interface FindingView {
  camera: Camera;
  look: Look;
  /** What was measured in order to show it, such as "Shared volume", "300 × 200 × 45 mm". */
  facts: [label: string, value: string][];
  /** At its worst place. */
  crossSection?: CrossSection;
  /** How it can be mended, or why it cannot. */
  proposal?: { isFree: boolean; facts: FindingView['facts'] };
}

/** The first element is A, and all others are B. */
export const sideColorOf = (index: number): Color => (index === 0 ? SIDE_COLORS.a : SIDE_COLORS.b);

export const spotlit = (spotlight: Spotlight): Look => ({ ...PLAIN_LOOK, appearance: { ...PLAIN, spotlight } });

/** What a view is of. `spread` is round the places at fault. */
interface Spotlit extends Pick<Spotlight, 'colors' | 'veiled'>, Partial<Pick<Look, 'volumes' | 'marks'>> {
  spread: Box;
  /** Round each of them, if there are several. */
  spots?: Box[];
}

/** The subject in its surroundings, with their grid lines. */
export function lookAt(federation: Federation, camera: Camera, subject: Spotlit): Look {
  const { colors, veiled, spread, spots = [spread], volumes = [], marks = [] } = subject;
  const surroundings = surroundingsOf(federation, spread, camera);
  return {
    ...spotlit({ colors, veiled, surroundings }),
    volumes,
    marks: [...gridMarksIn(federation, surroundings, camera), ...marks, { kind: 'rings', spots }],
  };
}

/** Metres around the findings that the picture shows: at least, and at most if their elements reach that far. */
const CONTEXT = { least: 0.5, most: 1.5 };

/** Steeply down, so as to see into the rooms, and nearly square to the longer side, which then fills the picture. */
export function overviewDirectionOf(spread: Box): Vec3 {
  const [width, depth] = boxSize(spread);
  return width >= depth ? [0.3, 0.75, -0.85] : [0.75, 0.3, -0.85];
}

/** What a feature knows of its findings beyond their points. */
export interface Details extends Partial<Pick<Look, 'volumes' | 'marks'>> {
  /** Round what is wrong, for each finding. */
  spots?: Box[];
  /** From which the first is seen best. */
  direction?: Vec3;
}

/** The findings' places, with those of their elements that are in the open models. The bulkier side is veiled. */
export function viewOfFindings(
  federation: Federation,
  findings: readonly Finding[],
  aspect: number,
  {
    spots = findings.map(({ point }) => boxAround(point, 0)),
    direction = HOME.direction,
    volumes,
    marks = [],
  }: Details = {},
): FindingView {
  const [sideA, sideB] = [0, 1]
    .map((side) => findings.flatMap((finding) => sidesOf(finding)[side]))
    .map((refs) => withDescendants(federation, resolveAll(federation, unique(refs))));
  const colors = new Map<ElementId, Color>();
  [sideA, sideB].forEach((side, index) => side.forEach((id) => colors.has(id) || colors.set(id, sideColorOf(index))));
  const [places, bounds] = [unionOfBoxes(spots), boundsOf(federation, colors.keys())];
  // An element that is at fault by itself is shown whole.
  const spread = sideB.size || volumes?.length ? places : unionOfBoxes([places, bounds]);
  const box = unionOfBoxes([growBox(spread, CONTEXT.least), intersectBoxes(bounds, growBox(spread, CONTEXT.most))]);
  const camera = framing(looking(HOME, isWide(spread) ? overviewDirectionOf(spread) : direction), box, aspect, 0.88);
  const bulkOf = (side: ReadonlySet<ElementId>) => sumOf(side, (id) => bulkOfElement(federation, id)) / side.size;
  const veiled = sideB.size && bulkOf(sideA) > bulkOf(sideB) ? sideA : sideB;
  const subject = { colors, veiled, spread, spots, volumes, marks };
  return { camera, look: lookAt(federation, camera, subject), facts: [] };
}

/** Cubic metres of its box, in which a sheet counts as thin rather than as nothing. */
export function bulkOfElement(federation: Federation, id: ElementId): number {
  const box = boxOf(locate(federation, id));
  return isEmptyBox(box) ? 0 : boxSize(growBox(box, 0.02)).reduce((product, side) => product * side);
}

/** For a plan, which has its own grid lines. The whole storey is the surroundings, and the subject is seen over the cut. */
export function lookOverPlan(look: Look, site: Box): Look {
  const { appearance, marks } = look;
  if (!appearance.spotlight?.surroundings) return look;
  const spotlight = { ...appearance.spotlight, surroundings: growBox(site, 1), isWhole: true };
  return { ...look, appearance: { ...appearance, spotlight }, marks: marks.filter(({ kind }) => kind !== 'datum') };
}

/** Metres round the findings that a plan shows at least. */
const AROUND_IN_PLAN = 5;

export const cameraOverPlan = (camera: Camera, findings: readonly Finding[], aspect: number): Camera =>
  framing(camera, growBox(boxOfPoints(findings.flatMap(({ point }) => point)), AROUND_IN_PLAN), aspect);
