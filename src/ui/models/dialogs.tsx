import { lazy } from 'react';
import { showDialog } from '../controls/dialog';

const ModelDetails = lazy(() => import('./model-details'));
const ModelSchedule = lazy(() => import('./model-schedule'));

export const showModelDetails = (id: number): void => void showDialog(<ModelDetails id={id} />);
export const showModelSchedule = (): Promise<void> => showDialog(<ModelSchedule />);
