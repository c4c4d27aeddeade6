/** Keeps the triage of each test's clashes up to date. */
import { useEffect } from 'react';
import { memoize, withEntry } from '../../core/base/collections';
import { messageOf } from '../../core/base/errors';
import { keepRows, meetingsOf, overrulesOf, withAdvice, type AdvisedClash } from '../../core/features/triage/advise';
import type { TriageSettings } from '../../core/features/triage/settings';
import type { Triage } from '../../core/features/triage/triage';
import { countOpen } from '../../core/findings/decision';
import { decisionsOf } from '../../core/project/findings';
import type { Project } from '../../core/project/project';
import { triagePool } from '../../workers/browser/pools';
import { runTriage } from '../../workers/triage/run-triage';
import { useSettings, useUnits } from '../base/settings';
import { createSlice } from '../base/slice';
import { runSteps } from '../base/steps';
import { commit, currentFederation, onProjectSwitch, project, useProject } from '../project/project';

export interface Agenda extends Pick<Triage, 'overlaps'> {
  clashes: AdvisedClash[];
}

const useAgendas = createSlice({ byTest: new Map<string, Agenda | Error>() });

/** By test id: the last triage that was asked for, and all that it depends on. */
const latest = new Map<string, { inputs: unknown[]; done: Promise<void> }>();

onProjectSwitch(() => {
  latest.clear();
  useAgendas.setState({ byTest: new Map() });
});

/** The same text while nobody overrules anything, whatever else is decided. */
const overrulesTextOf = memoize((decisions: Project['decisions']) => JSON.stringify([...overrulesOf(decisions)]));

/** The triage of a test's clashes as they are now, under any settings. Nothing is kept. */
export async function triageWith(testId: string, settings: TriageSettings): Promise<Agenda> {
  const { results, sets, decisions, agendaRows: remembered } = project();
  const [federation, source] = [currentFederation(), results.get(testId)?.clashes ?? []];
  const asked = await runSteps(meetingsOf(federation, source));
  const { units } = useSettings.getState();
  const request = { ...asked, testId, settings, sets, remembered, units, overruled: overrulesOf(decisions) };
  const answer = await runTriage(triagePool, federation, request);
  return { overlaps: answer.overlaps, clashes: await runSteps(withAdvice(source, request, answer)) };
}

function keep(testId: string, agenda: Agenda | Error): void {
  useAgendas.setState(({ byTest }) => ({ byTest: withEntry(byTest, testId, agenda) }));
  if (agenda instanceof Error) return;
  const { remembered, decisions } = keepRows(agenda.clashes, project().agendaRows, project().decisions);
  commit({ agendaRows: remembered, decisions });
}

/** Resolves once the test's agenda is that of the project as it is now. */
export function refreshAgenda(testId: string): Promise<void> {
  const { results, triage, sets, decisions } = project();
  const inputs = [
    results.get(testId)?.clashes,
    currentFederation(),
    triage,
    sets,
    overrulesTextOf(decisions),
    useSettings.getState().units,
  ];
  const known = latest.get(testId);
  if (known?.inputs.every((input, i) => input === inputs[i])) return known.done;
  const done = triageWith(testId, triage)
    .catch((error: unknown) => new Error(messageOf(error)))
    .then((agenda) => void (latest.get(testId)?.inputs === inputs && keep(testId, agenda)));
  latest.set(testId, { inputs, done });
  return done;
}

const advisedById = memoize((byTest: ReadonlyMap<string, Agenda | Error>) => {
  const clashes = [...byTest.values()].flatMap((known) => (known instanceof Error ? [] : known.clashes));
  return new Map(clashes.map((clash) => [clash.id, clash]));
});

/** The clash with its advice, if its test has an agenda. */
export const adviceOn = (id: string): AdvisedClash | undefined => advisedById(useAgendas.getState().byTest).get(id);

/** Adds to the summary of the test's last run how many clashes are left to fix. */
export async function finishRun(testId: string): Promise<void> {
  await refreshAgenda(testId);
  const [agenda, result] = [useAgendas.getState().byTest.get(testId), project().results.get(testId)];
  const last = result?.runs.at(-1);
  if (!agenda || agenda instanceof Error || !result || !last) return;
  const toFix = countOpen(
    agenda.clashes.filter(({ advice }) => advice.verdict === 'fix'),
    decisionsOf(project()),
  );
  commit(({ results }) => ({
    results: withEntry(results, testId, { ...result, runs: result.runs.with(-1, { ...last, toFix }) }),
  }));
}

export function useKnownAgenda(testId: string): Agenda | undefined {
  const known = useAgendas(({ byTest }) => byTest.get(testId));
  return known instanceof Error ? undefined : known;
}

/** Why the test has no agenda, if its last triage failed. */
export function useTriageFault(testId: string): Error | undefined {
  const known = useAgendas(({ byTest }) => byTest.get(testId));
  return known instanceof Error ? known : undefined;
}

/** While a new one is being made, it is the last that was. */
export function useAgenda(testId: string): Agenda | undefined {
  const now = useProject();
  const units = useUnits();
  useEffect(() => {
    if (now.results.has(testId)) void refreshAgenda(testId);
  }, [testId, now, units]);
  return useKnownAgenda(testId);
}
