/** Shapes are in millimetres; observers and probes are in metres. */
import fc from 'fast-check';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { roughTerrain, seesFrom, surfaceAt } from '../../bench/viewshed-reference';
import { range } from '../../src/core/base/collections';
import { InputError } from '../../src/core/base/errors';
import { seededRandom } from '../../src/core/base/random';
import { toAsciiGrid } from '../../src/core/features/viewshed/ascii-grid';
import { NO_SURFACE } from '../../src/core/features/viewshed/coverage';
import { lineOfSight } from '../../src/core/features/viewshed/line-of-sight';
import { DEFAULT_OBSERVER, eyeOf } from '../../src/core/features/viewshed/observer';
import { planSurface, SITE_DEFAULTS, STOREY_DEFAULTS } from '../../src/core/features/viewshed/plan';
import { overlapOfSectors, sectorAround } from '../../src/core/features/viewshed/sector';
import * as sweeping from '../../src/core/features/viewshed/sweep';
import { cellAt, centreOf, gridAround } from '../../src/core/geometry/grid';
import { painted, turned } from '../../src/core/ifc/write/shapes';
import { labelOf } from '../../src/core/model/element';
import { locate } from '../../src/core/model/federation/federation';
import { levelsOf } from '../../src/core/building/places/levels';
import { generateSample } from '../../src/sample/generate-sample';
import { ViewshedApi } from '../../src/workers/viewshed/api';
import { plenum, put, written } from '../support/command';
import { federationOf, federationOfFiles, ifcText } from '../support/models';
import { block, sheet } from '../support/shapes';

const everything = () => true;
const at = (x, y, changes = {}) => ({ ...DEFAULT_OBSERVER, position: [x, y, 0], ...changes });
const add = (writer, ifcClass, name, ...shapes) => writer.element({ ifcClass, name, shapes });
const addGround = (writer) => add(writer, 'IfcSlab', 'Ground', block([-20000, -20000, -200], [20000, 20000, 0]));

function nameOf(federation, id) {
  const { model, row } = locate(federation, id);
  return labelOf(model, row);
}

function open(federation, settings = SITE_DEFAULTS, isVisible = everything) {
  const api = new ViewshedApi();
  const models = federation.members.map(({ id, model, placement }) => ({ id, shapes: model.shapes, placement }));
  const map = api.open(models, structuredClone(planSurface(federation, isVisible, settings)));
  const look = (...observers) => {
    const result = api.look(observers);
    return { ...result, countAt: (x, y) => result.counts[cellAt(map.grid, [x, y, 0])] };
  };
  return { map, look };
}

const onGround = (draw, options?) =>
  federationOf(
    [
      (writer) => {
        addGround(writer);
        draw(writer);
      },
    ],
    options,
  );

/** The share of the cells with a surface on which the counts and `sees` agree. */
function agreement(counts, sees, cells = range(counts.length)) {
  const judged = cells.filter((cell) => counts[cell] !== NO_SURFACE);
  return judged.filter((cell) => counts[cell] === +sees(cell)).length / judged.length;
}

