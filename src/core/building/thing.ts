/** What an element is, whose it is, and what it is joined to: the answer that every feature goes by. See docs/building.md. */
import { memoize } from '../base/collections';
import { isA, systemsOf, wholesOf } from '../model/element';
import type { Located, Member } from '../model/federation/federation';
import { isOpenWeb, type Form } from '../model/federation/form';
import type { Model } from '../model/model';
import type { Discipline, Phase, Reading } from '../model/survey';
import { readingOf, seenAt, type Seen, type Taken } from './across/seen';
import { takenOf } from './across/showings';
import { wrappedBy } from './across/wraps';
import { NO_MATTER, PRODUCTS, RUNS, SERVICES, type Sort } from './sorts/sorts';
import type { Line } from './survey/line';

export class Thing implements Located {
  readonly member: Member;
  readonly model: Model;
  readonly row: number;
  private knownTaken: Taken | undefined;

  constructor(readonly seen: Seen) {
    ({ member: this.member, model: this.model, row: this.row } = seen);
  }

  /** Its sort, with the evidence. */
  get taken(): Taken {
    return (this.knownTaken ??= takenOf(this.seen));
  }

  get sort(): Sort {
    return this.taken.sort;
  }

  get form(): Form {
    return this.seen.form;
  }

  /** Of a straight piece of a run. */
  get line(): Line | undefined {
    return this.seen.line;
  }

  /** For insulation: the run that it is on. */
  get wrapped(): Thing | undefined {
    const run = wrappedBy(this.seen);
    return run && thingOf(run);
  }

  /** The services of its model that it is joined to. */
  get joints(): Thing[] {
    return this.seen.jointRows.map((row) => thingAt(this.member, row));
  }

  get system(): string {
    return this.seen.reading.system || (this.wrapped?.system ?? '');
  }

  get phase(): Phase | undefined {
    return this.seen.reading.phase;
  }

  get trade(): string {
    return tradeAt(this.member, this.row);
  }

  get company(): string {
    return companyOf(this);
  }
}

const thingOfSeen = memoize((seen: Seen) => new Thing(seen));

/** One object for each element. */
export const thingAt = (member: Member, row: number): Thing => thingOfSeen(seenAt(member, row));

export const thingOf = ({ member, row }: Located): Thing => thingAt(member, row);

const nameOfTrade = (member: Member, discipline: Discipline): string =>
  discipline === member.discipline
    ? member.trade
    : (member.trades.find((trade) => trade.discipline === discipline)?.name ?? discipline);

/** As the project names it. */
export const tradeOfReading = (member: Member, { discipline }: Reading): string => nameOfTrade(member, discipline);

export const tradeAt = (member: Member, row: number): string => tradeOfReading(member, readingOf(member, row));

/** Its file's. Where nothing names that, its trade stands in. */
export const companyOf = ({ member, row }: Located): string =>
  member.company === member.trade ? tradeAt(member, row) : member.company;

/** All that the file puts it in; else the one that its properties or its run tell. */
export function systemNamesOf({ member, model, row }: Located): string[] {
  const stated = systemsOf(model, row).map(({ name }) => name);
  return (stated.length ? stated : [readingOf(member, row).system]).filter(Boolean);
}

type Sorted = Pick<Thing, 'sort'>;

export const isService = ({ sort }: Sorted): boolean => SERVICES.includes(sort);

export const isRun = ({ sort }: Sorted): boolean => RUNS.includes(sort);

export const isProduct = ({ sort }: Sorted): boolean => PRODUCTS.includes(sort);

/** Metres: the most that its two short sides are, and the least that its long one is. */
const SLIVER = [0.004, 0.012, 0.3];

/** A fitting whose body was lost in the export, which left the line of its symbol. */
export function isSliver(thing: Thing): boolean {
  if (!isRun(thing) || !isA(thing.model, thing.row, 'IfcFlowFitting')) return false;
  const [thin, wide, long] = thing.form.size;
  return thin < SLIVER[0] && wide < SLIVER[1] && long > SLIVER[2];
}

/** Whether it will be there to be hit: it is matter, and is not to be demolished. */
export const isObstacle = (thing: Thing): boolean =>
  !NO_MATTER.includes(thing.sort) && thing.phase !== 'demolish' && !isSliver(thing);

export type Straight = Thing & { line: Line };

/** A rigid piece of a run that is no bend, branch or valve. */
export const isStraight = (thing: Thing): thing is Straight =>
  thing.line !== undefined && isRun(thing) && thing.sort !== 'flexible';

export const isJoist = (thing: Located & Sorted): boolean => thing.sort === 'beam' && isOpenWeb(thing);

/** What is walked on. */
export function isFloor(element: Located): boolean {
  const { model, row } = element;
  const { sort } = readingOf(element.member, row);
  if (sort === 'finish') return model.elements.predefinedType[row] === 'FLOORING';
  return sort === 'slab' || sort === 'stair';
}

/** The thing that is counted: a curtain wall and not its mullions, a wall and not its layers. */
export function wholeOf(thing: Pick<Thing, 'member' | 'model' | 'row' | 'sort'>): number {
  const { member, model, row, sort } = thing;
  if (isRun(thing)) return row;
  const isLayer = isA(model, row, 'IfcBuildingElementPart');
  return wholesOf(model, row).findLast((whole) => isLayer || readingOf(member, whole).sort === sort) ?? row;
}
