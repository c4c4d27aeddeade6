/** Twenty weeks of deliveries of a real building. An element keeps its row, whatever is done to its id, so the truth is known. */
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { DEFAULT_TEST, planSearch } from '../../src/core/features/clash/clash-test';
import { toClash } from '../../src/core/features/clash/clash';
import { clashesJson } from '../../src/core/features/clash/export';
import { noPrevious, readPrevious } from '../../src/core/features/clash/previous';
import { NO_RESULT, recordRun } from '../../src/core/features/clash/result';
import { Search } from '../../src/core/features/clash/search';
import { withDecisions } from '../../src/core/findings/decision';
import { isPresent } from '../../src/core/findings/finding';
import { moveBox } from '../../src/core/geometry/box';
import { globalIdFor } from '../../src/core/ifc/write/global-id';
import { solidRowsOf } from '../../src/core/model/element';
import { resolve } from '../../src/core/model/federation/element-ref';
import { federateModels, modelIdOf } from '../../src/core/model/federation/federation';
import { sceneOf } from '../../src/core/model/federation/scene';
import { holdsIn } from '../../src/core/model/revision/held';
import { withBaselines } from '../../src/core/model/revision/inherit';
import { federationOf } from '../../src/core/project/project-frame';
import { replaceModels } from '../../src/core/project/replace-model';
import { censusJson, followRun } from '../../src/library/clash-report';
import { ON_CORPUS, SCHOOL } from '../support/corpus';
import { projectOf } from '../support/projects';

const TEST = { ...DEFAULT_TEST, scope: 'between', ignore: [] };

/** `shiftOf` gives metres for each row, or nothing for one that the delivery lacks. */
function delivery(model, fileName, guidOf, shiftOf) {
  const { partStart, partMatrix, partMesh, boxes } = model.shapes;
  const kept = range(model.elements.count).flatMap((row) =>
    shiftOf(row) ? range(partStart[row + 1] - partStart[row]).map((i) => [row, partStart[row] + i]) : [],
  );
  const starts = new Uint32Array(partStart.length);
  for (const [row] of kept) starts[row + 1]++;
  for (const row of range(model.elements.count)) starts[row + 1] += starts[row];
  const moved = ([row, part]) => range(12).map((i) => partMatrix[12 * part + i] + (i < 9 ? 0 : shiftOf(row)[i - 9]));
  const shapes = {
    ...model.shapes,
    partStart: starts,
    partMesh: partMesh.constructor.from(kept, ([, part]) => partMesh[part]),
    partMatrix: partMatrix.constructor.from(kept.flatMap(moved)),
    boxes: boxes.map((side, i) =>
      shiftOf(Math.floor(i / 6)) ? side + shiftOf(Math.floor(i / 6))[i % 3] : i % 6 < 3 ? Infinity : -Infinity,
    ),
  };
  // What is missing has no id that could be found either.
  const guid = model.elements.guid.map((own, row) =>
    !shiftOf(row) ? globalIdFor(`none ${row}`) : partStart[row + 1] > partStart[row] ? guidOf(row) : own,
  );
  const source = { ...model.source, fileName, contentHash: `${fileName} delivered` };
  return {
    ...model,
    source,
    shapes,
    elements: { ...model.elements, guid },
    bounds: moveBox(model.bounds, shiftOf(0) ?? [0, 0, 0]),
  };
}

/** The services against the structure, which is the first model. */
function runOf(federation) {
  const plan = planSearch(federation, TEST, []);
  const search = new Search(sceneOf(federation), plan);
  return {
    federation,
    test: TEST,
    sets: [],
    plan,
    found: search
      .run()
      .filter(({ a, b }) => [a, b].some((id) => modelIdOf(id) === 0))
      .map((hit) => toClash(federation, TEST.id, hit, true)),
  };
}

const WEEKS = ['edits', 'new ids', 'moved', 'edits', 'copies', 'copies', 'split', 'edits', 'empty', 'new ids', 'joined', 'a third', 'a third', 'edits', 'new ids', 'shifted', 'split', 'moved', 'joined', 'edits']; // prettier-ignore
const BAD = ['moved', 'shifted', 'empty', 'a third'];

