/** Follows departures from one run to the next. */
import { maxBy } from '../../base/collections';
import { formatSize, toMillimetres } from '../../base/units';
import type { Decisions } from '../../findings/decision';
import { track, type Lineage } from '../../findings/track';
import { gapBetweenBoxes } from '../../geometry/box';
import { distance } from '../../geometry/vector';
import { basisOfRun } from '../../model/federation/basis';
import { keyOfRef, memberNamed } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { holdOn } from '../../model/revision/held';
import type { DesignComparison, Deviation } from './deviation';

export function basisOfComparison(
  federation: Federation,
  { design, supplied, toleranceMm, isWholeDesign }: DesignComparison,
): string {
  const members = federation.members.filter(({ name }) => design.includes(name) || supplied.includes(name));
  return basisOfRun({ ...federation, members }, design, supplied, toleranceMm, isWholeDesign);
}

/** Metres. A departure of the same kind from the same design elements is the same one, if it is this near. */
const SAME_SPOT = 1;

const designKeysOf = ({ elements, onSideA }: Deviation): string[] => elements.slice(onSideA).map(keyOfRef);

/** A supplier's next revision may have new GlobalIds throughout, so a departure is known by the design and its place. */
function lineageOf(previous: readonly Deviation[], found: readonly Deviation[]): Lineage<Deviation> {
  const [free, forebears] = [new Set(previous), new Map<Deviation, Deviation[]>()];
  for (const deviation of found) {
    const keys = new Set(designKeysOf(deviation));
    const isAlike = (old: Deviation) =>
      old.kind === deviation.kind &&
      (keys.size ? designKeysOf(old).some((key) => keys.has(key)) : old.elements.length === old.onSideA) &&
      old.spots.some((spot) => deviation.spots.some((own) => gapBetweenBoxes(spot, own) <= SAME_SPOT));
    const old = maxBy(
      [...free].filter(isAlike),
      ({ point, size }) => -distance(point, deviation.point) - Math.abs(size - deviation.size),
    );
    if (old && free.delete(old)) forebears.set(deviation, [old]);
  }
  return { forebears };
}

/** The comparison after one more run, and the decisions that still hold. */
export function recordComparison(
  federation: Federation,
  comparison: DesignComparison,
  found: readonly Deviation[],
  decided: Decisions,
) {
  const previous = comparison.result?.deviations ?? [];
  const { design, supplied, toleranceMm, isWholeDesign } = comparison;
  // What a delivery lacks is a departure, so one that is held up says nothing of any.
  const isHeld = [...design, ...supplied].some((name) => holdOn(memberNamed(federation, name)));
  const { findings, decisions } = track(previous, found, decided, {
    lineage: lineageOf(previous, isHeld ? [] : found),
    wasRetested: ({ elements, size, isBeyondDelivery }) =>
      !isHeld &&
      toMillimetres(size) > toleranceMm &&
      (isWholeDesign || !isBeyondDelivery) &&
      elements.every(({ model }) => design.includes(model) || supplied.includes(model)),
    lapseOf: ({ severity }, old, { approvedSeverity = old.severity }) =>
      severity > approvedSeverity + toleranceMm
        ? `It was approved at ${formatSize(approvedSeverity / 1000, 'metric')}, and is more now.`
        : undefined,
  });
  return {
    comparison: { ...comparison, result: { deviations: findings, basis: basisOfComparison(federation, comparison) } },
    decisions,
  };
}
