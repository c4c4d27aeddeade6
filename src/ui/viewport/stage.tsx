import './viewport.css';
import { lazy, Suspense } from 'react';
import { useColoring } from '../../store/coloring';
import { useIsRunning } from '../../store/jobs';
import { LOADING } from '../../store/model-files';
import { useProject } from '../../store/project';
import { useStartup } from '../../store/projects';
import { useSection } from '../../store/section';
import { Guard } from '../controls/guard';
import { FocusCard } from '../findings/focus-card';
import { AlignCard } from '../models/align-card';
import { Welcome } from '../shell/welcome';
import { ToolHint } from './tool-hint';
import { Toolbar } from './toolbar';
import { ViewCube } from './view-cube';

const Legend = lazy(() => import('./legend'));
const Scene = lazy(() => import('./scene'));

/** The middle of the page: the 3D view and what floats over it. */
export function Stage() {
  const hasModels = useProject(({ models }) => models.length > 0);
  const isStarting = useStartup((startup) => startup.isStarting);
  const isLoading = useIsRunning(LOADING);
  const isDrawing = useSection(({ section }) => section.drawing !== undefined);
  const isColored = useColoring(({ column }) => column !== null);
  return (
    <div className="stage pane">
      <Guard>
        <Suspense>{(hasModels || isLoading) && <Scene />}</Suspense>
      </Guard>
      {!hasModels &&
        (isLoading || isStarting ? <p className="welcome stack muted">Reading the models…</p> : <Welcome />)}
      {hasModels && (
        <>
          <FocusCard />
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
