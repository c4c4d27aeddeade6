/** A box for each element of a query, in that element's own frame. */
import { InputError } from '../../../base/errors';
import { counted, formatCount } from '../../../base/text';
import { boxAround, boxOfPlacedPoints } from '../../../geometry/box';
import {
  column,
  compose,
  invert,
  transformDirection,
  transformPoint,
  translation,
  type Matrix,
} from '../../../geometry/matrix';
import { pointJson } from '../../../geometry/point-json';
import { add, scale } from '../../../geometry/vector';
import { classOf, labelOf } from '../../../model/element';
import { elementJson, idOf, refOf } from '../../../model/federation/element-ref';
import type { Federation, Located } from '../../../model/federation/federation';
import { storeyAt } from '../../../building/places/levels';
import { withWholes } from '../../../model/federation/located';
import { Site } from '../../../model/federation/site';
import { classFilterOf, matcherOf } from '../../../query/select';
import { trianglesOf } from '../../../picture/view/look';
import { rectangle } from '../common/prisms';
import { sourcesIn } from '../common/sources';
import type { Derived, Listing, TakeOff } from '../common/take-off';
import { facesOf, frameOf, isInWall, solidsOf } from './frame';
import { exceptionFor, type PlaceRule } from './place-rule';

interface Placed {
  rule: PlaceRule;
  element: Located;
  /** At the middle of the box. */
  frame: Matrix;
  /** Whether it is on its element's back. */
  isBehind: boolean;
  state: '' | 'Moved' | 'Left out';
  /** Whether it is set on a face and yet ends up inside a wall or a column, as beside a door in a corner. */
  isBuried: boolean;
}

export interface Placings {
  placed: Placed[];
  notes: string[];
}

const SIGNS = { left: -1, back: -1, middle: 0, right: 1, front: 1 };

function place(site: Site, rule: PlaceRule, element: Located): Placed {
  const frame = frameOf(element);
  const [x0, y0, bottom, x1, y1] = boxOfPlacedPoints(trianglesOf(solidsOf(element)), invert(frame));
  const { movedMm, isLeftOut } = exceptionFor(rule, refOf(element));
  const [along, out, up] = scale(add(rule.offsetMm, movedMm), 0.001);
  const side = rule.side === 'handle' ? element.model.elements.handle[element.row] || 1 : SIGNS[rule.side];
  const face = SIGNS[rule.face];
  const beyond = ([low, high]: [number, number], sign: number, by: number) =>
    (low + high) / 2 + (sign * (high - low)) / 2 + (sign || 1) * by;
  const [x, z] = [beyond([x0, x1], side, along), bottom + up];
  const y = beyond(facesOf(site, element, frame, [x, z], [y0, y1]), face, out + (face ? rule.sizeMm[1] / 2000 : 0));
  return {
    ...{ rule, element, frame: compose(frame, translation([x, y, z])), isBehind: face < 0 },
    state: isLeftOut ? 'Left out' : movedMm.some(Boolean) ? 'Moved' : '',
    isBuried: !isLeftOut && face !== 0 && out >= 0 && isInWall(site, transformPoint(frame, [x, y, z])),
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

export function placeByRules(site: Site, rules: readonly PlaceRule[]): Placings {
  if (rules.length === 0) throw new InputError('There is no rule to place anything by.');
  const notes: string[] = [];
  const placed = rules.flatMap((rule) => {
    const elements = matchesOf(site.federation, rule);
    const untold = rule.side === 'handle' ? elements.filter(({ model, row }) => !model.elements.handle[row]).length : 0;
    if (elements.length === 0) notes.push(`${rule.name}: no element matches its query.`);
    if (untold)
      notes.push(
        `${rule.name}: the file gives no handle's side for ${counted(untold, 'element')}, so the right is taken.`,
      );
    return elements.map((element) => place(site, rule, element));
  });
  const buried = placed.filter(({ isBuried }) => isBuried).length;
  if (buried) notes.push(`Inside a wall or column, and so to be moved or left out: ${formatCount(buried)}.`);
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
    columns: [['At'], ['Placed'], ['Remark'], ['Storey'], ['X', 'distance'], ['Y', 'distance'], ['Z', 'distance'], ['GlobalId']], // prettier-ignore
    unshown: 5,
    lines: placed.map(({ rule, element, frame, state, isBuried, isBehind }) => {
      const point = transformPoint(frame, [0, 0, 0]);
      const names = [
        labelOf(element.model, element.row),
        rule.name,
        isBuried ? 'In a wall' : state,
        storeyAt(federation, point).name,
      ];
      const direction = transformDirection(frame, [0.35, isBehind ? 1 : -1, -0.35]);
      return {
        ...{
          title: rule.name,
          values: [...names, ...point, refOf(element).guid],
          elements: [idOf(element)],
          ruleId: rule.id,
        },
        place: { box: boxAround(point, Math.max(...rule.sizeMm) / 2000), direction },
      };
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
