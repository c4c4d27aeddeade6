import { expect, test } from 'vitest';
import { Search } from '../../src/core/features/clash/search';
import { problemsOfRows } from '../../src/core/features/moves/rank';
import { boxesMeet, growBox } from '../../src/core/geometry/box';
import { invert, transformDirection } from '../../src/core/geometry/matrix';
import { boundsOf, modelIdOf, rowOf } from '../../src/core/model/federation/federation';
import { Scene, sceneOf } from '../../src/core/model/federation/scene';
import { EVERYTHING } from '../../src/core/query/query';
import { selectClashable } from '../../src/core/query/select';
import { partsOf } from '../../src/core/model/shapes';
import { federationOf } from '../../src/core/project/project-frame';
import { CLINIC, ON_CORPUS } from '../support/corpus';
import { menderOf } from '../support/moves';
import { afterRun, projectOf } from '../support/projects';
import { triaged } from '../support/triage';

/** The models' shapes, with some elements moved. */
function sceneWith(federation, ids, offset) {
  return new Scene(
    federation.members.map(({ id, model, placement }) => {
      const rows = ids.filter((one) => modelIdOf(one) === id).map(rowOf);
      if (rows.length === 0) return { id, placement, shapes: model.shapes };
      const shapes = {
        ...model.shapes,
        partMatrix: model.shapes.partMatrix.slice(),
        boxes: model.shapes.boxes.slice(),
      };
      transformDirection(invert(placement), offset).forEach((metres, axis) => {
        for (const row of rows) {
          for (const side of [0, 3]) shapes.boxes[6 * row + side + axis] += metres;
          for (const { index } of partsOf(shapes, row)) shapes.partMatrix[12 * index + 9 + axis] += metres;
        }
      });
      return { id, placement, shapes };
    }),
  );
}

test('each move for a row of the clinic ends its clashes when it is applied, and makes none', ON_CORPUS, async () => {
  const { project, clashes } = triaged(afterRun(await projectOf(...CLINIC)));
  const federation = federationOf(project);
  const [mender, before, all] = [menderOf(federation), sceneOf(federation), selectClashable(federation, EVERYTHING)];
  const problems = [...problemsOfRows(federation, clashes).values()];
  const mended = problems.flatMap((problem) => {
    const { move } = mender.findMove(problem);
    return move ? [{ problem, move }] : [];
  });
  expect(mended.length / problems.length).toBeGreaterThan(0.25);

  for (const { problem, move } of mended) {
    const around = growBox(boundsOf(federation, move.moving), 1);
    const sideB = all.filter(
      (id) => !move.moving.includes(id) && !move.reconnect.includes(id) && boxesMeet(before.boxOf(id), around),
    );
    const plan = {
      sideA: move.moving,
      sideB,
      betweenModels: false,
      duplicatesOnly: false,
      tolerance: 0.01,
      gap: 0.0245,
    };
    const earlier = new Map(new Search(before, plan).run().map((hit) => [`${hit.a} ${hit.b}`, hit]));
    for (const { a, b, kind, size } of new Search(sceneWith(federation, move.moving, move.offset), plan).run()) {
      const old = earlier.get(`${a} ${b}`);
      expect(
        problem.map((hit) => hit.b),
        move.summary,
      ).not.toContain(b);
      expect(old, move.summary).toBeDefined();
      if (old.kind === 'clearance') expect(kind === 'clearance' && size > old.size - 0.0005, move.summary).toBe(true);
    }
  }
});