describe('sectors', () => {
  const sector = (start, width) => ({ start, width });

  it.each([
    ['apart', sector(10, 20), sector(100, 20), []],
    ['touching at north', sector(340, 20), sector(0, 20), []],
    ['one across north', sector(350, 30), sector(10, 40), [sector(10, 10)]],
    ['both across north', sectorAround(0, 60), sectorAround(-10, 60), [sector(330, 50)]],
    ['meeting at both ends', sector(300, 120), sector(30, 300), [sector(300, 30), sector(30, 30)]],
    ['a full circle', sector(0, 360), sector(350, 20), [sector(350, 20)]],
  ])('overlap: %s', (_, a, b, expected) => expect(overlapOfSectors(a, b)).toEqual(expected));

  it('holds each bearing that is in both, once', () => {
    const sectors = fc.record({ start: fc.nat(359), width: fc.integer({ min: 1, max: 360 }) });
    const holds = ({ start, width }, bearing) => (bearing - start + 360) % 360 < width;
    fc.assert(
      fc.property(sectors, sectors, (a, b) =>
        range(360).every(
          (degree) =>
            overlapOfSectors(a, b).filter((part) => holds(part, degree + 0.5)).length ===
            +(holds(a, degree + 0.5) && holds(b, degree + 0.5)),
        ),
      ),
    );
  });

  it('sees exactly the cells of flat ground that are in range and in view, from any place', () => {
    const map = roughTerrain(120, 1);
    map.heights.fill(0);
    const random = seededRandom(5);
    for (let trial = 0; trial < 150; trial++) {
      const [x, y] = [240 * random() - 60, 240 * random() - 60];
      const view = { heading: 720 * random() - 360, fieldOfView: 360 * random(), range: 200 * random() };
      const seen = sweeping.sweep(map, at(x, y, view));
      const isInView = (cell) => {
        const [east, north] = centreOf(map.grid, cell, 0).map((value, axis) => value - [x, y, 0][axis]);
        const turn = (((Math.atan2(east, north) * 180) / Math.PI - view.heading + 900) % 360) - 180;
        const isOwn = cell === cellAt(map.grid, [x, y, 0]);
        return isOwn || (Math.abs(turn) <= view.fieldOfView / 2 && Math.hypot(east, north) <= view.range);
      };
      expect(agreement(seen, isInView)).toBe(1);
    }
  });
});

describe('against an exact line of sight to each cell', () => {
  it.each([1, 2, 3])('rough terrain %i, from inside, the edge and outside', (seed) => {
    const map = roughTerrain(256, seed);
    // prettier-ignore
    const places = [[128.3, 127.6, 1.6], [60.5, 200.5, 10], [100, 100, 40], [0, 0, 5], [255.9, 90, 5], [-70, 300, 30], [128, -900, 200]];
    for (const [x, y, eyeHeight] of places) {
      const position = [x, y, surfaceAt(map, x, y) ?? 0];
      const observer = at(x, y, { position, eyeHeight, targetHeight: seed - 1 });
      const seen = sweeping.sweep(map, observer);
      expect(seen).toContain(1);
      expect(agreement(seen, seesFrom(map, eyeOf(observer), observer.targetHeight))).toBeGreaterThan(0.98);
    }
  });

  describe('the sample', () => {
    const observers = [at(50, 20, { eyeHeight: 35 }), at(10, -20), at(-8, 26, { eyeHeight: 6 })];
    let sample;
    beforeAll(async () => {
      sample = await federationOfFiles(generateSample({ elements: 1 }));
    });

    it('on the height map of its site', () => {
      const { map, look } = open(sample);
      for (const observer of observers)
        expect(agreement(look(observer).counts, seesFrom(map, eyeOf(observer)))).toBeGreaterThan(0.98);
    });

    it('on the real triangles of its site, without the overhangs of trees and canopy', () => {
      const isShown = ({ model }, row) => !/Tree|Canopy/.test(labelOf(model, row));
      const { map, look } = open(sample, SITE_DEFAULTS, isShown);
      const random = seededRandom(1);
      const cells = range(1500).map(() => Math.floor(random() * map.kinds.length));
      for (const observer of observers) {
        const sees = (cell) =>
          !lineOfSight(sample, eyeOf(observer), centreOf(map.grid, cell, map.heights[cell] + 0.002), isShown).length;
        expect(agreement(look(observer).counts, sees, cells)).toBeGreaterThan(0.98);
      }
    });

    it('sees down its corridor, under the ducts and beams', () => {
      const { rooms } = open(sample, { ...STOREY_DEFAULTS, level: levelsOf(sample)[0] }).look(at(10, 0));
      const corridors = rooms.filter(({ room }) => nameOf(sample, room).includes('Corridor'));
      expect([rooms.length, corridors.length]).toEqual([21, 7]);
      for (const { seen, total } of corridors) expect(seen / total).toBeGreaterThan(0.9);
    });
  });
});

