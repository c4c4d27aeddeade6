/** Cuts through a clash, and measures the heights that explain it. Lengths are metres. */
import { capitalize } from '../../base/text';
import { seenNear } from '../../building/across/seen';
import { nounsOf } from '../../building/nouns';
import { storeyAt } from '../../building/places/levels';
import { lineOf } from '../../building/runs';
import { isObstacle, isRun, isService, thingOf, type Thing } from '../../building/thing';
import { leadersOf } from '../../building/twins';
import type { CrossSection } from '../../findings/cross-section';
import { boxOfPoints, growBox } from '../../geometry/box';
import { along, cross, dot, negate, normalize, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { idOf } from '../../model/federation/element-ref';
import { locate, type Federation } from '../../model/federation/federation';
import { sceneOf } from '../../model/federation/scene';
import { countTriangles } from '../../model/shapes';
import { cutElements, frameOf } from '../../picture/cut/cut';
import { partPolygons } from '../../picture/cut/unite';
import type { Hit } from '../clash/search';
import { fitUnder, mayPassUnder } from './fit';
import { ceilingAt, floorAt, isOf, layersAt, spanAt, standpointOf } from './overhead';

/** To each side; above and below the heights that are named; and the least that is shown in height. */
const SHOWN = { aside: 3, margin: 0.22, height: 1.1 };
/** How far above the clash a slab belongs in the picture, and below it a ceiling. */
const REACH = { slab: 1.6, ceiling: 2 };
/** What is taller is named by neither end. */
const TALLEST = 1.5;
/** A neighbour with more would add nothing at this scale but time. */
const MOST_TRIANGLES = 6000;

const isLevel = (way: Vec3): boolean => Math.abs(way[2]) < 0.7;

/** Its longer way in plan. A column has none. */
function headingOf(thing: Thing): Vec3 | undefined {
  const line = isRun(thing) ? lineOf(thing) : undefined;
  if (thing.sort === 'column' || (line && !isLevel(line.heading))) return undefined;
  return line?.heading ?? thing.form.axes.findLast(isLevel);
}

/** Across a beam, a wall or a run that stays, so that its profile shows. In a slab, across what is in that. */
function viewerSideOf(mover: Thing, obstacle: Thing): Vec3 {
  const isFlat =
    isOf('slab', 'roof', 'ceiling')(obstacle) ||
    (!isLevel(obstacle.form.axes[0]) && isOf('finish', 'foundation')(obstacle));
  // A door is seen from the front, in its opening.
  const facing =
    isOf('door', 'curtain-wall')(mover) && obstacle.sort === 'wall' ? obstacle.form.axes.find(isLevel) : undefined;
  const [x, y] = facing ?? (isFlat ? undefined : headingOf(obstacle)) ?? headingOf(mover) ?? [0, 1];
  const way = normalize([x, y, 0]);
  return dot(way, [0.1, 1, 0]) > 0 ? negate(way) : way;
}

/** Short, since the labels share the width with the drawing. */
const nounOf = (thing: Thing): string =>
  thing.sort === 'equipment'
    ? 'Unit'
    : capitalize(nounsOf(thing)[0].replace(/^(flexible|piece of|window or door) | fixture$/, ''));

/** In world Z. */
function levelsAt(mover: Thing, obstacle: Thing, point: Vec3, floor: number): CrossSection['levels'] {
  const { federation } = mover.member;
  const ends = (
    [
      [mover, 'a'],
      [obstacle, 'b'],
    ] as const
  ).flatMap(([thing, role]) => {
    const [bottom, top] = spanAt(thing, point);
    const isNear = (height: number) =>
      top - bottom <= (thing.sort === 'door' ? 2 * TALLEST : TALLEST) || Math.abs(height - point[2]) < TALLEST / 2;
    const noun = nounOf(thing);
    if (thing.sort === 'ceiling') return { label: noun, height: bottom, role };
    return [
      { label: `${noun} top`, height: top, role },
      { label: `${noun} bottom`, height: bottom, role },
    ].filter(({ height }) => isNear(height));
  });
  const isOther = (thing: Thing) => thing !== mover && thing !== obstacle;
  const slab = [mover, obstacle].some(isOf('slab', 'roof'))
    ? undefined
    : layersAt(federation, point, [point[2], point[2] + REACH.slab], isOf('slab', 'roof')).find(({ thing }) =>
        isOther(thing),
      );
  const fit = fitUnder(mover, obstacle, point);
  const ceiling = ceilingAt(federation, point, floor, point[2] + 0.5);
  const underCeiling =
    fit?.ceiling === undefined ? ceiling && isOther(ceiling.thing) && ceiling.bottom : fit.floor + fit.ceiling;
  const levels = [
    ...ends.filter(({ role, height }) => !(slab && role === 'b' && height > slab.bottom - 0.001)),
    ...(slab ? [{ label: `${nounOf(slab.thing)} bottom`, height: slab.bottom }] : []),
    ...(underCeiling && point[2] - underCeiling < REACH.ceiling ? [{ label: 'Ceiling', height: underCeiling }] : []),
  ];
  return (levels.length ? levels : [{ label: 'Clash', height: point[2] }]).sort((p, q) => q.height - p.height);
}

function roleOf(thing: Thing): CrossSection['parts'][number]['role'] {
  if (isService(thing)) return 'service';
  if (thing.sort === 'ceiling') return 'ceiling';
  return isOf('beam', 'column', 'slab', 'roof', 'foundation')(thing) ? 'structure' : 'fabric';
}

const IN_TURN = ['fabric', 'structure', 'ceiling', 'service', 'b', 'a'];

function partsOf(
  mover: Thing,
  obstacle: Thing,
  { origin, toViewer, span }: Pick<CrossSection, 'origin' | 'toViewer' | 'span'>,
): CrossSection['parts'] {
  const [{ federation }, a, b] = [mover.member, idOf(mover), idOf(obstacle)];
  const frame = frameOf({ location: origin, direction: toViewer }, origin);
  const corners = [-1, 1].flatMap((side, i) =>
    along(along(origin, cross(Z_AXIS, toViewer), side * SHOWN.aside), Z_AXIS, span[i]),
  );
  const near = (['fabric', 'services'] as const)
    .flatMap((side) => seenNear(federation.members, side, growBox(boxOfPoints(corners), 0.001)))
    .map(thingOf)
    .filter(
      (one) => isObstacle(one) && one.sort !== 'soil' && countTriangles(one.model.shapes, one.row) <= MOST_TRIANGLES,
    );
  const shown = new Set([
    mover,
    obstacle,
    ...near.filter((one) => !isService(one) || leadersOf(one).length === 0 || one.wrapped),
  ]);
  const parts = cutElements(sceneOf(federation), Array.from(shown, idOf), frame)
    .map(({ element, polygons, lines }) => {
      const role = element === a ? 'a' : element === b ? 'b' : roleOf(thingOf(locate(federation, element)));
      return { role, polygons, lines };
    })
    .sort((p, q) => IN_TURN.indexOf(p.role) - IN_TURN.indexOf(q.role));
  const [own, theirs] = ['a', 'b'].map((role) => parts.find((part) => part.role === role)?.polygons ?? []);
  const shared = {
    role: 'shared' as const,
    polygons: own.length && theirs.length ? partPolygons(own, theirs).inside : [],
    lines: [],
  };
  return [...parts, shared];
}

/** `a` is the one that gives way. */
export function crossSectionAt(federation: Federation, { a, b, point }: Pick<Hit, 'a' | 'b' | 'point'>): CrossSection {
  const [mover, obstacle] = [a, b].map((id) => thingOf(locate(federation, id)));
  const fit = fitUnder(mover, obstacle, point);
  const floor = fit?.floor ?? floorAt(federation, standpointOf([mover, obstacle], point));
  const room = fit && mayPassUnder(mover) ? { soffit: fit.soffit, needs: fit.needs, has: fit.has } : undefined;
  const levels = levelsAt(mover, obstacle, point, floor).map((level) => ({ ...level, height: level.height - floor }));
  const heights = [
    point[2] - floor,
    ...levels.map(({ height }) => height),
    ...(room ? [room.soffit - Math.max(room.needs, room.has)] : []),
  ];
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const margin = Math.max(SHOWN.margin, (SHOWN.height - high + low) / 2);
  const span: CrossSection['span'] = [low - margin, high + margin];

  const origin: Vec3 = [point[0], point[1], floor];
  const cutFrom = (toViewer: Vec3) => ({ toViewer, parts: partsOf(mover, obstacle, { origin, toViewer, span }) });
  const showsClash = ({ parts }: ReturnType<typeof cutFrom>) =>
    parts.some(({ role, polygons }) => role === 'shared' && polygons.length);
  const first = cutFrom(viewerSideOf(mover, obstacle));
  const second = showsClash(first) ? first : cutFrom(cross(Z_AXIS, first.toViewer));
  const storey = storeyAt(federation, [point[0], point[1], floor + 0.3]).name;
  return { ...(showsClash(second) ? second : first), span, levels, room, storey, origin };
}
