import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { finish } from '../../src/core/base/steps';
import { problemsOfRows, rankByOutlook } from '../../src/core/features/moves/rank';
import { federationOf } from '../../src/core/project/project-frame';
import { menderOf, remedyFor } from '../support/moves';
import { pipe } from '../support/shapes';
import { boxed } from '../support/site';
import { beamAt, ductAt, joistAt, runOn } from '../support/triage';

// The duct is from 2,900 to 3,200 up, and the beams from 3,000 to 3,400.
const DUCT = ductAt('Duct', 1000, 0, 4000);
const slab = (name, z, top = z + 200) => boxed('IfcSlab', name, [-3000, -3000, z], [12000, 9000, top]);
const ceilingAt = (z) =>
  boxed('IfcCovering', 'Tiles', [-3000, -3000, z - 20], [12000, 9000, z], { predefinedType: 'CEILING' });
const STRUCTURE = [beamAt(2000), slab('Floor', -200), slab('Deck', 3400)];

describe('the shortest move', () => {
  test('clears the beam by the gap, and says what is left above the ceiling', async () => {
    const found = await remedyFor({ Structure: STRUCTURE, Architecture: [ceilingAt(2435)], HVAC: [DUCT] });
    expect(found.moveMm).toEqual([0, 0, -225]);
    expect(found.summary).toBe('Lower 225 mm: clears the beam, 240 mm above the ceiling');
  });

  test('follows the settings', async () => {
    const models = { Structure: STRUCTURE, HVAC: [DUCT] };
    expect((await remedyFor(models, { settings: { gapMm: 60, stepMm: 50 } })).moveMm).toEqual([0, 0, -300]);
    expect((await remedyFor(models, { settings: { gapMm: 0 } })).moveMm).toEqual([0, 0, -200]);
    expect((await remedyFor(models, { settings: { reachMm: 220 } })).ways.Down).toBe(
      'does not clear the beam within 220 mm',
    );
  });

  test('is sideways to a run that lies at an angle, where that is shorter', async () => {
    const column = boxed('IfcColumn', 'Column', [-100, -100, 0], [100, 100, 4000]);
    const run = {
      ifcClass: 'IfcPipeSegment',
      name: 'Pipe',
      shapes: [pipe([-2000, -1850, 3000], [2000, 2150, 3000], 100)],
    };
    const { moveMm, summary } = await remedyFor({ Structure: [column], Plumbing: [run] }, { obstacle: /Column/ });
    // The corner is 141 mm from the column's axis and the pipe's axis 106: 35 + 50 + 25, rounded up.
    expect(moveMm[0]).toBe(-moveMm[1]);
    expect(summary).toMatch(/^Move 11[05] mm north-west: clears the column$/);
  });

  test('clears a whole row, though its deepest clash alone needs less', async () => {
    const deeper = boxed('IfcBeam', 'Beam deep', [3000, 0, 2950], [3200, 6000, 3400]);
    const { moveMm, summary } = await remedyFor(
      { Structure: [...STRUCTURE, joistAt(1000), deeper], HVAC: [DUCT] },
      { obstacle: /Beam|Joist/ },
    );
    expect(moveMm).toEqual([0, 0, -275]);
    expect(summary).toBe('Lower 275 mm: clears 2 beams and a joist, 2,625 mm above the floor');
  });

  test('goes on past a pipe that is in the way', async () => {
    const under = boxed('IfcPipeSegment', 'Pipe', [500, -2000, 2800], [550, 5000, 2850]);
    expect((await remedyFor({ Structure: STRUCTURE, HVAC: [DUCT], Plumbing: [under] })).moveMm).toEqual([0, 0, -425]);
  });

  test('may stay as near to something as it was, and keeps its hole in a wall', async () => {
    const beside = boxed('IfcWall', 'Beside', [0, 1610, 0], [1500, 1710, 2990]);
    const crossed = boxed('IfcWall', 'Crossed', [3000, 0, 0], [3100, 6000, 3400]);
    expect((await remedyFor({ Structure: STRUCTURE, Architecture: [beside, crossed], HVAC: [DUCT] })).moveMm).toEqual([
      0, 0, -225,
    ]);
  });
});

