/** What a project holds of model checks. */
import type { IdsSummary } from './ids-summary';
import { NO_CHECKS, type CheckResult } from './result';
import type { UserRule } from './user-rule';

export interface IdsFile {
  fileName: string;
  /** A file with the same title is a new edition of this one. */
  title: string;
  bytes: Uint8Array;
  /** Of its last run. */
  summary?: IdsSummary;
}

export interface Checks {
  /** The ids of the rules that are not run, so that a rule which a later Plenum brings is on. */
  off: readonly string[];
  rules: readonly UserRule[];
  ids: readonly IdsFile[];
  result: CheckResult;
}

export const FIRST_CHECKS: Checks = { off: [], rules: [], ids: [], result: NO_CHECKS };

export const ruleIdsIn = (summary: IdsSummary | undefined): string[] =>
  summary?.specifications.map(({ ruleId }) => ruleId) ?? [];