describe('site mode', () => {
  const lowWall = (writer) => add(writer, 'IfcWall', 'Wall', block([4750, -3000, 0], [5000, 3000, 1000]));

  it.each([
    ['near the origin', [0, 0, 0]],
    ['far from it', [690_000, 5_336_000, 500]],
  ])('casts the shadow of a wall, %s', async (_, origin) => {
    const { look } = open(await onGround(lowWall, { site: { origin } }));
    const observer = at(0, 0, { position: origin, eyeHeight: 2 });
    const { countAt, areas } = look(observer);
    // prettier-ignore
    const probes = [[4.6, 0], [5.1, 0], [9.4, 0], [10.1, 0], [8, 4.4], [8, 5.4]];
    expect(probes.map(([x, y]) => countAt(origin[0] + x, origin[1] + y))).toEqual([1, 0, 0, 1, 0, 1]);
    // A trapezium 5 m long, from 6 m to 12 m wide.
    expect(Math.abs(areas.hidden - 45)).toBeLessThan(3);
    expect(areas.total).toBe(1600);
    expect(look({ ...observer, targetHeight: 1 }).areas.hidden).toBe(0);
  });

  it.each([0, 0.2, Math.PI / 4, 1.1, Math.PI / 2, 2.5])('lets nothing through thin walls at %f rad', async (angle) => {
    const thin = block([-40000, 0, 0], [40000, 10, 3000]);
    const flat = sheet([-40000, 0, 0], [40000, 0, 0], [40000, 0, 3000], [-40000, 0, 3000]);
    for (const shape of [thin, flat]) {
      const placement = turned([0, 0, 0], angle);
      const federation = await onGround((writer) =>
        writer.element({ ifcClass: 'IfcWall', shapes: [shape], placement }),
      );
      const { map, look } = open(federation, { ...SITE_DEFAULTS, cellSize: 0.5 });
      const sideOf = ([x, y]) => y * Math.cos(angle) - x * Math.sin(angle);
      for (const observer of [at(5.25, -9.25), at(-7.25, 7.25), at(-13, -2), at(17.1, 9.4)]) {
        const { counts, areas } = look(observer);
        const sign = Math.sign(sideOf(observer.position));
        const leaks = counts.filter((count, cell) => count === 1 && sign * sideOf(centreOf(map.grid, cell, 0)) < -0.5);
        expect(leaks).toHaveLength(0);
        expect(areas.seen).toBeGreaterThan(740);
      }
    }
  });

  it('sees all of flat ground from an edge, a corner, a cell centre or far outside', async () => {
    const { look } = open(await onGround(() => {}));
    for (const observer of [at(-20, 0), at(20, 20), at(0.125, 0.125), at(-19.875, 19.875), at(30, -45), at(0, 9000)])
      expect(look(observer).areas.hidden).toBe(0);
  });

  it('leaves out what is not shown, and has no data where there is no surface', async () => {
    const federation = await onGround((writer) => {
      lowWall(writer);
      add(writer, 'IfcSlab', 'Island', block([25000, 0, -200], [26000, 1000, 0]));
    });
    const { countAt } = open(federation, SITE_DEFAULTS, ({ model }, row) => labelOf(model, row) !== 'Wall').look(
      at(0, 0),
    );
    expect([countAt(6, 0), countAt(22, 0.5), countAt(25.5, 0.5)]).toEqual([1, NO_SURFACE, 1]);
    expect(() => planSurface(federation, () => false, SITE_DEFAULTS)).toThrow(InputError);
  });

  it('explains an eye inside a solid or under the surface, and serves one mounted on a wall', async () => {
    const federation = await onGround((writer) => {
      add(writer, 'IfcWall', 'Pier', block([0, 0, 0], [1100, 1100, 3000]));
      add(writer, 'IfcRoof', 'Canopy', block([5000, 0, 3000], [9000, 4000, 3200]));
      add(
        writer,
        'IfcWall',
        'Slot',
        block([-5100, 0, 0], [-4950, 3000, 3000]),
        block([-4800, 0, 0], [-4600, 3000, 3000]),
      );
    });
    const observers = [
      at(0.5, 0.5),
      at(7, 2),
      at(-9, -9, { eyeHeight: -3 }),
      at(-4.9, 1.5),
      at(1.1, 0.5),
      at(1.15, 0.5),
    ];
    const { eyes, seenBy } = open(federation).look(...observers);
    expect(eyes.map(({ note }) => note.kind)).toEqual(['inside', 'under', 'under', 'cramped', 'moved', 'moved']);
    expect(eyes.slice(0, 3).map(({ note }) => nameOf(federation, note.element))).toEqual(['Pier', 'Canopy', 'Ground']);
    expect(seenBy.map((area) => area > 0)).toEqual([false, false, false, false, true, true]);
  });

  it('counts observers, and sweeps again only for the one that moved', async () => {
    const { look } = open(await onGround(() => {}));
    const [north, east] = [0, 90].map((heading) => at(0, 0, { heading, fieldOfView: 180 }));
    const { areas } = look(north, east);
    areas.byCount.forEach((area, count) => expect(area).toBeCloseTo([400, 800, 400][count], 0));
    const sweep = vi.spyOn(sweeping, 'sweep');
    look(at(1, 1), north);
    expect(sweep).toHaveBeenCalledTimes(1);
    expect(look().areas).toEqual({ total: 1600, seen: 0, hidden: 1600, byCount: [1600] });
    expect(() => look(at(0, 0, { fieldOfView: 0 }))).toThrow(InputError);
  });

  it('refuses too fine a grid, and names the smallest cell size that fits', () => {
    const box = [-3, 7, 0, 2000, 1500, 10];
    expect(() => gridAround(box, 0.25)).toThrow(/limit is 16,777,216 cells.*fits is 423 mm/);
    expect(() => gridAround(box, 0.422)).toThrow(InputError);
    expect(gridAround(box, 0.423).columns).toBe(4737);
  });
});

