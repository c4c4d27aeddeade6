import { headingOf, type Column } from '../../core/query/column';
import type { Coloring } from '../../core/picture/view/coloring';
import type { Legend } from '../../core/picture/view/look';
import { runSteps } from '../../workers/pool/run-steps';
import { reportError } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation, onProjectSwitch, useProject } from '../project/project';

export const useColoring = createSlice({ column: null as Column | null, coloring: null as Coloring | null });

let working = new AbortController();

async function recolor(): Promise<void> {
  working.abort();
  const { signal } = (working = new AbortController());
  const { column } = useColoring.getState();
  if (!column) return useColoring.setState({ coloring: null });
  const { colorByColumn } = await import('../../core/picture/view/coloring');
  const coloring = await runSteps(colorByColumn(currentFederation(), column, useSettings.getState().units), signal);
  if (!signal.aborted) useColoring.setState({ coloring });
}

/** Null gives the files' own colours. */
export function colorBy(column: Column | null): void {
  useColoring.setState({ column });
  recolor().catch(reportError);
}

export function legendOfColoring(): Legend | undefined {
  const { column, coloring } = useColoring.getState();
  if (!column || !coloring) return undefined;
  return { title: headingOf(column), entries: [...(coloring.ramp?.stops ?? []), ...coloring.entries] };
}

const again = () => useColoring.getState().column && colorBy(useColoring.getState().column);

useProject.subscribe(({ models }, before) => {
  if (models === before.models) return;
  if (useColoring.getState().coloring) useColoring.setState({ coloring: null });
  again();
});
useSettings.subscribe(({ units }, before) => units !== before.units && again());
onProjectSwitch(() => colorBy(null));
