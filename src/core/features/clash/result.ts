import { groupBy } from '../../base/collections';
import { formatDistance, formatSize } from '../../base/units';
import { crewsOf, printOfCrews } from '../../building/crews';
import { countStatuses, type Decision, type Decisions, type Status } from '../../findings/decision';
import { bySeverity, isPresent } from '../../findings/finding';
import { track, type Lineage } from '../../findings/track';
import { SLACK } from '../../geometry/contact/limits';
import { breaksGaps } from '../../geometry/contact/room';
import { column, type Matrix } from '../../geometry/matrix';
import { distance, length, subtract, type Vec3 } from '../../geometry/vector';
import { basisOfRun } from '../../model/federation/basis';
import { idOf, resolve, type ElementRef } from '../../model/federation/element-ref';
import type { Federation, Located } from '../../model/federation/federation';
import { hasMoved, wereInSight } from '../../model/revision/held';
import type { SelectionSet } from '../../query/query';
import { memberTest } from '../../query/select';
import type { Clash } from './clash';
import { gapsOf, scopeOf, testsSpaces, type ClashTest } from './clash-test';
import { applyRules } from './ignore';
import { lineageOfClashes } from './lineage';
import { holdsPoint } from './same-side';
import { areApart, type SearchPlan } from './search';
import { spaceOwnersOf } from './spaces';

export interface RunSummary {
  /** ISO 8601. */
  at: string;
  counts: Partial<Record<Status, number>>;
  /** The open clashes that the triage said must be fixed. */
  toFix?: number;
}

/** What the runs of a test have found. */
export interface TestResult {
  /** Worst first, with those that are resolved or were not retested. */
  clashes: Clash[];
  /** Found, but left out by an ignore rule. */
  ignored: Clash[];
  /** For each ignore rule of the test, how many clashes it holds for. */
  ruleCounts: number[];
  /** Oldest first. */
  runs: RunSummary[];
  /** See `basisOf`. */
  basis: string;
  /** What spares the next run the pairs that have not changed. */
  memory?: Uint8Array;
}

export const NO_RESULT: TestResult = { clashes: [], ignored: [], ruleCounts: [], runs: [], basis: '' };

/** Changes with anything that calls for a new run. Ignore rules do not, since they only sort what was found. */
export function basisOf(federation: Federation, test: ClashTest, sets: readonly SelectionSet[]): string {
  const { a, b, type, toleranceMm, gapMm, scope, zones = [] } = test;
  const sides = JSON.stringify([a, b, ...zones]);
  const usedSets = sides.includes('"field":"set"') ? sets : [];
  // Only what a test has is added, so that the basis of a stored run still fits.
  const room = [
    gapsOf(test).gaps,
    testsSpaces(test) && spaceOwnersOf(federation).length,
    scopeOf(test, federation) === 'trades' && printOfCrews(crewsOf(federation)),
  ].filter(Boolean);
  return basisOfRun(federation, sides, usedSets, type, toleranceMm, type === 'clearance' && gapMm, scope, ...room);
}

/** Sorts the clashes again, by the test's present rules. */
export function resift(
  federation: Federation,
  result: TestResult,
  test: ClashTest,
  sets: readonly SelectionSet[],
): TestResult {
  const all = result.clashes.concat(result.ignored);
  const { kept, ignored, counts } = applyRules(federation, all.filter(isPresent), test.ignore, sets);
  const past = all.filter((clash) => !isPresent(clash));
  return { ...result, clashes: kept.concat(past).sort(bySeverity), ignored, ruleCounts: counts };
}

const depthOf = (zone: Matrix | undefined): number => (zone ? length(column(zone, 1)) : 0);

/** Tells whether a search would find a clash if it were still there. An element that is gone from its model counts as tested. */
function coverageOf(federation: Federation, plan: SearchPlan): (clash: Clash) => boolean {
  const [sideA, sideB] = [plan.sideA, plan.sideB].map(memberTest);
  const spacesOf = groupBy(plan.spaces ?? [], ({ owner }) => owner);
  return ({ elements, kind, size, ends, space, toleranceMm = Infinity }) => {
    if (!wereInSight(federation, elements)) return false;
    if (plan.duplicatesOnly && kind !== 'duplicate') return false;
    const [a, b] = elements.map((ref) => resolve(federation, ref));
    const isOwn = a && b ? !areApart(plan, idOf(a), idOf(b)) : !plan.crews && elements[0].model === elements[1].model;
    if (plan.betweenModels && isOwn) return false;
    if (space) {
      const [owner, other] = space.of ? [b, a] : [a, b];
      const isTested = (owner ? spacesOf.get(idOf(owner)) : plan.spaces)?.some(
        ({ zone }) => !owner || depthOf(zone) >= depthOf(space.zone) - SLACK,
      );
      return Boolean(isTested) && (!other || sideA(idOf(other)) || sideB(idOf(other)));
    }
    if (kind === 'clearance' && size >= plan.gap) return false;
    // A clearance test still reports what the tolerance lets pass.
    const mayPass = kind === 'overlap' || (kind === 'through' && toleranceMm / 1000 < plan.tolerance);
    if (mayPass && size <= plan.tolerance && plan.gap === 0) return false;
    const isOn = (side: typeof sideA, element: typeof a) => !element || side(idOf(element));
    const breaks = (from: 0 | 1) => !ends || !plan.gaps || breaksGaps(subtract(ends[1 - from], ends[from]), plan.gaps);
    return (isOn(sideA, a) && isOn(sideB, b) && breaks(0)) || (isOn(sideA, b) && isOn(sideB, a) && breaks(1));
  };
}

