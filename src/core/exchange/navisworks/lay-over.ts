/** Gives Plenum's own clashes what was decided about the same pairs in Navisworks. */
import { addTo, groupBy, maxBy, unique } from '../../base/collections';
import type { Omission } from '../../base/omissions';
import type { Decision, Decisions } from '../../findings/decision';
import { isPresent, type Finding } from '../../findings/finding';
import { distance } from '../../geometry/vector';
import { wholesOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { elementNumberOf } from '../../model/federation/tool-ids';
import type { Result } from './results';

/** Least settled first. Where a pair has several results, the first of these holds, so that nothing open is closed. */
const STATUSES = ['new', 'active', 'reviewed', 'approved', 'resolved'] as const;

const pairsOf = ([one = [], other = []]: string[][]): string[] =>
  one.flatMap((p) => other.map((q) => [p, q].sort().join(' ')));

const modelsOf = ({ elements }: Finding): string =>
  elements
    .map(({ model }) => model)
    .sort()
    .join('\n');

function indexOf(federation: Federation, clashes: readonly Finding[]): Map<string, Finding[]> {
  const byPair = new Map<string, Finding[]>();
  for (const clash of clashes.filter(isPresent)) {
    const ids = clash.elements.map((ref) => {
      const { model, row = 0 } = resolve(federation, ref) ?? {};
      return model
        ? [
            elementNumberOf(model, row),
            ...[row, ...wholesOf(model, row)].map((one) => model.elements.guid[one]),
          ].filter(Boolean)
        : [];
    });
    for (const pair of unique(pairsOf(ids))) addTo(byPair, pair, clash);
  }
  return byPair;
}

/** What the project has decided already stays. Laying the same report twice changes nothing. */
export function layOver(
  federation: Federation,
  clashes: readonly Finding[],
  decided: Decisions,
  results: readonly Result[],
): { decisions: Decisions; matched: number; omissions: Omission[] } {
  const byPair = indexOf(federation, clashes);
  const omissions: Omission[] = [];
  const omit = ({ label }: Result, why: string) => void omissions.push({ what: label, why });
  const matches = results.flatMap((result) => {
    const { point, status, elements } = result;
    const found = unique(pairsOf(elements).flatMap((pair) => byPair.get(pair) ?? []));
    // An id is unique only within a model, so the pair may be in several.
    const nearest = point ? maxBy(found, (clash) => -distance(clash.point, point)) : found.at(0);
    if (!STATUSES.some((known) => known === status)) omit(result, `The status "${status}" is not known.`);
    else if (pairsOf(elements).length === 0)
      omit(
        result,
        status === 'resolved'
          ? 'It is resolved, and Navisworks has dropped its ids.'
          : 'The report gives no Element ID or GlobalId for both of its elements.',
      );
    else if (!nearest)
      omit(
        result,
        status === 'resolved'
          ? 'It is resolved, and Plenum finds no such clash either.'
          : 'Plenum has no clash of these two: they only touch, are ignored or not tested, or are not in the open models.',
      );
    else if (!point && unique(found.map(modelsOf)).length > 1)
      omit(result, 'Several models have its ids, and it has no point to tell them apart.');
    else return found.filter((clash) => modelsOf(clash) === modelsOf(nearest)).map((clash) => ({ clash, result }));
    return [];
  });

  const decisions = new Map(decided);
  for (const [clash, own] of groupBy(matches, (match) => match.clash)) {
    const all = own.map(({ result }) => result);
    const status = STATUSES.find((one) => all.some((result) => result.status === one));
    const known = decided.get(clash.id) ?? {};
    const theirs: Decision = {
      status: status === 'new' || status === 'resolved' ? undefined : status,
      group: all.find(({ group }) => group)?.group,
      assignee: all.find(({ assignee }) => assignee)?.assignee,
    };
    if (status === 'resolved') omit(all[0], 'It is resolved in Navisworks, but the two still clash, so it stays open.');
    for (const field of ['status', 'group', 'assignee'] as const)
      if (theirs[field] && known[field] && known[field] !== theirs[field])
        omit(all[0], `Its ${field} has been set in Plenum already, and stays.`);
    const comments = unique(all.flatMap((result) => result.comments)).filter(
      (comment) => !known.note?.includes(comment),
    );
    const next = {
      ...theirs,
      approvedSeverity: (known.status ?? theirs.status) === 'approved' ? clash.severity : undefined,
      ...known,
      note: [known.note, ...comments].filter(Boolean).join('\n'),
    };
    const fields = Object.entries(next).filter(([, value]) => value !== undefined && value !== '');
    if (fields.length) decisions.set(clash.id, Object.fromEntries(fields));
  }
  return { decisions, matched: unique(matches.map(({ result }) => result)).length, omissions };
}
