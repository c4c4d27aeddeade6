/** An element as its own model shows it, placed in the project, and the others round it. */
import { getOrCreate, listAt, memoize, range } from '../../base/collections';
import { boxAt, boxesMeet, transformBox, type Box } from '../../geometry/box';
import { BoxIndex } from '../../geometry/box-index';
import { invert } from '../../geometry/matrix';
import { classOf } from '../../model/element';
import { boxOf, type Located, type Member } from '../../model/federation/federation';
import { formOf, type Form } from '../../model/federation/form';
import type { Model } from '../../model/model';
import type { Reading, Survey } from '../../model/survey';
import { readClass } from '../sorts/classes';
import { SERVICES, SORT_NOUNS, type Sort } from '../sorts/sorts';
import { lineAt, type Line } from '../survey/line';
import { surveyOf } from '../survey/survey';

export interface Taken extends Pick<Reading<Sort>, 'sort' | 'why' | 'isSure'> {
  /** Whether it has its sort from what it is a piece of, in another model. */
  isPiece?: boolean;
}

/** An element with no shape of its own, such as a stair that is all parts, goes by its class. */
export function readingOf(member: Member, row: number): Reading<Sort> {
  const { readings, readingIndex } = surveyOf(member);
  if (readingIndex[row] >= 0) return readings[readingIndex[row]] as Reading<Sort>;
  const own = classOf(member.model, row);
  const { kind } = readClass(own);
  return {
    sort: kind in SORT_NOUNS ? (kind as Sort) : 'other',
    ...{ why: `Its class is ${own.lineage[0]}`, isSure: true, discipline: member.discipline, whyDiscipline: '' },
    ...{ isSaid: false, system: '', isDrain: false },
  };
}

export class Seen implements Located {
  readonly model: Model;
  readonly reading: Reading<Sort>;
  /** Of a straight piece of a run. */
  readonly line: Line | undefined;
  private knownForm: Form | undefined;

  constructor(
    readonly member: Member,
    readonly row: number,
  ) {
    const { lines, lineIndex } = surveyOf(member);
    this.model = member.model;
    this.reading = readingOf(member, row);
    this.line = lineIndex[row] < 0 ? undefined : lineAt(lines, lineIndex[row], member.placement);
  }

  get form(): Form {
    return (this.knownForm ??= formOf(this));
  }

  get box(): Box {
    return boxOf(this);
  }

  get jointRows(): number[] {
    return listAt(surveyOf(this.member).joints, this.row);
  }
}

const known = memoize<Member, Map<number, Seen>>(() => new Map());

/** One object for each element. */
export const seenAt = (member: Member, row: number): Seen =>
  getOrCreate(known(member), row, () => new Seen(member, row));

export type Side = 'services' | 'fabric';

const rowsBySide = memoize(({ readings, readingIndex }: Survey): Record<Side, number[]> => {
  const isService = readings.map(({ sort }) => SERVICES.includes(sort as Sort));
  const rows = range(readingIndex.length).filter((row) => readingIndex[row] >= 0);
  return {
    services: rows.filter((row) => isService[readingIndex[row]]),
    fabric: rows.filter((row) => !isService[readingIndex[row]]),
  };
});

export const rowsOn = (member: Member, side: Side): readonly number[] => rowsBySide(surveyOf(member))[side];

/** In the model's own frame, so that they last while other models come and go. */
const indices = new WeakMap<readonly number[], BoxIndex<number>>();
const toOwn = memoize(({ placement }: Member) => invert(placement));

/** The elements of these models whose boxes meet `box`. */
export function seenNear(members: readonly Member[], side: Side, box: Box): Seen[] {
  const found: Seen[] = [];
  for (const member of members) {
    const rows = rowsOn(member, side);
    if (rows.length === 0 || !boxesMeet(member.bounds, box)) continue;
    const index = getOrCreate(indices, rows, () => new BoxIndex(rows, (row) => boxAt(member.model.shapes.boxes, row)));
    for (const row of index.near(transformBox(toOwn(member), box))) found.push(seenAt(member, row));
  }
  return found;
}

/** In all models. */
export const around = (one: Seen, side: Side, box = one.box): Seen[] =>
  seenNear(one.member.federation.members, side, box).filter((other) => other !== one);