describe('where there is none, each way says what blocks it', () => {
  test('a ceiling, even one that the duct could pass right through', async () => {
    const { move, ways } = await remedyFor({ Structure: STRUCTURE, Architecture: [ceilingAt(2850)], HVAC: [DUCT] });
    expect(move).toBeUndefined();
    expect(ways).toEqual({
      Down: 'a ceiling is in the way',
      Up: 'a slab is in the way',
      North: 'does not clear the beam within 600 mm',
      South: 'does not clear the beam within 600 mm',
    });
  });

  test('the headroom', async () => {
    const models = { Structure: [beamAt(2000), slab('Floor', 400), slab('Deck', 3400)], HVAC: [DUCT] };
    expect((await remedyFor(models)).ways.Down).toBe('leaves under 2,100 mm of headroom');
    expect((await remedyFor(models, { settings: { headroomMm: 2075 } })).moveMm).toEqual([0, 0, -225]);
  });

  test('a floor that it would have to pass through', async () => {
    const thin = boxed('IfcPipeSegment', 'Pipe', [0, 1000, 3300], [4000, 1050, 3350]);
    const { move } = await remedyFor({ Structure: STRUCTURE, Plumbing: [thin] }, { settings: { reachMm: 370 } });
    expect(move).toBeUndefined();
  });

  test('a reserved space', async () => {
    const reserved = boxed('IfcBuildingElementProxy', 'Hatch', [500, 0, 2000], [1000, 3000, 2850], {
      predefinedType: 'PROVISIONFORSPACE',
    });
    const { ways } = await remedyFor({ Structure: STRUCTURE, HVAC: [DUCT], Electrical: [reserved] });
    expect(ways.Down).toBe('enters the reserved space Hatch');
  });

  test('such a row ranks above one of its priority that a move settles', async () => {
    const { project, clashes } = await runOn({
      Structure: [
        beamAt(1000),
        beamAt(2000),
        slab('Deck', 3400),
        boxed('IfcBeam', 'Girder', [9000, 0, 2000], [9200, 6000, 3400]),
      ],
      HVAC: [DUCT, ductAt('Stuck', 1000, 8500, 10000)],
    });
    const federation = federationOf(project);
    const mender = menderOf(federation);
    const outlooks = new Map(
      [...problemsOfRows(federation, clashes)].map(([id, problem]) => [id, mender.outlookOf(problem)]),
    );
    expect([...outlooks.values()]).toEqual(['one-move', 'no-move']);
    const first = finish(rankByOutlook(clashes, outlooks)).find(({ advice }) => advice.row.rank === 0);
    expect(first.elements.map(({ name }) => name)).toContain('Stuck');
  });
});

describe('what goes along', () => {
  const fitting = (name, min, max) => boxed('IfcDuctFitting', name, min, max);
  const RUN = [
    DUCT,
    fitting('Coupling', [4000, 1000, 2900], [4100, 1600, 3200]),
    ductAt('Next', 1000, 4100, 8000),
    boxed('IfcAirTerminal', 'Grille', [6000, 1100, 2850], [6400, 1500, 2900]),
    fitting('Bend', [8000, 1000, 2900], [8600, 1600, 3200]),
    boxed('IfcDuctSegment', 'Branch', [8000, 1600, 2900], [8600, 6000, 3200]),
    ductAt('Alongside', 400, 4100, 8000),
  ];

  test('where a file has no ports, what touches: the line and what hangs on it', async () => {
    const found = await remedyFor({ Structure: STRUCTURE, HVAC: RUN });
    expect(found.moving).toEqual(['Coupling', 'Duct', 'Grille', 'Next']);
    expect(found.reconnect).toEqual(['Bend']);
    expect(found.reconnectWords).toBe('1 duct fitting');
    expect(found.warning).toBeUndefined();
  });

  test('what hangs on it must stay above the ceiling too', async () => {
    const { ways } = await remedyFor({ Structure: STRUCTURE, Architecture: [ceilingAt(2620)], HVAC: RUN });
    expect(ways.Down).toBe('a ceiling is in the way');
  });

  test('a drain gets a warning', async () => {
    const drain = boxed('IfcPipeSegment', 'Run', [0, 1000, 2950], [4000, 1100, 3050], {
      system: { name: 'Sanitary 1' },
    });
    expect((await remedyFor({ Structure: STRUCTURE, Plumbing: [drain] })).warning).toMatch(/gravity drain/);
  });

  test('a diffuser leaves a light sideways, and stays in its ceiling', async () => {
    const found = await remedyFor(
      {
        Architecture: [ceilingAt(2600)],
        Electrical: [boxed('IfcLightFixture', 'Light', [0, 0, 2580], [1200, 600, 2640])],
        HVAC: [boxed('IfcAirTerminal', 'Diffuser', [1000, 100, 2580], [1400, 500, 2620])],
      },
      { obstacle: /Light/ },
    );
    expect(found.moveMm).toEqual([225, 0, 0]);
  });
});