/** Two rooms of 6 × 12 m. The wall between has a door at y = 2, a window at y = 6 and a glass screen at y = 10. */
function drawRooms(writer, hasFloor = true) {
  const container = writer.storey('Ground', 0);
  writer.storey('First', 3.2);
  if (hasFloor) add(writer, 'IfcSlab', 'Floor', block([-6000, 0, -200], [6200, 12000, 0]));
  add(writer, 'IfcSlab', 'Ceiling', block([-6000, 0, 3000], [6200, 12000, 3200]));
  const wall = add(writer, 'IfcWall', 'Wall', block([0, 0, 0], [200, 12000, 3000]));
  const fill = (ifcClass, name, [from, to], [sill, head], paint = (shape) => shape) => {
    writer.opening(wall, { shapes: [block([-100, from, sill], [300, to, head])] });
    add(writer, ifcClass, name, paint(block([80, from, sill], [120, to, head])));
  };
  fill('IfcDoor', 'Door', [1500, 2500], [0, 2100]);
  fill('IfcWindow', 'Window', [5500, 6500], [600, 2100]);
  fill('IfcPlate', 'Screen', [9500, 10500], [0, 2100], (shape) => painted(shape, [0.6, 0.8, 0.9, 0.6]));
  add(writer, 'IfcDuctSegment', 'Duct', block([-1500, 0, 2400], [-1000, 12000, 2700]));
  add(writer, 'IfcFurniture', 'Desk', block([-4500, 3000, 700], [-3500, 4000, 750]));
  add(writer, 'IfcColumn', 'Column', block([4000, 3500, 0], [5000, 4500, 3000]));
  writer.space({ name: 'West', container, shapes: [block([-6000, 0, 0], [0, 12000, 3000])] });
  writer.space({ name: 'East', container, shapes: [block([200, 0, 0], [6200, 12000, 3000])] });
}

