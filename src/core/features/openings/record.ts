/** Turns proposals into requests, and follows those from run to run. */
import { addTo, maxBy, unique } from '../../base/collections';
import { InputError } from '../../base/errors';
import { hashText } from '../../base/hash';
import { capitalize } from '../../base/text';
import { thingOf } from '../../building/thing';
import type { Decisions } from '../../findings/decision';
import { track } from '../../findings/track';
import { boxAround, boxOfPoints } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { distance } from '../../geometry/vector';
import { wordFor } from '../../model/federation/describe-element';
import { keyOfRef, refOf, type ElementRef } from '../../model/federation/element-ref';
import { locate, type Federation } from '../../model/federation/federation';
import { hasMoved, wereInSight } from '../../model/revision/held';
import { boxIn, centreOfHole, holeOfBox, type Hole } from './hole';
import { codeOfNumber, type Opening, type Openings } from './opening';
import type { OpeningPlan } from './passings';
import type { Proposal, Proposals } from './propose';
import { areParallel, roundUp } from './sizing';

const VERBS = { along: 'runs along in', stops: 'ends in' };

/** Rounded, so that a run's rounding errors do not reorder the list. */
const severityOfHole = ({ width, height }: Hole): number => Math.round(1e4 * Math.sqrt(width * height)) / 10;

function toOpening(federation: Federation, plan: OpeningPlan, proposal: Proposal): Opening {
  const { hosts, services, companions, flag, hole, reach, enlarges } = proposal;
  const host = locate(federation, plan.wholes.get(hosts[0]) ?? hosts[0]);
  const own = services.map((id) => locate(federation, id));
  const elements = [host].concat(own).map(refOf);
  const words = unique(own.map(wordFor));
  const subject =
    own.length === 1 || flag
      ? words[0]
      : words.length === 1
        ? `${own.length} ${words[0].replace(/s$/, '')}s`
        : `${own.length} services`;
  return {
    flag,
    hole,
    reach,
    enlarges,
    id: hashText(['opening', flag, keyOfRef(elements[0]), ...elements.slice(1).map(keyOfRef).sort()].join('\n')),
    title: capitalize(`${subject} ${flag ? VERBS[flag] : 'through'} ${wordFor(host)}`),
    elements,
    point: centreOfHole(hole),
    severity: flag ? 0 : severityOfHole(hole),
    outcome: 'new',
    code: '',
    needed: hole,
    others: hosts
      .concat(companions)
      .map((id) => refOf(locate(federation, id)))
      .filter((ref) => ref !== elements[0]),
    trade: unique(own.map((one) => thingOf(one).trade)).join(', '),
  };
}

const uniqueRefs = (refs: ElementRef[]) => [...new Map(refs.map((ref) => [keyOfRef(ref), ref])).values()];

/** One rectangular request in the place of several. It keeps the first one's number. */
export function mergeOpenings(openings: Opening[], roundTo: number): Opening {
  const [first] = openings;
  if (openings.some(({ flag }) => flag)) throw new InputError('A flagged service has no hole to merge.');
  if (
    openings.some(
      ({ elements, hole }) => keyOfRef(elements[0]) !== keyOfRef(first.elements[0]) || !areParallel(hole, first.hole),
    )
  ) {
    throw new InputError('Only openings in the same face of one host can be merged.');
  }
  const [hole, needed] = (['hole', 'needed'] as const).map((field) => {
    const joined = holeOfBox(
      first.hole.frame,
      boxOfPoints(openings.flatMap((opening) => boxIn(first.hole.frame, opening[field]))),
    );
    return { ...joined, width: roundUp(joined.width, roundTo), height: roundUp(joined.height, roundTo) };
  });
  const reach = first.reach.map((metres, side) => {
    const [axis, sign] = [side >> 1, side & 1 ? 1 : -1];
    const box = boxIn(needed.frame, first.needed);
    return metres + (sign * (box[axis] + box[axis + 3])) / 2;
  });
  const services = uniqueRefs(openings.flatMap(({ elements }) => elements.slice(1)));
  return {
    ...first,
    ...{ hole, needed, reach, point: centreOfHole(hole), severity: severityOfHole(hole), isMerged: true },
    title: first.title.replace(/^.* through /, `${services.length} services through `),
    elements: [first.elements[0], ...services],
    others: uniqueRefs(openings.flatMap(({ others }) => others)),
    trade: unique(openings.flatMap(({ trade }) => trade.split(', '))).join(', '),
  };
}

/** The user's own size for a request, about the same middle. */
export function resizeOpening(opening: Opening, size: Pick<Hole, 'shape' | 'width' | 'height'>): Opening {
  const hole = { ...opening.hole, ...size, height: size.shape === 'round' ? size.width : size.height };
  return { ...opening, hole, severity: severityOfHole(hole) };
}

/** A service and its host, which no two requests share unless the service crosses that host twice. */
const pairsOf = ({ elements: [host, ...services], flag }: Opening): string[] =>
  services.map((service) => `${flag}\n${keyOfRef(host)}\n${keyOfRef(service)}`);