test("the user's own move is judged by the same rules", async () => {
  const models = { Structure: STRUCTURE, Architecture: [ceilingAt(2435)], HVAC: [DUCT] };
  const at = (offset) => remedyFor(models, { offset });
  expect((await at([0, 0, -100])).obstruction).toBe('does not clear the beam');
  expect((await at([0, 0, -900])).obstruction).toBe('hangs below the ceiling');
  expect(await at([0, 150, -300])).toMatchObject({
    obstruction: undefined,
    summary: 'Lower 300 mm and move 150 mm north: clears the beam, 165 mm above the ceiling',
  });
});

test('on seeded scenes it is the move that trying every step on plain boxes finds, and applying it ends the clash', async () => {
  const random = seededRandom(17);
  const between = (low, high) => Math.round(low + random() * (high - low));
  const gapOf = (p, q) =>
    Math.hypot(...[0, 1, 2].map((axis) => Math.max(0, p[0][axis] - q[1][axis], q[0][axis] - p[1][axis])));
  const moved = (box, by) => box.map((corner) => corner.map((value, axis) => value + by[axis]));
  const counts = { moved: 0, stuck: 0 };
  for (let scene = 0; scene < 30; scene++) {
    const duct = [
      [0, 0, 3000],
      [6000, between(200, 500), between(3150, 3350)],
    ];
    const beam = [
      [2000, between(-900, 50), between(2500, 3050)],
      [2200, between(150, 1200), between(3100, 3900)],
    ];
    const others = range(14)
      .map(() => [between(2500, 5500), between(-900, 1000), between(2300, 3900)])
      .map((corner) => [corner, corner.map((value) => value + between(320, 500))])
      .filter((box) => gapOf(box, duct) > 1);
    const isFree = (box) =>
      gapOf(box, beam) >= 24.9 && others.every((other) => gapOf(box, other) >= Math.min(25, gapOf(duct, other)) - 0.1);
    const ways = [
      [0, 0, -1],
      [0, 0, 1],
      [0, 1, 0],
      [0, -1, 0],
    ];
    const shortest = range(120)
      .map((step) => 5 * (step + 1))
      .find((mm) =>
        ways.some((way) =>
          isFree(
            moved(
              duct,
              way.map((part) => part * mm),
            ),
          ),
        ),
      );

    const Structure = [
      boxed('IfcBeam', 'Beam', ...beam),
      ...others.map((box, i) => boxed('IfcColumn', `Stub ${i}`, ...box)),
    ];
    const { moveMm } = await remedyFor({ Structure, HVAC: [boxed('IfcDuctSegment', 'Duct', ...duct)] });
    expect(moveMm && Math.hypot(...moveMm), `scene ${scene}`).toBe(shortest);
    counts[moveMm ? 'moved' : 'stuck']++;
    if (moveMm)
      expect(
        (await runOn({ Structure, HVAC: [boxed('IfcDuctSegment', 'Duct', ...moved(duct, moveMm))] })).clashes,
      ).toEqual([]);
  }
  expect(Math.min(counts.moved, counts.stuck)).toBeGreaterThan(3);
});
