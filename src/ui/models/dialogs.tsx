import { lazy } from 'react';
import { showDialog } from '../controls/dialog';

const ModelDetails = lazy(() => import('./model-details'));

export const showModelDetails = (id: number): void => void showDialog(<ModelDetails id={id} />);
