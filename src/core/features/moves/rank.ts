/** Rows that no move settles are the meeting's real problems, so within their priority they come first. */
import { groupBy, memoize, unique } from '../../base/collections';
import { mapInSteps, type Steps } from '../../base/steps';
import { byCause, byUrgency, type AgendaRow, type Outlook } from '../../findings/agenda';
import type { Federation } from '../../model/federation/federation';
import type { AdvisedClash } from '../triage/advise';
import type { ClashAdvice } from '../triage/triage';
import { problemOf, type Problem } from './problem';

const HARDEST_FIRST: (Outlook | undefined)[] = ['no-move', 'several-moves', 'one-move', undefined];

export const byOutlook = (p: Pick<AgendaRow, 'outlook'>, q: Pick<AgendaRow, 'outlook'>): number =>
  HARDEST_FIRST.indexOf(p.outlook) - HARDEST_FIRST.indexOf(q.outlook);

/** By the id of each row to fix: what one move would have to clear. */
export function problemsOfRows(federation: Federation, clashes: readonly AdvisedClash[]): Map<string, Problem> {
  const toFix = clashes
    .filter(({ advice }) => advice.verdict === 'fix')
    .sort((p, q) => p.advice.row.rank - q.advice.row.rank);
  return new Map(
    [...groupBy(toFix, ({ advice }) => advice.row.id)].flatMap(([id, own]) => {
      const problem = problemOf(federation, own);
      return problem ? [[id, problem]] : [];
    }),
  );
}

export function rankByOutlook(
  clashes: readonly AdvisedClash[],
  outlooks: ReadonlyMap<string, Outlook>,
): Steps<AdvisedClash[]> {
  const ranked = new Map(
    unique(clashes.map(({ advice }) => advice.row)).map((row) => [row, { ...row, outlook: outlooks.get(row.id) }]),
  );
  [...ranked.values()]
    .sort((p, q) => byUrgency(p, q) || byCause(p, q) || byOutlook(p, q) || p.rank - q.rank)
    .forEach((row, rank) => (row.rank = rank));
  const renew = memoize((advice: ClashAdvice) => ({ ...advice, row: ranked.get(advice.row) as AgendaRow }));
  return mapInSteps(clashes, (clash) => ({ ...clash, advice: renew(clash.advice) }));
}
