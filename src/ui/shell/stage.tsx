import '../view/viewport.css';
import { lazy, Suspense } from 'react';
import { useIsRunning } from '../../store/base/jobs';
import { useSettings } from '../../store/base/settings';
import { useMeeting } from '../../store/meeting/meeting';
import { useGlimpses } from '../../store/models/glimpses';
import { LOADING } from '../../store/models/model-files';
import { useProject } from '../../store/project/project';
import { useLayout } from '../../store/shell/layout';
import { useStartup } from '../../store/storage/projects';
import { useColoring } from '../../store/view/coloring';
import { useSection } from '../../store/view/section';
import { Guard } from '../controls/guard';
import { FocusCard } from '../findings/focus-card';
import { AlignCard } from '../models/align-card';
import { ToolHint } from '../view/tool-hint';
import { ViewCube } from '../view/view-cube';
import { Toolbar } from './toolbar';
import { Welcome } from './welcome';

const Legend = lazy(() => import('../view/legend'));
const KeyPlan = lazy(() => import('../key-plan/key-plan'));
const SidePlan = lazy(() => import('../key-plan/side-plan'));
const Scene = lazy(() => import('../view/scene'));

/** The middle of the page: the 3D view and what floats over it. */
export function Stage() {
  const hasModels = useProject(({ models }) => models.length > 0);
  const isStarting = useStartup((startup) => startup.isStarting);
  const isLoading = useIsRunning(LOADING);
  const hasGlimpses = useGlimpses(({ byFile }) => byFile.size > 0);
  const isDrawing = useSection(({ section }) => section.drawing !== undefined);
  const isColored = useColoring(({ column }) => column !== null);
  const isMeeting = useMeeting(({ meeting }) => meeting !== undefined);
  const isSplit = useLayout((layout) => layout.isSplit) && hasModels;
  const showsKeyPlan = useSettings((settings) => settings.showsKeyPlan) && hasModels && !isSplit && !isLoading;
  return (
    <div className="stage pane" data-split={isSplit}>
      <Guard>
        <Suspense>{(hasModels || isLoading) && <Scene />}</Suspense>
        <Suspense>{isSplit && <SidePlan />}</Suspense>
        <Suspense>{showsKeyPlan && <KeyPlan />}</Suspense>
      </Guard>
      {!hasModels &&
        !hasGlimpses &&
        (isLoading || isStarting ? <p className="welcome stack muted">Reading the models…</p> : <Welcome />)}
      {hasModels && (
        <>
          {!isMeeting && <FocusCard />}
          <AlignCard />
          <Suspense>{isColored && <Legend />}</Suspense>
          <ToolHint />
          {!isDrawing && <ViewCube />}
          <Toolbar />
        </>
      )}
    </div>
  );
}
