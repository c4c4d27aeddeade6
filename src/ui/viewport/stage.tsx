import './viewport.css';
import { lazy, Suspense } from 'react';
import { useIsRunning } from '../../store/jobs';
import { LOADING } from '../../store/loading';
import { useProject } from '../../store/project';
import { Guard } from '../controls/guard';
import { FocusCard } from '../findings/focus-card';
import { Welcome } from '../shell/welcome';
import { Toolbar } from './toolbar';
import { ViewCube } from './view-cube';

const Scene = lazy(() => import('./scene'));

/** The middle of the page: the 3D view and what floats over it. */
export function Stage() {
  const hasModels = useProject(({ models }) => models.length > 0);
  const isLoading = useIsRunning(LOADING);
  return (
    <div className="stage pane">
      <Guard>
        <Suspense>{(hasModels || isLoading) && <Scene />}</Suspense>
      </Guard>
      {!hasModels && (isLoading ? <p className="welcome stack muted">Reading the models…</p> : <Welcome />)}
      {hasModels && (
        <>
          <FocusCard />
          <ViewCube />
          <Toolbar />
        </>
      )}
    </div>
  );
}
