/** Works out the take-off that is shown, and saves it. Only its settings are stored, since it takes seconds at most. */
import type { Remote } from 'comlink';
import { messageOf } from '../../core/base/errors';
import { takeOffKindOf } from '../../core/features/take-off/common/sources';
import {
  TAKE_OFF_TITLES,
  type Line,
  type Listing,
  type TakeOff,
  type TakeOffKind,
} from '../../core/features/take-off/common/take-off';
import { factsOfLine } from '../../core/features/take-off/figures';
import { writeTakeOffFile } from '../../core/features/take-off/schemas';
import { DEFAULT_TAKE_OFF, mapQueriesOfTakeOff, type TakeOffSettings } from '../../core/features/take-off/settings';
import { subjectOfLine, viewOfLine, type Picture } from '../../core/features/take-off/view';
import type { Federation } from '../../core/model/federation/federation';
import { expandSets } from '../../core/query/select';
import { takeOffPool } from '../../workers/browser/pools';
import { withModels } from '../../workers/pool/held-models';
import type { TakeOffApi } from '../../workers/take-off/api';
import { saveFile, saveTable } from '../base/files';
import { cancelJobs, FILE_WORK, runJob } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { addModel, reserveIds } from '../models/loading';
import { parseModelFile } from '../models/model-files';
import { revise } from '../models/models';
import { currentFederation, edit, project } from '../project/project';
import { focusOn } from '../view/focus';

export const TAKE_OFF_RUN = 'take-off';

export interface Shown {
  federation: Federation;
  takeOff: TakeOff;
  picture: Picture;
}

const IDLE = { shown: undefined as Shown | undefined, /** Why there is none. */ refusal: '' };

export const useTakeOff = createSlice(IDLE);

export const changeTakeOff = (label: string, changes: Partial<TakeOffSettings>): void =>
  edit(label, ({ takeOff }) => ({ takeOff: { ...takeOff, ...changes } }));

const withoutSets = (settings: TakeOffSettings) =>
  mapQueriesOfTakeOff(settings, (query) => expandSets(query, project().sets));

/** The last one stays in view meanwhile, if it is of the same kind and models. */
export async function deriveTakeOff(kind: TakeOffKind): Promise<void> {
  const [federation, { takeOff }, { shown }] = [currentFederation(), project(), useTakeOff.getState()];
  cancelJobs(TAKE_OFF_RUN);
  if (shown?.takeOff.kind !== kind || shown.federation !== federation) useTakeOff.setState(IDLE);
  let settings: TakeOffSettings;
  try {
    settings = withoutSets({ ...DEFAULT_TAKE_OFF, [kind]: takeOff[kind] });
  } catch (error) {
    return useTakeOff.setState({ ...IDLE, refusal: messageOf(error) });
  }
  await runJob(TAKE_OFF_RUN, TAKE_OFF_TITLES[kind], async ({ signal, report }) => {
    report(0);
    const result = await withModels(takeOffPool, federation, async (api) => api.derive(kind, settings), signal);
    useTakeOff.setState(
      typeof result === 'string' ? { ...IDLE, refusal: result } : { ...IDLE, shown: { federation, ...result } },
    );
  });
}

export function dropTakeOff(): void {
  cancelJobs(TAKE_OFF_RUN);
  useTakeOff.setState(IDLE);
  takeOffPool.rest();
}

export function focusOnLine({ federation, takeOff, picture }: Shown, listing: Listing, line: Line): void {
  focusOn(subjectOfLine(federation, line), (_, staging) => ({
    ...viewOfLine(federation, takeOff.kind, picture, line, staging),
    facts: factsOfLine(listing, line, staging.units),
  }));
}

const write = <Result>({ federation, takeOff }: Shown, task: (api: Remote<TakeOffApi>) => Promise<Result>) =>
  runJob(FILE_WORK, TAKE_OFF_TITLES[takeOff.kind], ({ signal }) => withModels(takeOffPool, federation, task, signal));

const fileNameOf = ({ takeOff }: Shown, extension: string) =>
  `${project().name} - ${TAKE_OFF_TITLES[takeOff.kind]}.${extension}`;

export async function saveAsXlsx(shown: Shown): Promise<void> {
  const workbook = await write(shown, (api) => api.toXlsx(shown.takeOff, useSettings.getState().units));
  if (workbook) saveTable(fileNameOf(shown, 'xlsx'), workbook);
}

export async function saveAsCsv(shown: Shown, listing: Listing): Promise<void> {
  const text = await write(shown, (api) => api.toCsv(listing, useSettings.getState().units));
  if (text) saveFile(fileNameOf(shown, 'csv'), text);
}

async function ifcOf(shown: Shown): Promise<string | undefined> {
  const written = await write(shown, (api) => api.toIfc(shown.takeOff, project().name));
  if (written?.note) notify(written.note, 'warning');
  return written?.text;
}

export async function saveAsIfc(shown: Shown): Promise<void> {
  const text = await ifcOf(shown);
  if (text) saveFile(fileNameOf(shown, 'ifc'), text);
}

/** In place of the one that the same take-off added before, so that its clashes keep their statuses. */
export async function addAsModel(shown: Shown): Promise<void> {
  const [{ kind }, text] = [shown.takeOff, await ifcOf(shown)];
  const name = `${TAKE_OFF_TITLES[kind]}.ifc`;
  const [model] = text ? await parseModelFile(new File([text], name)) : [];
  if (!model) return;
  if (currentFederation() !== shown.federation)
    return void notify(`${name} was not added, since the models changed meanwhile. Add it again.`, 'warning');
  const earlier = project().models.find((one) => takeOffKindOf(one.model) === kind);
  if (earlier) return revise([{ model, replaces: [earlier.id], spareId: earlier.id }]);
  addModel(model, reserveIds(1));
  notify(`${name} is now a model of the project, and takes part in clash tests.`);
}

export const saveTakeOffSettings = (): void =>
  saveFile(`${project().name} - Take-off.json`, writeTakeOffFile(withoutSets(project().takeOff)));
