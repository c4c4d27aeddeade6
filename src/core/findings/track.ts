/** Follows findings from one run to the next. */
import { unique } from '../base/collections';
import { hashText } from '../base/hash';
import { keyOfRef } from '../model/federation/element-ref';
import { withDecisions, withoutBlanks, type Decision, type Decisions } from './decision';
import type { Finding } from './finding';

export interface Tracking<Found extends Finding> {
  /** Whether the run would have found it again if it were still there. */
  wasRetested(old: Found): boolean;
  /** Why an approval no longer holds, if it does not. */
  lapseOf(found: Found, old: Found, decision: Decision): string | undefined;
  /** Which earlier findings each goes on from. */
  lineage: Lineage<Found>;
}

export interface Lineage<Found> {
  /** The likest first. Several may have become one, and one several; the first to name it first takes its id. */
  forebears: ReadonlyMap<Found, readonly Found[]>;
  /** Findings of either run that may be the same as one of the other, each with what to say of that. */
  doubts?: ReadonlyMap<Found, string>;
}

export const elementsKeyOf = ({ elements }: Finding): string => elements.map(keyOfRef).sort().join('\n');

/** One to one, by a key. */
export function lineageBy<Found>(
  keyOf: (one: Found) => string,
  previous: readonly Found[],
  found: readonly Found[],
): Lineage<Found> {
  const earlier = new Map(previous.map((old) => [keyOf(old), old]));
  const forebears = new Map<Found, Found[]>();
  for (const one of earlier.size ? found : []) {
    const [key, old] = [keyOf(one), earlier.get(keyOf(one))];
    if (old && earlier.delete(key)) forebears.set(one, [old]);
  }
  return { forebears };
}

/** Of findings that have become one. A status or a verdict holds only if all of them had it. */
function joined(all: Decision[]): Decision {
  if (all.length === 1) return all[0];
  const shared = <Field extends keyof Decision>(field: Field) =>
    all.every((one) => one[field] === all[0][field]) ? all[0][field] : undefined;
  const approved = all.flatMap(({ approvedSeverity }) => approvedSeverity ?? []);
  return {
    ...all.reduceRight((done, one) => ({ ...done, ...withoutBlanks(one) })),
    ...{ status: shared('status'), verdict: shared('verdict') },
    approvedSeverity: shared('status') && approved.length ? Math.max(...approved) : undefined,
    note: unique(all.flatMap(({ note }) => note ?? [])).join('\n'),
  };
}

/** What was found again keeps its id and its decisions. What was not is carried on, as resolved or not retested. */
export function track<Found extends Finding>(
  previous: readonly Found[],
  found: readonly Found[],
  decided: Decisions,
  tracking: Tracking<Found>,
): { findings: Found[]; decisions: Decisions } {
  if (previous.length === 0) return { findings: [...found], decisions: decided };
  const { forebears, doubts } = tracking.lineage;
  const [takenIds, keptIds] = [new Set(previous.map(({ id }) => id)), new Set<string>()];
  const changed = new Map<string, Decision>();
  function freshId({ id }: Found): string {
    while (takenIds.has(id)) id = hashText(id);
    takenIds.add(id);
    return id;
  }
  const heirs = new Map<Found, Found>();
  for (const [finding, olds] of forebears) {
    const [old] = olds;
    const id = keptIds.has(old.id) ? freshId(finding) : old.id;
    keptIds.add(id);
    const all = olds.map((one) => decided.get(one.id) ?? {});
    const decision = joined(all);
    const isBack = old.outcome === 'resolved';
    const remark = isBack
      ? 'It was resolved, and is back.'
      : decision.status === 'resolved'
        ? 'It was marked as resolved, but is still there.'
        : decision.status === 'approved'
          ? tracking.lapseOf(finding, old, decision)
          : all.some(({ status }) => status !== decision.status)
            ? `It was ${olds.length} findings, which were not decided alike.`
            : undefined;
    const isReopened = decision.status && (remark || decision.status === 'new');
    if (isReopened) changed.set(id, { ...decision, status: undefined, approvedSeverity: undefined });
    else if (id !== old.id || olds.length > 1) changed.set(id, decision);
    heirs.set(finding, { ...finding, id, outcome: isBack ? 'new' : 'active', ...(remark && { remark }) });
  }
  const findings = found.map(
    (finding) =>
      heirs.get(finding) ?? {
        ...finding,
        id: freshId(finding),
        ...(doubts?.has(finding) && { remark: doubts.get(finding) }),
      },
  );
  const followed = new Set([...forebears.values()].flat());
  for (const old of previous) {
    if (followed.has(old)) continue;
    const isResolved = old.outcome === 'resolved' || (!doubts?.has(old) && tracking.wasRetested(old));
    findings.push({ ...old, outcome: isResolved ? 'resolved' : 'not-retested', remark: doubts?.get(old) });
  }
  return { findings, decisions: changed.size ? withDecisions(decided, changed) : decided };
}
