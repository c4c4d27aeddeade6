import { lazy, Suspense } from 'react';
import { useArrivals } from '../../store/models/loading';
import { showDialog } from '../controls/dialog';

const ArrivalsDialog = lazy(() => import('./arrivals-dialog'));
const ModelDetails = lazy(() => import('./model-details'));

export const showModelDetails = (id: number): void => void showDialog(<ModelDetails id={id} />);

export function Arrivals() {
  const arrivals = useArrivals((state) => state.arrivals);
  return <Suspense>{arrivals.length > 0 && <ArrivalsDialog arrivals={arrivals} />}</Suspense>;
}
