/** Small buildings for the triage. Sizes are millimetres. */
import { finish } from '../../src/core/base/steps';
import { keepRows, meetingsOf, overrulesOf, withAdvice } from '../../src/core/features/triage/advise';
import { triage } from '../../src/core/features/triage/triage';
import { federationOf } from '../../src/core/project/project-frame';
import { afterRun, projectOf, resultOf } from './projects';
import { block } from './shapes';
import { boxed, ifcFile } from './site';

/** The project's triage, and the project once that has been kept. */
export function triaged(project) {
  const [federation, { clashes: found }] = [federationOf(project), resultOf(project)];
  const request = {
    ...finish(meetingsOf(federation, found)),
    ...{ testId: 'default', settings: project.triage, sets: project.sets, units: 'metric' },
    ...{ overruled: overrulesOf(project.decisions), remembered: project.agendaRows },
  };
  const answer = triage(federation, request);
  const clashes = finish(withAdvice(found, request, answer));
  const { remembered, decisions } = keepRows(clashes, project.agendaRows, project.decisions);
  return { ...answer, clashes, project: { ...project, agendaRows: remembered, decisions } };
}

/** `models` has the elements of each file, by its name without the extension. */
export async function runOn(models, settings = {}) {
  const project = await projectOf(
    ...Object.entries(models).map(([name, elements]) => ifcFile(`${name}.ifc`, elements)),
  );
  return triaged(afterRun({ ...project, triage: { ...project.triage, ...settings } }));
}

/** Along y, 6 m long, with its underside 3 m up. */
export const beamAt = (x) => boxed('IfcBeam', `Beam ${x}`, [x, 0, 3000], [x + 200, 6000, 3400]);

/** The same, of two chords and thin posts. */
export const joistAt = (x) => ({
  ifcClass: 'IfcBeam',
  name: `Joist ${x}`,
  shapes: [
    ...[3000, 3360].map((z) => block([x, 0, z], [x + 80, 6000, z + 40])),
    ...[0, 1, 2, 3, 4, 5].map((i) => block([x + 30, 1000 * i + 100, 3040], [x + 50, 1000 * i + 120, 3360])),
  ],
});

/** Along x, 600 wide and 300 high, at the height of the beams. */
export const ductAt = (name, y, from, to, more = {}) =>
  boxed('IfcDuctSegment', name, [from, y, 2900], [to, y + 600, 3200], more);
