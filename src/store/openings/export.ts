import { InputError } from '../../core/base/errors';
import { finish } from '../../core/base/steps';
import { compareText, counted } from '../../core/base/text';
import { byFace, elevationOfHost, marksOfOpenings } from '../../core/features/openings/elevation';
import { isRequest, type Opening } from '../../core/features/openings/opening';
import { openingReport, type Face } from '../../core/features/openings/report';
import { openingJson, openingsToCsv, openingsToGrid, type Listing } from '../../core/features/openings/schedule';
import { volumesOfOpenings } from '../../core/features/openings/view';
import { writeProvisions } from '../../core/features/openings/write-provisions';
import { cameraOfDrawing } from '../../core/features/section/drawing';
import { referencesOf } from '../../core/features/section/references';
import { clippingOf } from '../../core/features/section/section';
import { statusOf } from '../../core/findings/decision';
import type { Report } from '../../core/findings/report';
import { PLAIN_LOOK, SNAPSHOT } from '../../core/picture/view/look';
import { documentPool } from '../../workers/browser/pools';
import { saveFile, saveTable } from '../base/files';
import { FILE_WORK, runJob } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { project } from '../project/project';
import { frontMatter } from '../reports/reports';
import { takeSnapshot } from '../topics/viewpoints';

/** In the order of their numbers. Flags, and openings that are no longer needed, ask for nothing. */
function requestsIn(openings: readonly Opening[]): Opening[] {
  const requests = openings.filter(isRequest).sort((p, q) => compareText(p.code, q.code));
  if (requests.length === 0) throw new InputError('None of these rows asks for a hole, so there is nothing to send.');
  return requests;
}

export function exportProvisions(openings: readonly Opening[], { federation, decisions }: Listing): void {
  const requests = requestsIn(openings);
  const wanted = requestsIn(requests.filter((opening) => statusOf(opening, decisions) !== 'rejected'));
  const { name } = project();
  const { text, note } = writeProvisions(federation, wanted, decisions, name);
  saveFile(`${name} - Void provisions.ifc`, text);
  if (note) notify(note, 'warning');
  const rejected = requests.length - wanted.length;
  notify(`${counted(wanted.length, 'void provision')} saved${rejected ? `, leaving out ${rejected} rejected` : ''}.`);
}

export async function exportSchedule(
  format: 'xlsx' | 'csv',
  openings: readonly Opening[],
  listing: Listing,
): Promise<void> {
  const rows = requestsIn(openings).map((opening) => openingJson(opening, listing));
  saveTable(
    `${project().name} - Openings.${format}`,
    format === 'csv'
      ? openingsToCsv(rows)
      : await documentPool.run((api) => api.listToXlsx(openingsToGrid(rows), 'Openings'), { retire: true }),
  );
}

const ASPECT = SNAPSHOT.width / SNAPSHOT.height;

async function drawFace(openings: Opening[], { federation, decisions }: Listing): Promise<Face> {
  const { units } = useSettings.getState();
  const drawing = elevationOfHost(federation, openings[0]);
  if (!drawing) return { openings };
  const look = {
    ...PLAIN_LOOK,
    clipping: clippingOf({ planes: [], drawing }),
    volumes: finish(volumesOfOpenings(openings, decisions)),
    marks: [...referencesOf(federation, drawing, units), ...marksOfOpenings(federation, drawing, openings, units)],
  };
  return { openings, elevation: await takeSnapshot(cameraOfDrawing(drawing, federation.bounds, ASPECT), look, ASPECT) };
}

/** Undefined if the user cancels. */
export function reportOfOpenings(openings: readonly Opening[], listing: Listing): Promise<Report | undefined> {
  const groups = byFace(requestsIn(openings));
  return runJob(FILE_WORK, `Drawing ${counted(groups.length, 'elevation')}`, async ({ signal, report }) => {
    const faces: Face[] = [];
    for (const group of groups) {
      report(faces.length / groups.length);
      faces.push(await drawFace(group, listing));
      signal.throwIfAborted();
    }
    return openingReport({ ...frontMatter(), ...listing, units: useSettings.getState().units, faces });
  });
}
