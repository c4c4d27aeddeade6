/** Follows findings from one run to the next. */
import { hashText } from '../base/hash';
import { keyOfRef } from '../model/federation/element-ref';
import { decide, type Decision, type Decisions } from './decision';
import type { Finding } from './finding';

export interface Tracking<Found extends Finding> {
  /** Whether the run would have found it again if it were still there. */
  wasRetested(old: Found): boolean;
  /** Why an approval no longer holds, if it does not. */
  lapseOf(found: Found, old: Found, decision: Decision): string | undefined;
  /** Two findings with the same key are the same one. By default that is their elements, in any order. */
  keyOf?(finding: Found): string;
}

export const elementsKeyOf = ({ elements }: Finding): string => elements.map(keyOfRef).sort().join('\n');

/** What was found again keeps its id. What was not is carried on, as resolved or not retested. */
export function track<Found extends Finding>(
  previous: readonly Found[],
  found: readonly Found[],
  decisions: Decisions,
  tracking: Tracking<Found>,
): { findings: Found[]; decisions: Decisions } {
  if (previous.length === 0) return { findings: [...found], decisions };
  const keyOf = (finding: Found) => tracking.keyOf?.(finding) ?? elementsKeyOf(finding);
  const earlier = new Map(previous.map((old) => [keyOf(old), old]));
  const takenIds = new Set(previous.map(({ id }) => id));
  const missing = new Set(previous);
  const reopened: Found[] = [];

  const findings = found.map((finding): Found => {
    const old = earlier.get(keyOf(finding));
    if (!old || !missing.delete(old)) {
      let { id } = finding;
      while (takenIds.has(id)) id = hashText(id);
      return { ...finding, id };
    }
    const decision = decisions.get(old.id) ?? {};
    const isBack = old.outcome === 'resolved';
    const remark = isBack
      ? 'It was resolved, and is back.'
      : decision.status === 'resolved'
        ? 'It was marked as resolved, but is still there.'
        : decision.status === 'approved'
          ? tracking.lapseOf(finding, old, decision)
          : undefined;
    if (decision.status && (remark || decision.status === 'new')) reopened.push(old);
    return { ...finding, id: old.id, outcome: isBack ? 'new' : 'active', ...(remark && { remark }) };
  });

  for (const old of missing) {
    const isResolved = old.outcome === 'resolved' || tracking.wasRetested(old);
    findings.push({ ...old, outcome: isResolved ? 'resolved' : 'not-retested', remark: undefined });
  }
  return { findings, decisions: reopened.length ? decide(decisions, reopened, { status: undefined }) : decisions };
}