/** For each found opening, the earlier one that is the very same hole, or else for the same service and host, and nearest. */
function matchOpenings(previous: Opening[], found: Opening[]): Map<Opening, Opening> {
  if (previous.length === 0) return new Map();
  const byPair = new Map<string, Opening[]>();
  for (const old of previous) for (const pair of pairsOf(old)) addTo(byPair, pair, old);
  const tree = BoxTree.of(previous.map(({ needed }) => boxAround(centreOfHole(needed), SAME)));
  const sameHoleOf = (opening: Opening) =>
    tree
      .search(boxAround(opening.point, 0))
      .map((index) => previous[index])
      .filter((old) => old.flag === opening.flag && changeOf(old, opening) === 'unchanged');
  const same = new Map(found.map((opening) => [opening, sameHoleOf(opening)]));
  const unchanged = new Set([...same.values()].flat());
  return new Map(
    found.flatMap((opening) => {
      const [paired, twins] = [pairsOf(opening).flatMap((pair) => byPair.get(pair) ?? []), same.get(opening) ?? []];
      const both = twins.filter((one) => paired.includes(one));
      const old = maxBy(
        [both, twins].find(({ length }) => length) ?? paired.filter((one) => !unchanged.has(one)),
        (one) => -distance(one.point, opening.point) - (one.outcome === 'resolved' ? 1e6 : 0),
      );
      return old ? [[opening, old] as const] : [];
    }),
  );
}

/** Metres. */
const SAME = 1e-3;

function changeOf({ needed: was }: Opening, { needed: is }: Opening): Opening['change'] {
  const isResized =
    was.shape !== is.shape ||
    [was.width - is.width, was.height - is.height, was.depth - is.depth].some((by) => Math.abs(by) > SAME);
  return isResized
    ? 'resized'
    : distance(centreOfHole(was), centreOfHole(is)) > SAME || !areParallel(was, is)
      ? 'moved'
      : 'unchanged';
}

export interface OpeningRun extends Proposals {
  federation: Federation;
  plan: OpeningPlan;
  basis: string;
}

/** Strips of 100 mm. They have their borders off the round numbers that models are drawn to. */
const bandOf = (metres: number): number => Math.floor(10 * metres + 0.50037);

/** From the ground up, and then across, so that numbers follow the building. */
const inOrder = (openings: Opening[]): Opening[] =>
  openings
    .map((opening) => ({
      opening,
      storey: bandOf(opening.point[2] / 10),
      x: bandOf(opening.point[0]),
      y: bandOf(opening.point[1]),
    }))
    .sort((p, q) => p.storey - q.storey || p.x - q.x || p.y - q.y || p.opening.point[2] - q.opening.point[2])
    .map(({ opening }) => opening);

export function recordOpenings(
  before: Openings['result'],
  decided: Decisions,
  run: OpeningRun,
): { result: NonNullable<Openings['result']>; decisions: Decisions } {
  const { federation, plan } = run;
  const previous = before?.openings ?? [];
  // No number is given out for a hole that a misplaced delivery asks for.
  const singles = inOrder(run.proposals.map((proposal) => toOpening(federation, plan, proposal))).filter(
    ({ elements }) => !hasMoved(federation, elements),
  );
  const olds = matchOpenings(previous, singles);
  const claims = new Map<Opening, Opening[]>();
  for (const [opening, old] of olds) addTo(claims, old, opening);

  const found = singles.filter((opening) => !olds.has(opening));
  const heirs = new Map<Opening, Opening>();
  for (const [old, claimants] of claims) {
    const nearest = maxBy(claimants, ({ point }) => -distance(point, old.point)) as Opening;
    const joins = old.isMerged && claimants.every(({ hole }) => areParallel(hole, nearest.hole));
    const fresh = joins && claimants.length > 1 ? mergeOpenings(claimants, plan.sizes.roundTo) : nearest;
    const change = changeOf(old, fresh);
    const kept = change === 'unchanged' ? { hole: old.hole, point: old.point, severity: old.severity } : {};
    const heir = {
      ...fresh,
      ...kept,
      code: old.code,
      ...(old.numberNote && { numberNote: old.numberNote }),
      change,
      remark: change === 'unchanged' ? undefined : `It has been ${change} since the last run.`,
    };
    heirs.set(heir, old);
    found.push(heir, ...(joins ? [] : claimants.filter((claimant) => claimant !== nearest)));
  }

  let nextNumber = before?.nextNumber ?? 1;
  const ids = new Set<string>();
  const numbered = (heirs.size ? inOrder(found) : found).map((opening) => {
    if (heirs.has(opening)) return opening;
    let { id } = opening;
    while (ids.has(id)) id = hashText(id);
    ids.add(id);
    return Object.assign(opening, { id, code: opening.flag ? '' : codeOfNumber(nextNumber++) });
  });
  const { findings, decisions } = track(previous, numbered, decided, {
    lineage: { forebears: new Map(Array.from(heirs, ([heir, old]) => [heir, [old]])) },
    wasRetested: ({ elements }) => wereInSight(federation, elements),
    lapseOf: ({ change }) => (change === 'unchanged' ? undefined : `It was approved, but has been ${change} since.`),
  });
  return {
    result: {
      openings: findings,
      provided: run.provided,
      uncuttable: run.uncuttable,
      nextNumber,
      basis: run.basis,
      memory: run.memory,
    },
    decisions,
  };
}
