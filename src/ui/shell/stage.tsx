import '../view/viewport.css';
import { lazy, Suspense } from 'react';
import { useIsRunning } from '../../store/base/jobs';
import { LOADING } from '../../store/models/model-files';
import { useProject } from '../../store/project/project';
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
const Scene = lazy(() => import('../view/scene'));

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
