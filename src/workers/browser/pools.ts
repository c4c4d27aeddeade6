import type { CheckApi } from '../checks/api';
import CheckWorker from '../checks/check-worker?worker';
import type { ClashApi } from '../clash/api';
import ClashWorker from '../clash/clash-worker?worker';
import { DeviationApi } from '../deviations/api';
import DeviationWorker from '../deviations/deviation-worker?worker';
import type { DocumentApi } from '../documents/document-worker';
import DocumentWorker from '../documents/document-worker?worker';
import type { LoadApi } from '../models/api';
import LoadWorker from '../models/load-worker?worker';
import type { OpeningApi } from '../openings/api';
import OpeningWorker from '../openings/opening-worker?worker';
import { Pool, type Thread } from '../pool/pool';
import type { SampleApi } from '../sample/sample-worker';
import SampleWorker from '../sample/sample-worker?worker';
import type { SectionApi } from '../section/api';
import SectionWorker from '../section/section-worker?worker';
import type { TakeOffApi } from '../take-off/api';
import TakeOffWorker from '../take-off/take-off-worker?worker';
import type { TriageApi } from '../triage/api';
import TriageWorker from '../triage/triage-worker?worker';
import type { ViewshedApi } from '../viewshed/api';
import type { ExactApi } from '../viewshed/exact-api';
import ExactWorker from '../viewshed/exact-worker?worker';
import ViewshedWorker from '../viewshed/viewshed-worker?worker';

const threadsOf = (Kind: new () => Worker) => (): Thread => {
  const worker = new Kind();
  return {
    endpoint: worker,
    onCrash: (listener) => worker.addEventListener('error', (event) => listener(event.message || 'it did not start')),
    terminate: () => worker.terminate(),
  };
};

const cores = navigator.hardwareConcurrency;

/** One core is left for the page, where there are enough. Each worker holds its own copy of the data. */
const workersUpTo = (most: number): number => Math.min(most, cores > 2 ? cores - 1 : cores);

/** For work with no Cancel button, which takes seconds at most. */
const PATIENCE_MS = 120_000;

export const loadPool = new Pool<LoadApi>(threadsOf(LoadWorker), workersUpTo(4));
export const clashPool = new Pool<ClashApi>(threadsOf(ClashWorker), workersUpTo(8));
/** Apart from the clash pool, so that a clash can be looked at while the run goes on. */
export const inspectionPool = new Pool<ClashApi>(threadsOf(ClashWorker), 1, PATIENCE_MS);
export const triagePool = new Pool<TriageApi>(threadsOf(TriageWorker), 1, PATIENCE_MS);
export const sectionPool = new Pool<SectionApi>(threadsOf(SectionWorker), 1, PATIENCE_MS);
export const openingPool = new Pool<OpeningApi>(threadsOf(OpeningWorker), 1);
export const deviationPool = new Pool<DeviationApi>(threadsOf(DeviationWorker), 1);
export const documentPool = new Pool<DocumentApi>(threadsOf(DocumentWorker), 1);
export const viewshedPool = new Pool<ViewshedApi>(threadsOf(ViewshedWorker), 1, PATIENCE_MS);
export const exactPool = new Pool<ExactApi>(threadsOf(ExactWorker), workersUpTo(4));
export const takeOffPool = new Pool<TakeOffApi>(threadsOf(TakeOffWorker), 1);
export const checkPool = new Pool<CheckApi>(threadsOf(CheckWorker), workersUpTo(3));
export const samplePool = new Pool<SampleApi>(threadsOf(SampleWorker), 1);