test.each([1, 2])('no decision is lost or misplaced, from seed %i', ON_CORPUS, async (seed) => {
  const random = seededRandom(seed);
  const [, services, structure] = (await projectOf(...SCHOOL)).models.map(({ model }) => model);
  let project = await projectOf(SCHOOL[2], SCHOOL[1]);
  const { count, guid: firstGuids } = services.elements;
  const shifts = range(count).map(() => [0, 0, 0]);
  const solids = solidRowsOf(services);
  let [guidOf, isSplit, previous] = [(row) => firstGuids[row], false, noPrevious()];
  /** By the two rows: what was decided, and whether that still has to hold. */
  const truth = new Map();
  const keyOf = (federation, { elements }) =>
    elements
      .map((ref) => resolve(federation, ref))
      .map(({ model, row }) => `${model === structure ? 'structure' : 'services'} ${row}`)
      .sort()
      .join();

  for (const [week, event] of ['none', ...WEEKS].entries()) {
    if (event === 'edits')
      for (const row of solids.filter(() => random() < 0.02)) {
        shifts[row] = shifts[row].map((metres) => metres + 0.6 * random() - 0.3);
        for (const [key, said] of truth) if (key.startsWith(`services ${row},`)) said.holds = false;
      }
    if (event === 'new ids' || (event === 'moved' && seed === 2)) guidOf = (row) => globalIdFor(`${week} ${row}`);
    if (event === 'copies') {
      const salt = 2 + Math.floor(5 * random());
      guidOf = (row) => globalIdFor(`copy ${(row * salt) % 97}`);
    }
    if (event === 'split' || event === 'joined') isSplit = event === 'split';
    const off = { moved: [7.2, 0, 0], shifted: [0.15, 0.1, 0] }[event] ?? [0, 0, 0];
    const shiftOf = (row) =>
      event === 'empty' || (event === 'a third' && row % 3)
        ? undefined
        : shifts[row].map((metres, i) => metres + off[i]);
    const parts = isSplit ? [0, 1] : [undefined];
    const files = parts.map((part) =>
      delivery(services, `ME ${part ?? ''} week ${week}.ifc`, guidOf, (row) =>
        part === undefined || row % 2 === part ? shiftOf(row) : undefined,
      ),
    );

    const replaces = project.models.filter(({ model }) => model !== structure).map(({ id }) => id);
    project = replaceModels(
      project,
      files.map((model, i) => ({ model, replaces, spareId: 100 + 2 * week + i })),
    );
    const [inProject, inCommand] = [
      federationOf(project),
      withBaselines(federateModels([structure, ...files]), previous.census),
    ];
    if (event === 'empty') {
      expect(holdsIn(inProject).map(({ fault }) => fault)).toEqual(['lost']);
      continue;
    }
    const run = runOf(inProject);
    const recorded = recordRun(project.results.get(TEST.id) ?? NO_RESULT, project.decisions, run);
    const names = new Map(
      inProject.members.map(({ name, model }) => [name, inCommand.members.find((one) => one.model === model).name]),
    );
    const found = run.found.map((clash) => ({
      ...clash,
      elements: clash.elements.map((ref) => ({ ...ref, model: names.get(ref.model) })),
    }));
    const followed = followRun(
      { ...run, federation: inCommand, plan: planSearch(inCommand, TEST, []), found },
      previous,
    );

    const fresh = run.found.filter(
      (clash) => !BAD.includes(event) && !truth.has(keyOf(inProject, clash)) && random() < 0.1,
    );
    const [kept, written] = [
      [inProject, recorded.result.clashes, recorded.decisions, resultBefore(project)],
      [inCommand, followed.clashes, followed.decisions, previous.resolved ?? 0],
    ].map(([federation, clashes, decisions, resolved], way) => {
      const where = `week ${week}, ${event}, ${way ? 'the command' : 'the project'}`;
      const present = new Map(clashes.filter(isPresent).map((clash) => [keyOf(federation, clash), clash]));
      expect(holdsIn(federation).length > 0, where).toBe(BAD.includes(event));
      const misplaced = [...present].filter(
        ([key, { id }]) => (decisions.get(id)?.note ?? key) !== key && truth.get(decisions.get(id).note).holds,
      );
      expect(
        misplaced.map(([key]) => key),
        where,
      ).toEqual([]);
      if (BAD.includes(event)) expect(countResolved(clashes), where).toBeLessThanOrEqual(resolved);
      else {
        const lost = [...truth].filter(
          ([key, { holds }]) => holds && decisions.get(present.get(key)?.id)?.status !== 'approved',
        );
        expect(
          lost.map(([key]) => key),
          where,
        ).toEqual([]);
      }
      const keys = fresh.map((clash) => keyOf(inProject, clash));
      return withDecisions(
        decisions,
        keys.map((note) => [
          present.get(note).id,
          { status: 'approved', approvedSeverity: present.get(note).severity, note },
        ]),
      );
    });
    for (const clash of fresh) truth.set(keyOf(inProject, clash), { holds: true });
    project = { ...project, results: new Map([[TEST.id, recorded.result]]), decisions: kept };
    const json = {
      clashes: clashesJson(followed.clashes, { federation: inCommand, decisions: written, testName: TEST.name }),
      census: censusJson(inCommand, previous.census),
    };
    previous = {
      ...readPrevious('last.json', Buffer.from(JSON.stringify(json))),
      resolved: countResolved(followed.clashes),
    };
  }
  expect([...truth.values()].filter(({ holds }) => holds).length).toBeGreaterThan(300);
});

const countResolved = (clashes) => clashes.filter(({ outcome }) => outcome === 'resolved').length;

const resultBefore = ({ results }) => countResolved(results.get(TEST.id)?.clashes ?? []);