describe('storey mode', () => {
  let federation;
  beforeAll(async () => {
    federation = await federationOf([drawRooms]);
  });
  const storey = (changes = {}, own = federation) =>
    open(own, { ...STOREY_DEFAULTS, level: levelsOf(own)[0], ...changes });

  it.each([
    [{}, [1, 1, 1, 0]],
    [{ doorsBlock: true }, [0, 1, 1, 0]],
    [{ glassBlocks: true }, [1, 0, 0, 0]],
  ])('sees through door, window and screen, but not the wall, with %o', (changes, expected) => {
    const { look } = storey(changes);
    expect([2, 6, 10, 8].map((y) => look(at(-2, y)).countAt(3, y))).toEqual(expected);
  });

  it('sees over a sill and a desk, but not just behind them', () => {
    const { look } = storey();
    expect(look(at(-2, 6)).countAt(0.6, 6)).toBe(0);
    const { countAt } = look(at(-4, 1));
    expect([3.5, 4.5, 8].map((y) => countAt(-4, y))).toEqual([1, 0, 1]);
  });

  it('gives the coverage of each room, less its columns, and keeps walls tall for a high camera', () => {
    const { rooms } = storey({ glassBlocks: true, doorsBlock: true }).look(
      at(-4, 3.5, { eyeHeight: 2.9, targetHeight: 0.8 }),
    );
    const rounded = rooms.map(({ room, total, seen }) => [
      nameOf(federation, room),
      +total.toFixed(2),
      +seen.toFixed(2),
    ]);
    expect(rounded).toEqual([
      ['West', 72, 72],
      ['East', 71, 0],
    ]);
    expect(rooms.some(({ isFloorAssumed }) => isFloorAssumed)).toBe(false);
  });

  it('takes the underside of a space for a floor that no model has, and says so', async () => {
    const bare = await federationOf([(writer) => drawRooms(writer, false)]);
    const { rooms, countAt } = storey({}, bare).look(at(-2, 2));
    expect(rooms.map(({ isFloorAssumed }) => isFloorAssumed)).toEqual([true, true]);
    expect([countAt(3, 2), countAt(3, 8)]).toEqual([1, 0]);
  });

  it('names what blocks a line of sight, nearest first', () => {
    const blockers = (from, to, counts = everything) =>
      lineOfSight(federation, from, to, counts).map(
        ({ element, point }) => `${nameOf(federation, element)} ${+point[0].toFixed(3)}`,
      );
    expect(blockers([-3, 4, 2.5], [6, 4, 2.5])).toEqual(['Duct -1.5', 'Wall 0', 'Column 4']);
    expect(blockers([-3, 2, 1.6], [3, 2, 0])).toEqual(['Door 0.08']);
    expect(blockers([-3, 2, 1.6], [3, 2, 0], ({ model }, row) => labelOf(model, row) !== 'Door')).toEqual([]);
    expect(blockers([-5, 3.5, 0.3], [0, 3.5, 0.3])).toEqual([]);
    expect(blockers([4.2, 4, 1], [4.8, 4, 1])).toEqual(['Column 4.2']);
  });
});

describe('ESRI ASCII grids', () => {
  it('put the northern row first', () => {
    const grid = { origin: [-3 * 0.1, 5_336_000.1, 0], cellSize: 0.1, columns: 2, rows: 2 };
    expect(toAsciiGrid(grid, Uint8Array.of(0, 2, NO_SURFACE, 1))).toBe(
      'ncols 2\nnrows 2\nxllcorner -0.3\nyllcorner 5336000.1\ncellsize 0.1\nNODATA_value -9999\n-9999 1\n0 1\n',
    );
  });
});

describe('plenum viewshed', () => {
  beforeAll(() => void put({ name: 'Rooms.ifc', content: ifcText(drawRooms) }));
  const run = (flags) => plenum(...`viewshed Rooms.ifc --out out.asc ${flags}`.split(' '));

  it('writes the grid for an eye at negative coordinates', async () => {
    const { status, stderr } = await run('--eye -2,2,1.6 --storey ground --heading 90 --field-of-view 90 --range 6000');
    expect([status, stderr]).toEqual([0, expect.stringContaining('East: ')]);
    const lines = String(written('out.asc')).trimEnd().split('\n');
    expect(lines.slice(0, 5)).toEqual(['ncols 49', 'nrows 48', 'xllcorner -6', 'yllcorner 0', 'cellsize 0.25']);
    const valueAt = ([x, y]) => lines.at(-1 - 4 * y).split(' ')[4 * (x + 6)];
    // prettier-ignore
    expect([[3, 2], [5, 2], [-4, 2], [0, 4]].map(valueAt)).toEqual(['1', '0', '0', '-9999']);
  });

  it.each([
    ['--eye 4.5,4,1', /^Rooms.ifc: The eye is inside a solid.*column "Column"\.\n$/],
    ['--eye 0,0,9 --storey Attic', /Choose from: Ground, First\.\n$/],
    ['--eye 1,2', /three numbers/],
  ])('refuses %s', async (flags, message) => {
    const { status, stderr } = await run(flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