/** An approval lapses when the clash is worse by both of these: millimetres, and a share of the approved size. */
const CLEARLY_WORSE = { millimetres: 5, share: 0.2 };

function lapseOf(clash: Clash, old: Clash, { approvedSeverity = old.severity }: Decision): string | undefined {
  const allowance = Math.max(CLEARLY_WORSE.millimetres, CLEARLY_WORSE.share * Math.abs(approvedSeverity));
  if (clash.severity <= approvedSeverity + allowance) return undefined;
  return approvedSeverity < 0
    ? 'It was approved with a wider gap.'
    : `It was approved at ${formatSize(approvedSeverity / 1000, 'metric')}, and is deeper now.`;
}

/** Metres. */
const ELSEWHERE = 1;

/** The clashes of the same two elements at another place. If most are, it is the coordinates that have changed. */
function wanderersIn(federation: Federation, { forebears }: Lineage<Clash>): Set<Clash> {
  const reaches = (ref: ElementRef, point: Vec3) => holdsPoint(resolve(federation, ref) as Located, point, ELSEWHERE);
  const far = [...forebears].filter(
    ([{ point, elements }, [old]]) =>
      distance(point, old.point) > ELSEWHERE && !elements.every((ref) => reaches(ref, old.point)),
  );
  const isAll =
    far.length === forebears.size &&
    far.every(([{ elements }, [old]]) => !elements.some((ref) => reaches(ref, old.point)));
  return new Set(isAll || far.length > Math.max(10, 0.8 * forebears.size) ? [] : far.map(([clash]) => clash));
}

export interface Run {
  federation: Federation;
  test: ClashTest;
  sets: readonly SelectionSet[];
  plan: SearchPlan;
  found: Clash[];
  memory?: Uint8Array;
}

/** The test's result after one more run, and the decisions that still hold. */
export function recordRun(
  before: TestResult,
  decided: Decisions,
  { federation, test, sets, plan, found, memory }: Run,
): { result: TestResult; decisions: Decisions } {
  const isSpent = ({ id, isProvisional, elements }: Clash) =>
    isProvisional && !decided.has(id) && !hasMoved(federation, elements);
  const previous = before.clashes.concat(before.ignored).filter((old) => !isSpent(old));
  const wasRetested = previous.length ? coverageOf(federation, plan) : () => true;
  const { toleranceMm } = test;
  const stamped = found.map((clash) => ({
    ...clash,
    ...(clash.kind === 'through' && { toleranceMm }),
    ...(hasMoved(federation, clash.elements) && { isProvisional: true }),
  }));
  // What was decided waits for the delivery to be put right, or accepted.
  const followed = previous.filter(({ elements, isProvisional }) => isProvisional ?? !hasMoved(federation, elements));
  const lineage = lineageOfClashes(federation, followed, stamped, decided);
  const elsewhere = wanderersIn(federation, lineage);
  const { findings, decisions } = track(previous, stamped, decided, {
    ...{ lineage, wasRetested },
    lapseOf: (clash, old, decision) =>
      elsewhere.has(clash)
        ? `It was approved at another place, ${formatDistance(distance(old.point, clash.point), 'metric')} from here.`
        : lapseOf(clash, old, decision),
  });
  const wasIgnored = new Set(before.ignored.map(({ id }) => id));
  const clashes = findings.filter((clash) => isPresent(clash) || !wasIgnored.has(clash.id));
  const result = resift(
    federation,
    { ...before, clashes, ignored: [], memory, basis: basisOf(federation, test, sets) },
    test,
    sets,
  );
  const summary = { at: new Date().toISOString(), counts: countStatuses(result.clashes, decisions) };
  return { result: { ...result, runs: [...before.runs, summary] }, decisions };
}
