/** Keeps the frame while models come and go. */
import { federate, withSettings, type Federation, type ModelEntry } from '../model/federation/federation';
import { NO_FRAME, type Frame } from '../model/federation/frame';
import type { Project } from './project';

type Framed = Pick<Project, 'models' | 'awaited' | 'frame'>;

export const federationOf = ({ models, frame, formulas, triage, trades }: Project): Federation =>
  withSettings(federate(models, frame), { formulas, corrections: triage, trades });

/** Awaited models that the frame knows nothing of. Only a project of format 1 has them. */
const unplaced = ({ awaited, frame }: Framed): ModelEntry[] =>
  awaited.filter((entry) => !frame.files.some(({ modelId }) => modelId === entry.id));

/** The awaited model whose coordinates the saved work is in, if nothing else says what those are. */
export function missingSourceOf(project: Framed): ModelEntry | undefined {
  const first = unplaced(project).at(0);
  return first && project.frame.source === undefined && project.models.every(({ id }) => id > first.id)
    ? first
    : undefined;
}

/** The frame as it is in use, to be kept. Models that come after an unplaced one may yet move, and have no say in it. */
export function settledFrame(project: Framed): Frame {
  const limit = unplaced(project).at(0)?.id ?? Infinity;
  const models = limit < Infinity ? project.models.filter(({ id }) => id < limit) : project.models;
  return federate(models, project.frame).frame;
}

const holdsPlaces = ({ topics, views, annotations, surveys, results, openings, checks }: Project): boolean =>
  [topics, views, annotations, surveys, checks.result.failures].some(({ length }) => length > 0) ||
  results.size > 0 ||
  openings.result !== undefined;

/** An emptied project with nothing saved in its frame gives that up, since the next model may be another building. */
export function withoutModel(project: Project, id: number): Framed {
  const models = project.models.filter((entry) => entry.id !== id);
  const awaited = project.awaited.filter((entry) => entry.id !== id);
  const isBlank = models.length + awaited.length === 0 && !holdsPlaces(project);
  return { models, awaited, frame: isBlank ? NO_FRAME : settledFrame(project) };
}
