/** Keeps the triage of each test's clashes up to date. */
import { useEffect } from 'react';
import { memoize, unique, withEntry } from '../../core/base/collections';
import { messageOf } from '../../core/base/errors';
import { rankByOutlook } from '../../core/features/moves/rank';
import { keepRows, meetingsOf, overrulesOf, withAdvice, type AdvisedClash } from '../../core/features/triage/advise';
import type { TriageSettings } from '../../core/features/triage/settings';
import type { Triage } from '../../core/features/triage/triage';
import type { Project } from '../../core/project/project';
import { withCountToFix } from '../../core/project/rounds';
import { triagePool } from '../../workers/browser/pools';
import { runSteps } from '../../workers/pool/run-steps';
import { runTriage } from '../../workers/triage/run-triage';
import { useSettings, useUnits } from '../base/settings';
import { createSlice } from '../base/slice';
import { withOutlooks } from '../moves/search';
import { commit, currentFederation, onProjectSwitch, project, useProject } from '../project/project';

export interface Agenda extends Pick<Triage, 'overlaps' | 'unsure'> {
  clashes: AdvisedClash[];
  /** Once moves have been looked for and the rows ranked by them: true, or why that failed. */
  isRanked?: true | Error;
}

const useAgendas = createSlice({ byTest: new Map<string, Agenda | Error>() });

/** By test id: the last triage that was asked for, and all that it depends on. */
const latest = new Map<string, { inputs: unknown[]; done: Promise<void>; ranked: Promise<void> }>();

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
  return {
    overlaps: answer.overlaps,
    unsure: answer.unsure,
    clashes: await runSteps(withAdvice(source, request, answer)),
  };
}

function keep(testId: string, agenda: Agenda | Error): void {
  useAgendas.setState(({ byTest }) => ({ byTest: withEntry(byTest, testId, agenda) }));
  if (agenda instanceof Error) return;
  const { remembered, decisions } = keepRows(agenda.clashes, project().agendaRows, project().decisions);
  commit({ agendaRows: remembered, decisions });
}

/** Until its moves have been looked for again, a row ranks as it did, so that the list does not jump twice. */
async function inKnownOrder(testId: string, agenda: Agenda): Promise<Agenda> {
  const known = useAgendas.getState().byTest.get(testId);
  const rows = known && !(known instanceof Error) ? unique(known.clashes.map(({ advice }) => advice.row)) : [];
  const outlooks = new Map(rows.flatMap(({ id, outlook }) => (outlook ? [[id, outlook]] : [])));
  return outlooks.size ? { ...agenda, clashes: await runSteps(rankByOutlook(agenda.clashes, outlooks)) } : agenda;
}

async function rank(testId: string, isWanted: () => boolean): Promise<void> {
  const agenda = useAgendas.getState().byTest.get(testId);
  if (!agenda || agenda instanceof Error || !isWanted()) return;
  const ranked = await withOutlooks(testId, agenda.clashes, isWanted).then(
    (clashes = agenda.clashes): Agenda => ({ ...agenda, clashes, isRanked: true }),
    (error: unknown): Agenda => ({ ...agenda, isRanked: new Error(messageOf(error)) }),
  );
  if (isWanted()) keep(testId, ranked);
}

/** Resolves once the test's agenda is that of the project as it is now. */
export function refreshAgenda(testId: string): Promise<void> {
  const { results, triage, sets, decisions, moveSettings } = project();
  const inputs = [
    moveSettings,
    results.get(testId)?.clashes,
    currentFederation(),
    triage,
    sets,
    overrulesTextOf(decisions),
    useSettings.getState().units,
  ];
  const known = latest.get(testId);
  if (known?.inputs.every((input, i) => input === inputs[i])) return known.done;
  const isWanted = () => latest.get(testId)?.inputs === inputs;
  const done = triageWith(testId, triage)
    .then((agenda) => inKnownOrder(testId, agenda))
    .catch((error: unknown) => new Error(messageOf(error)))
    .then((agenda) => void (isWanted() && keep(testId, agenda)));
  latest.set(testId, { inputs, done, ranked: done.then(() => rank(testId, isWanted)) });
  return done;
}

const advisedById = memoize((byTest: ReadonlyMap<string, Agenda | Error>) => {
  const clashes = [...byTest.values()].flatMap((known) => (known instanceof Error ? [] : known.clashes));
  return new Map(clashes.map((clash) => [clash.id, clash]));
});

/** The clash with its advice, if its test has an agenda. */
export const adviceOn = (id: string): AdvisedClash | undefined => advisedById(useAgendas.getState().byTest).get(id);

/** A run waits this long for its moves, so that a short agenda comes in its final order. */
const WAIT_FOR_MOVES_MS = 2000;

/** Adds to the summary of the test's last run how many clashes are left to fix. */
export async function finishRun(testId: string): Promise<void> {
  await refreshAgenda(testId);
  await Promise.race([latest.get(testId)?.ranked, new Promise((resolve) => setTimeout(resolve, WAIT_FOR_MOVES_MS))]);
  const agenda = useAgendas.getState().byTest.get(testId);
  if (agenda && !(agenda instanceof Error)) commit((now) => withCountToFix(now, testId, agenda.clashes));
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
