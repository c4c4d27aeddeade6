/** Runs: centre lines through pieces and fittings. Lengths are metres. */
import { DisjointSets, listAt, maxBy, memoize, range } from '../base/collections';
import { formatSize, type UnitSystem } from '../base/units';
import { boxHolds } from '../geometry/box';
import type { Vec3 } from '../geometry/vector';
import type { Survey } from '../model/survey';
import { RUNS, type Sort } from './sorts/sorts';
import { areParallel, endsOf, offLine, type Line } from './survey/line';
import { surveyOf } from './survey/survey';
import { isRun, isSliver, isStraight, type Straight, type Thing } from './thing';

/** Fittings that may stand in a row between two straight pieces. */
const MOST_LINKS = 3;

/** A branch sits on a main that is larger than itself, and a hose is round. */
const mayHaveSection = (thing: Thing, { width, height, isRound }: Line): boolean =>
  isSliver(thing) || (Math.min(width, height) < 1.1 * thing.form.size[1] && (isRound || thing.sort !== 'flexible'));

/** Its own centre line; for insulation that of its run; for a fitting or a bent piece, that of the largest piece that it leads to. */
export function lineOf(thing: Thing): Line | undefined {
  const seen = new Set([thing.wrapped ?? thing]);
  for (let [reached, links] = [[...seen], 0]; reached.length > 0 && links <= MOST_LINKS; links++) {
    const lines = reached.flatMap(({ line }) => line ?? []);
    const fitting = links === 0 ? lines : lines.filter((line) => mayHaveSection(thing, line));
    if (lines.length) return maxBy(fitting, ({ width, height }) => width * height);
    reached = reached.flatMap(({ joints }) =>
      joints.filter((next) => isRun(next) && !seen.has(next) && seen.add(next)),
    );
  }
  return undefined;
}

/** The wider side of its section, and the narrower. Where no straight piece tells, its own box does. */
export function sectionOf(thing: Thing): [number, number] {
  const { width = thing.form.size[1], height = thing.form.size[0] } = lineOf(thing) ?? {};
  return [Math.max(width, height), Math.min(width, height)];
}

/** "Ø160 mm", or "600 × 300 mm" with the width first. */
export const describeSection = ({ isRound, size }: Line, units: UnitSystem): string =>
  isRound ? `Ø${formatSize(size[0], units)}` : formatSize(size, units);

/** Its drop for each metre in plan. Undefined if it is level, or steeper than any fall. */
export function fallOf({ heading: [x, y, z], length }: Line): number | undefined {
  const fall = Math.abs(z) / Math.hypot(x, y);
  return Math.abs(z) * length > 0.003 && fall > 0.001 && fall < 0.2 ? fall : undefined;
}

/** Equipment with a side longer than this is no link in a run, but something that the run goes to. */
const LARGEST_LINK = 1.5;

const mayLink = (thing: Thing): boolean =>
  thing.sort !== 'flexible' && (thing.sort !== 'equipment' || thing.form.size[1] < LARGEST_LINK);

/** The next straight pieces on its line, each with the fittings that lead to it. */
export function nextInLine(piece: Straight): Thing[] {
  const { line } = piece;
  const follow = (path: Thing[]): Thing[] =>
    path[0].joints.flatMap((next): Thing[] => {
      if (path.includes(next)) return [];
      const [off, { size }] = [offLine(line, next.form.centre), next.form];
      if (!isStraight(next))
        return path.length <= MOST_LINKS && mayLink(next) && off <= size[2] / 2 ? follow([next, ...path]) : [];
      const isInLine =
        areParallel(next.line.heading, line.heading) && off <= Math.max(sectionOf(piece)[1], sectionOf(next)[1]) / 2;
      return isInLine ? [next, ...path] : [];
    });
  return follow([piece]);
}

/** The ends of a straight piece that nothing is joined to. */
export const openEndsOf = ({ line, joints }: Straight): Vec3[] =>
  endsOf(line).filter((end) => !joints.some(({ seen }) => boxHolds(seen.box, end, 0.005)));

const networksIn = memoize(({ joints, readings, readingIndex }: Survey): DisjointSets => {
  const sets = new DisjointSets(readingIndex.length);
  const isLink = (row: number) => RUNS.includes(readings[readingIndex[row]]?.sort as Sort);
  for (const row of range(readingIndex.length).filter(isLink))
    for (const next of listAt(joints, row).filter(isLink)) sets.join(row, next);
  return sets;
});

/** The same for all pieces and fittings that hang together. Equipment and terminals end a network. */
export function networkOf(thing: Thing): string {
  const { member, row } = thing.wrapped ?? thing;
  return `${member.id} ${networksIn(surveyOf(member)).find(row)}`;
}
