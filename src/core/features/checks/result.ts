/** What the checks of a project have found, over all their runs. */
import type { Decision, Decisions } from '../../findings/decision';
import { bySeverity } from '../../findings/finding';
import { elementsKeyOf, lineageBy, track } from '../../findings/track';
import { wereInSight } from '../../model/revision/held';
import { basisOfRun } from '../../model/federation/basis';
import { memberNamed } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { excessMmOf, WHOLE_MODEL, type Failure, type ModelRef } from './rule/failure';
import type { RuleReport, RuleRun } from './rule/rule';

interface RecordedReport extends RuleReport {
  /** ISO 8601. */
  at: string;
  /** See `basisOfRun`. */
  basis: string;
}

export interface CheckResult {
  /** Worst first, with those that are resolved or were not retested. */
  failures: Failure[];
  /** The last one of each rule that has been run. */
  reports: RecordedReport[];
}

export const NO_CHECKS: CheckResult = { failures: [], reports: [] };

export interface CheckRun {
  federation: Federation;
  runs: readonly RuleRun[];
}

const keyOf = (failure: Failure): string =>
  [failure.ruleId, failure.aspect, failure.models.map(({ id }) => id).sort(), elementsKeyOf(failure)].join('\n');

/** A revision keeps its model's id. A file that was removed and opened again keeps its name. */
function followModel(federation: Federation, ref: ModelRef): ModelRef {
  const { id, name } = federation.byId.get(ref.id) ?? memberNamed(federation, ref.name) ?? ref;
  return { id, name };
}

/** An approval lapses when a failure is worse by both of these: millimetres, and a share of what was approved. */
const CLEARLY_WORSE = { millimetres: 5, share: 0.2 };

function lapseOf(found: Failure, old: Failure, { approvedSeverity = old.severity }: Decision): string | undefined {
  const approved = excessMmOf(approvedSeverity);
  const allowance = Math.max(CLEARLY_WORSE.millimetres, CLEARLY_WORSE.share * approved);
  if (excessMmOf(found.severity) > approved + allowance) return 'It was approved, but is worse now.';
  return found.title === old.title ? undefined : `It was approved as "${old.title}".`;
}

/** The result after one more run, and the decisions that still hold. Rules that were not in the run keep what they had. */
export function recordChecks(
  before: CheckResult,
  decided: Decisions,
  { federation, runs }: CheckRun,
): { result: CheckResult; decisions: Decisions } {
  const states = new Map(runs.map(({ report }) => [report.id, report.state]));
  const found = runs.flatMap(({ failures }) => failures);
  const all = before.failures.map((old) => ({ ...old, models: old.models.map((ref) => followModel(federation, ref)) }));
  // A failure for a whole model does not say which of its elements have been mended.
  const gathered = new Set(
    found.filter(({ aspect }) => aspect === WHOLE_MODEL).map(({ ruleId, models }) => `${ruleId}\n${models[0].name}`),
  );
  const wasRetested = ({ ruleId, elements, models }: Failure) =>
    states.get(ruleId) === 'checked' &&
    models.every(({ id }) => federation.byId.has(id)) &&
    wereInSight(federation, elements) &&
    elements.every(({ model }) => !gathered.has(`${ruleId}\n${model}`));

  const previous = all.filter(({ ruleId }) => states.has(ruleId));
  const { findings, decisions } = track(previous, found, decided, {
    wasRetested,
    lapseOf,
    lineage: lineageBy(keyOf, previous, found),
  });
  const stamp = { at: new Date().toISOString(), basis: basisOfRun(federation) };
  const result = {
    failures: findings.concat(all.filter(({ ruleId }) => !states.has(ruleId))).sort(bySeverity),
    reports: [
      ...before.reports.filter(({ id }) => !states.has(id)),
      ...runs.map(({ report }) => ({ ...report, ...stamp })),
    ],
  };
  return { result, decisions };
}

/** For when rules or IDS files are deleted. */
export const withoutRules = ({ failures, reports }: CheckResult, ruleIds: readonly string[]): CheckResult => ({
  failures: failures.filter(({ ruleId }) => !ruleIds.includes(ruleId)),
  reports: reports.filter(({ id }) => !ruleIds.includes(id)),
});
