/** From what a search found to what the command says of one test. */
import { finish } from '../core/base/steps';
import type { Clash } from '../core/features/clash/clash';
import type { ClashTest } from '../core/features/clash/clash-test';
import { clashesJson, groupJson } from '../core/features/clash/export';
import { describeRule } from '../core/features/clash/ignore';
import { withPresentNames, type Previous } from '../core/features/clash/previous';
import { NO_RESULT, recordRun, type Run } from '../core/features/clash/result';
import { byOutlook } from '../core/features/moves/rank';
import {
  agendaJson,
  meetingsOf,
  overrulesOf,
  rootCausesJson,
  withAdvice,
  type AdvisedClash,
} from '../core/features/triage/advise';
import { triage } from '../core/features/triage/triage';
import type { TriageFile } from '../core/features/triage/triage-file';
import { byUrgency } from '../core/findings/agenda';
import type { Decisions } from '../core/findings/decision';
import { isPresent } from '../core/findings/finding';
import { groupFindings, NEED_TRIAGE, type Grouping } from '../core/findings/grouping';
import type { Census } from '../core/model/federation/census';
import { baselinesAfter, describeHold, holdsIn } from '../core/model/revision/held';
import type { Federation } from '../core/model/federation/federation';
import type { Suggestions } from './clash-moves';
import { subjectsOf } from './clash-topics';

/** Takes the test's own earlier clashes out of `previous`. */
export function followRun(run: Run, previous: Previous) {
  const { federation, test } = run;
  const earlier = [test.name, undefined].flatMap((name) => {
    const own = previous.clashes.get(name) ?? [];
    previous.clashes.delete(name);
    return own;
  });
  const before = { ...NO_RESULT, clashes: withPresentNames(federation, earlier) };
  const { result, decisions } = recordRun(before, previous.decisions, run);
  // An earlier clash that a rule now ignores is neither there nor resolved.
  const nowIgnored = result.ignored
    .filter(({ outcome }) => outcome === 'active')
    .map((clash): Clash => ({ ...clash, outcome: 'not-retested' }));
  return { test, clashes: result.clashes.concat(nowIgnored), decisions, ruleCounts: result.ruleCounts };
}

export function advise(
  federation: Federation,
  run: { test: Pick<ClashTest, 'id'>; clashes: Clash[]; decisions: Decisions },
  rules: TriageFile,
  remembered: ReadonlyMap<string, string>,
) {
  const asked = finish(meetingsOf(federation, run.clashes));
  const request = {
    ...asked,
    ...rules,
    testId: run.test.id,
    overruled: overrulesOf(run.decisions),
    remembered,
    units: 'metric' as const,
  };
  const answer = triage(federation, request);
  const clashes = finish(withAdvice(run.clashes, request, answer));
  return { clashes, overlaps: answer.overlaps };
}

export function reportOn(
  federation: Federation,
  { test, clashes, decisions, ruleCounts }: Omit<ReturnType<typeof followRun>, 'clashes'> & { clashes: AdvisedClash[] },
  grouping: Grouping | undefined,
  moves: Suggestions | undefined,
) {
  // Only a run that asks for the triage is given its words and its assignees.
  const isByTriage = moves ?? grouping?.keys.some((key) => NEED_TRIAGE.includes(key));
  const listed: Clash[] = isByTriage
    ? clashes.toSorted((p, q) => p.advice.row.rank - q.advice.row.rank)
    : clashes.map((clash) => ({ ...clash, advice: undefined }));
  const groups = grouping && finish(groupFindings(listed, { federation, decisions, grouping }));
  return {
    clashes: clashesJson(clashes, { federation, decisions, testName: test.name, groups }).map((json, i) => ({
      ...json,
      ...moves?.ofClash(clashes[i]),
    })),
    groups: groups?.map((group) => ({ test: test.name, ...groupJson(group) })),
    agenda: agendaJson(clashes).map((row) => ({ ...row, test: test.name, ...moves?.ofRow(row.id) })),
    rootCauses: rootCausesJson(clashes).map((cause) => ({ ...cause, test: test.name })),
    subjects: subjectsOf(test, listed, groups, decisions),
    summary: {
      name: test.name,
      clashes: clashes.filter(isPresent).length,
      ignored: test.ignore.flatMap((rule, i) =>
        rule.enabled ? [{ rule: describeRule(rule, 'metric'), count: ruleCounts[i] }] : [],
      ),
    },
  };
}

/** The rows of several tests, most urgent first. */
export const mergeAgendas = (agendas: ReturnType<typeof reportOn>['agenda'][]) =>
  agendas.flat().sort((p, q) => byUrgency(p, q) || byOutlook(p, q) || q.clashes.length - p.clashes.length);

export const overlapsJson = (runs: ({ test: ClashTest } & Pick<ReturnType<typeof advise>, 'overlaps'>)[]) =>
  runs.flatMap(({ test, overlaps }) => overlaps.map((overlap) => ({ test: test.name, ...overlap })));

/** By the test's name, for a later run's `--previous`. */
export const memoryJson = (runs: { test: ClashTest; memory: Uint8Array }[]) =>
  Object.fromEntries(runs.map(({ test, memory }) => [test.name, Buffer.from(memory).toString('base64')]));

/** For a later run's `--previous`. A model that was left out of this run keeps what the last knew of it. */
export function censusJson({ members }: Federation, earlier: readonly Census[] = []): Census[] {
  const followed = members.flatMap(({ baselines = [] }) => baselines.map(({ model }) => model));
  const own = members.flatMap((member) => baselinesAfter(member).map((census) => ({ ...census, model: member.name })));
  return [...own, ...earlier.filter(({ model }) => !followed.includes(model))];
}

/** A line for each delivery that is held up. */
export const heldLinesOf = (federation: Federation): string[] =>
  holdsIn(federation).map(
    (hold) =>
      `${describeHold(hold, 'metric')}. It is held up, and resolves nothing. If it is right, run again with --accept.`,
  );
