/** The triage of a list of clashes: what is asked of it, and what comes of its answer. */
import { groupBy, unique } from '../../base/collections';
import { mapInSteps, type Steps } from '../../base/steps';
import { formatCount } from '../../base/text';
import { pileOf, titleOfCause, titleOfRow, type AgendaRow, type Pile, type Verdict } from '../../findings/agenda';
import type { Decision, Decisions } from '../../findings/decision';
import { isPresent } from '../../findings/finding';
import { idOf, indexGuids, resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import type { Clash } from '../clash/clash';
import type { Meeting } from './meetings/contact';
import type { ClashAdvice, Triage, TriageRequest } from './triage';

export interface AdvisedClash extends Clash {
  advice: ClashAdvice;
}

export const overrulesOf = (decisions: Decisions): Map<string, Verdict> =>
  new Map([...decisions].flatMap(([id, { verdict }]) => (verdict ? [[id, verdict] as const] : [])));

/** Of the clashes whose elements are in the open models. */
export function* meetingsOf(
  federation: Federation,
  clashes: readonly Clash[],
): Steps<Pick<TriageRequest, 'ids' | 'meetings'>> {
  const [ids, meetings]: [string[], Meeting[]] = [[], []];
  yield* indexGuids(federation);
  yield* mapInSteps(clashes, (clash) => {
    const { id, elements, kind, size, point, space } = clash;
    const [a, b] = elements.map((ref) => resolve(federation, ref));
    if (!a || !b) return;
    ids.push(id);
    meetings.push({
      a: idOf(a),
      b: idOf(b),
      kind,
      size,
      point,
      space,
      isPast: !isPresent(clash),
    });
  });
  return { ids, meetings };
}

const UNJUDGED: AgendaRow = {
  ...{ id: 'unjudged', rank: Number.MAX_SAFE_INTEGER, verdict: 'fix', priority: 'Normal', others: [] },
  subject: 'Clashes of elements that are not in the open models',
  place: '',
};

/** In doubt the verdict is `fix`, and a clash that has lost an element cannot be judged. */
function adviceOnUnjudged({ title }: Clash, row = UNJUDGED): ClashAdvice {
  const reason = 'An element is not in the open models';
  return {
    verdict: 'fix',
    reason,
    priority: 'Normal',
    title,
    isOverruled: false,
    row,
    sorts: ['other', 'other'],
    rule: -1,
  };
}

export function withAdvice(
  clashes: readonly Clash[],
  { ids, remembered }: Pick<TriageRequest, 'ids' | 'remembered'>,
  { advice, rows }: Triage,
): Steps<AdvisedClash[]> {
  const rowsById = new Map(rows.map((row) => [row.id, row]));
  let next = 0;
  return mapInSteps(clashes, (clash) => ({
    ...clash,
    advice:
      ids[next] === clash.id ? advice[next++] : adviceOnUnjudged(clash, rowsById.get(remembered.get(clash.id) ?? '')),
  }));
}

const ROW_FIELDS = ['assignee', 'priority', 'note', 'group'] as const;

/**
 * What to keep of a triage: which row each clash to fix is in, and for a clash that has newly joined a row, what was
 * decided for all the others. Either is the same object if it has not changed.
 */
export function keepRows(
  clashes: readonly AdvisedClash[],
  remembered: ReadonlyMap<string, string>,
  decided: Decisions,
): { remembered: ReadonlyMap<string, string>; decisions: Decisions } {
  const toFix = clashes.filter(({ advice }) => advice.verdict === 'fix' && advice.row !== UNJUDGED);
  const moved = toFix.filter(({ id, advice }) => remembered.get(id) !== advice.row.id);
  if (moved.length === 0) return { remembered, decisions: decided };
  const inherited = new Map<string, Decision>();
  for (const [row, own] of groupBy(toFix, ({ advice }) => advice.row.id)) {
    const earlier = own.flatMap(({ id }) => (remembered.get(id) === row ? [decided.get(id) ?? {}] : []));
    const agreed = ROW_FIELDS.filter(
      (field) => earlier.at(0)?.[field] && earlier.every((one) => one[field] === earlier[0][field]),
    );
    const shared = Object.fromEntries(agreed.map((field) => [field, earlier[0][field]])) as Decision;
    for (const { id } of agreed.length ? own : [])
      if (!remembered.has(id)) inherited.set(id, { ...shared, ...decided.get(id) });
  }
  return {
    remembered: new Map([...remembered, ...moved.map(({ id, advice }) => [id, advice.row.id] as const)]),
    decisions: inherited.size ? new Map([...decided, ...inherited]) : decided,
  };
}

/** As the command's JSON gives it: the rows that have a clash that is still there. */
export function agendaJson(clashes: readonly AdvisedClash[]) {
  return [...groupBy(clashes.filter(isPresent), ({ advice }) => advice.row)]
    .sort(([p], [q]) => p.rank - q.rank)
    .map(([row, own]) => ({
      ...{ id: row.id, title: titleOfRow(row), verdict: row.verdict, priority: row.priority },
      company: row.company ?? null,
      others: row.others,
      outlook: row.outlook,
      clashes: own.map(({ id }) => id),
    }));
}

/** As the command's JSON gives them, most urgent first. */
export function rootCausesJson(clashes: readonly AdvisedClash[]) {
  const rows = unique(clashes.filter(isPresent).map(({ advice }) => advice.row)).sort((p, q) => p.rank - q.rank);
  return [...groupBy(rows, ({ cause }) => cause)].flatMap(([cause, own]) =>
    cause
      ? {
          ...{ id: cause.id, title: titleOfCause(cause), priority: own[0].priority, company: cause.company },
          ...{ account: cause.account, request: cause.request, rows: own.map(({ id }) => id) },
        }
      : [],
  );
}

/** How many are in each pile. */
export function countPiles(clashes: readonly AdvisedClash[]): Record<Pile, number> {
  const counts = { fix: 0, opening: 0, aside: 0 };
  for (const { advice } of clashes) counts[pileOf(advice.verdict)]++;
  return counts;
}

/** "1,100 to fix". */
export const describePile = (pile: Pile, count: number): string =>
  `${formatCount(count)} ${{ fix: 'to fix', opening: count === 1 ? 'needs an opening' : 'need openings', aside: 'set aside' }[pile]}`;
