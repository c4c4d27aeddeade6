import './viewshed.css';
import { Binoculars, Undo2 } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { counted } from '../../core/base/text';
import { keyOfSurface, type Survey } from '../../core/features/viewshed/survey';
import { levelsOf } from '../../core/building/places/levels';
import { useIsRunning } from '../../store/base/jobs';
import { useDerived } from '../../store/base/slice';
import { useFederation, useProject } from '../../store/project/project';
import { useView } from '../../store/view/view';
import { EXACT_RUN, forgetExact, refine } from '../../store/viewshed/exact';
import { changeSurvey, chooseSurface, currentSurvey, showOverview, useSurveying } from '../../store/viewshed/surveys';
import { useViewshed, visibleIn, wantViewshed, type Surface } from '../../store/viewshed/viewshed';
import { Callout, Empty, Section } from '../controls/blocks';
import { Button } from '../controls/button';
import { CommandButton } from '../controls/command-controls';
import { Checkbox, Select } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { SizeField } from '../controls/number-field';
import { VISIBILITY_COMMANDS as COMMANDS } from './commands';
import { CoverageView } from './coverage-view';
import { ExportMenu } from './export-menu';
import { ObserverList } from './observer-list';
import { SightLine } from './sight-line';
import { useViewshedLayer } from './viewshed-layer';

function SurfacePicker({ survey }: { survey: Survey }) {
  const federation = useFederation();
  const surveys = useProject((project) => project.surveys);
  // A survey stays within reach if the models no longer have its storey.
  const levels = new Map(
    [undefined, ...surveys.map(({ level }) => level), ...levelsOf(federation)]
      .sort((p, q) => (p?.elevation ?? 0) - (q?.elevation ?? 0))
      .map((level) => [keyOfSurface(level), level]),
  );
  const options = ['site', ...[...levels.keys()].filter((key) => key !== 'site')].map((key) => {
    const count = surveys.find(({ level }) => keyOfSurface(level) === key)?.observers.length;
    return [
      key,
      `${levels.get(key)?.name ?? 'The whole site'}${count ? ` (${counted(count, 'observer')})` : ''}`,
    ] as const;
  });
  return (
    <Select
      aria-label="Surface"
      options={options}
      value={keyOfSurface(survey.level)}
      onChange={(key) => chooseSurface(levels.get(key))}
    />
  );
}

function SurfaceForm({ survey }: { survey: Survey }) {
  const change = (changes: Partial<Survey>) => changeSurvey('Change the surface', changes);
  return (
    <div className="columns">
      <SizeField
        label="Cell size"
        least={1}
        value={1000 * survey.cellSize}
        onChange={(millimetres) => change({ cellSize: millimetres / 1000 })}
      />
      <div className="stack tight">
        <Checkbox value={survey.glassBlocks} onChange={(glassBlocks) => change({ glassBlocks })}>
          Glass blocks sight
        </Checkbox>
        <Checkbox value={survey.doorsBlock} onChange={(doorsBlock) => change({ doorsBlock })}>
          Doors block sight
        </Checkbox>
      </div>
    </div>
  );
}

function useSurface({ level, cellSize, glassBlocks, doorsBlock }: Survey): Surface {
  const federation = useFederation();
  const { hidden, isolated, ghosted, hiddenModels } = useView();
  return useMemo(
    () => ({
      federation,
      isVisible: visibleIn({ hidden, isolated, ghosted, hiddenModels }),
      settings: { level, cellSize, glassBlocks, doorsBlock },
    }),
    [federation, hidden, isolated, ghosted, hiddenModels, level, cellSize, glassBlocks, doorsBlock],
  );
}

function SurveyView() {
  const survey = useDerived(currentSurvey);
  const { dragged, isLooking } = useSurveying();
  const { result, problem, isWorking } = useViewshed();
  const isRefining = useIsRunning(EXACT_RUN);
  const surface = useSurface(survey);
  const observers = useMemo(
    () => survey.observers.map((one) => (one.id === dragged?.id ? dragged : one)),
    [survey.observers, dragged],
  );
  const { isExact } = survey;
  // Leaving the exact mode asks for the sweep again.
  useEffect(() => wantViewshed(observers.length ? { surface, observers } : undefined), [surface, observers, isExact]);
  const toRefine = isExact && !dragged && result?.observers === observers && !result.isExact ? result : undefined;
  useEffect(() => toRefine && refine(toRefine), [toRefine]);
  useEffect(() => forgetExact, [isExact]);
  useEffect(() => () => wantViewshed(undefined), []);
  useViewshedLayer(observers);
  return (
    <div className="pane" aria-busy={isWorking || isRefining}>
      <div className="panel-head stack tight ruled">
        <div className="row">
          <SurfacePicker survey={survey} />
          <CommandButton command={COMMANDS.place} variant="primary" />
        </div>
        {isWorking && !result && <progress aria-label="Building the height map" />}
        <Checkbox value={!!isExact} onChange={(isOn) => changeSurvey('Change the surface', { isExact: isOn })}>
          Exact: see under canopies, bridges and trees
        </Checkbox>
        <JobProgress kind={EXACT_RUN} />
        {toRefine && !isRefining && !isWorking && (
          <Callout tone="info" action={<Button onClick={() => void refine(toRefine)}>Go on</Button>}>
            This is the height map's result.
          </Callout>
        )}
        {problem && <Callout tone="error">{problem}</Callout>}
        {isLooking && (
          <Button icon={Undo2} onClick={showOverview}>
            Back to the overview
          </Button>
        )}
      </div>
      <div className="scroll">
        {observers.length === 0 ? (
          <Empty
            icon={Binoculars}
            title="What can be seen from here?"
            text="Choose the site or a storey, and place a crane operator, a camera or a reception desk. The blind spots show on the model."
          />
        ) : (
          <ObserverList observers={observers} result={result} />
        )}
        {result && <CoverageView result={result} />}
        <Section title="Surface">
          <SurfaceForm survey={survey} />
          <p className="muted small">
            The visible models become a height map, which takes the top of an overhang for the ground. The exact mode
            and a line of sight use the real shapes.
          </p>
        </Section>
        <SightLine surface={surface} />
      </div>
      <footer className="list-footer row">
        <CommandButton command={COMMANDS.sight} />
        <span className="grow" />
        {result && <ExportMenu result={result} />}
      </footer>
    </div>
  );
}

export default function VisibilityPanel() {
  if (useFederation().members.length > 0) return <SurveyView />;
  return (
    <Empty
      icon={Binoculars}
      title="What can be seen from here?"
      text="Open the models, and place an observer on them."
    />
  );
}
