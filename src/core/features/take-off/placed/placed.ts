/** A box for each element of a query, in that element's own frame. */
import { InputError } from '../../../base/errors';
import { counted } from '../../../base/text';
import { boxOfPlacedPoints } from '../../../geometry/box';
import {
  column,
  compose,
  fromAxes,
  invert,
  transformDirection,
  transformPoint,
  translation,
  type Matrix,
} from '../../../geometry/matrix';
import { pointJson } from '../../../geometry/point-json';
import { add, cross, normalize, scale, Z_AXIS, type Vec3 } from '../../../geometry/vector';
import { classOf, labelOf } from '../../../model/element';
import { elementJson, idOf, refOf } from '../../../model/federation/element-ref';
import type { Federation, Located } from '../../../model/federation/federation';
import { formOf, reachOf } from '../../../model/federation/form';
import { storeyAt } from '../../../model/federation/levels';
import { isShaped, withParts, withWholes } from '../../../model/federation/located';
import { classFilterOf, matcherOf } from '../../../model/query/select';
import { trianglesOf } from '../../../picture/view/look';
import { rectangle } from '../common/prisms';
import { sourcesIn } from '../common/sources';
import type { Derived, Listing, TakeOff } from '../common/take-off';
import { exceptionFor, type PlaceRule } from './place-rule';

interface Placed {
  rule: PlaceRule;
  element: Located;
  /** At the middle of the box. */
  frame: Matrix;
  state: '' | 'Moved' | 'Left out';
}

export interface Placings {
  placed: Placed[];
  notes: string[];
}

/** Metres. A host that is deeper than this in its door's frame is no straight wall. */
const THICKEST_WALL = 1;

const solidsOf = (element: Located): Located[] => withParts(element).filter(isShaped);

/** Upright, with X the way that the element's own X points in plan. A run, or what has no such way, goes by its shape. */
function frameOf(element: Located): Matrix {
  const turn = element.model.elements.turn[element.row];
  const { centre, axes } = formOf(solidsOf(element)[0]);
  const [x, y] = Number.isNaN(turn)
    ? (axes.findLast((axis) => Math.abs(axis[2]) < 0.9) as Vec3)
    : transformDirection(element.member.placement, [Math.cos(turn), Math.sin(turn), 0]);
  const way = normalize([x, y, 0]);
  return fromAxes(way, cross(Z_AXIS, way), Z_AXIS, centre);
}

/** The front and back of a door or window are those of its wall. */
function facesOf(element: Located, frame: Matrix, own: [number, number]): [number, number] {
  const host = { ...element, row: element.model.elements.host[element.row] };
  const reaches =
    host.row < 0 ? [] : solidsOf(host).flatMap((one) => reachOf(formOf(one), column(frame, 1), column(frame, 3)));
  const [back, front] = [Math.min(...reaches), Math.max(...reaches)];
  return reaches.length && front - back < THICKEST_WALL ? [back, front] : own;
}

const SIGNS = { left: -1, back: -1, middle: 0, right: 1, front: 1 };

function place(rule: PlaceRule, element: Located): Placed {
  const frame = frameOf(element);
  const [x0, y0, bottom, x1, y1] = boxOfPlacedPoints(trianglesOf(solidsOf(element)), invert(frame));
  const { movedMm, isLeftOut } = exceptionFor(rule, refOf(element));
  const [along, out, up] = scale(add(rule.offsetMm, movedMm), 0.001);
  const side = rule.side === 'handle' ? element.model.elements.handle[element.row] || 1 : SIGNS[rule.side];
  const face = SIGNS[rule.face];
  const beyond = ([low, high]: [number, number], sign: number, by: number) =>
    (low + high) / 2 + (sign * (high - low)) / 2 + (sign || 1) * by;
  const y = beyond(facesOf(element, frame, [y0, y1]), face, out + (face ? rule.sizeMm[1] / 2000 : 0));
  return {
    ...{ rule, element, frame: compose(frame, translation([beyond([x0, x1], side, along), y, bottom + up])) },
    state: isLeftOut ? 'Left out' : movedMm.some(Boolean) ? 'Moved' : '',
  };
}

/** An assembly gets one box, even where its parts match too. */
function matchesOf(federation: Federation, { query }: PlaceRule): Located[] {
  const [matches, admits] = [matcherOf(query), classFilterOf(query)];
  const isMatch = ({ member, model, row }: Located) => admits(classOf(model, row)) && matches(member, row);
  return sourcesIn(
    federation,
    (one) => isMatch(one) && !withWholes(one).slice(1).some(isMatch) && solidsOf(one).length > 0,
  );
}

export function placeByRules(federation: Federation, rules: readonly PlaceRule[]): Placings {
  if (rules.length === 0) throw new InputError('There is no rule to place anything by.');
  const notes: string[] = [];
  const placed = rules.flatMap((rule) => {
    const elements = matchesOf(federation, rule);
    const untold = rule.side === 'handle' ? elements.filter(({ model, row }) => !model.elements.handle[row]).length : 0;
    if (elements.length === 0) notes.push(`${rule.name}: no element matches its query.`);
    if (untold)
      notes.push(
        `${rule.name}: the file gives no handle's side for ${counted(untold, 'element')}, so the right is taken.`,
      );
    return elements.map((element) => place(rule, element));
  });
  return { placed, notes };
}

const isKept = ({ state }: Placed): boolean => state !== 'Left out';

function derivedOf({ rule: { id, name, ifcClass, sizeMm }, element, frame }: Placed): Derived {
  const [width, depth, height] = scale(sizeMm, 0.001);
  const { guid, repeat = 0 } = refOf(element);
  const polygon = [rectangle(-width / 2, -depth / 2, width / 2, depth / 2)];
  const prism = { frame: compose(frame, translation([0, 0, -height / 2])), polygon, depth: height };
  return { key: `${id}/${guid}/${repeat}`, source: idOf(element), name, ifcClass, prisms: [prism] };
}

export function takeOffPlaced(federation: Federation, { placed, notes }: Placings): TakeOff {
  const listing: Listing = {
    name: 'Placed',
    columns: [['At'], ['Placed'], ['Change'], ['Storey'], ['X', 'distance'], ['Y', 'distance'], ['Z', 'distance'], ['GlobalId']], // prettier-ignore
    lines: placed.map(({ rule, element, frame, state }) => {
      const point = transformPoint(frame, [0, 0, 0]);
      const names = [labelOf(element.model, element.row), rule.name, state, storeyAt(federation, point[2]).name];
      return { values: [...names, ...point, refOf(element).guid], elements: [idOf(element)], point, ruleId: rule.id };
    }),
  };
  const derived = placed.filter(isKept).map(derivedOf);
  return {
    ...{ kind: 'placed', notes, listings: [listing], derived, findings: [] },
    totals: [
      [['Placed', 'count'], derived.length],
      [['Left out', 'count'], placed.length - derived.length],
    ],
  };
}

export const placedJson = ({ placed }: Placings) => ({
  placed: placed.filter(isKept).map(({ rule, element, frame }) => ({
    name: rule.name,
    class: rule.ifcClass,
    at: elementJson(refOf(element)),
    point: pointJson(column(frame, 3)),
  })),
});
