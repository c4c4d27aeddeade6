/** The cases of docs/clashes.md, each through real IFC text and in every setting. Sizes are millimetres. */
import { describe, expect, it } from 'vitest';
import { instance, mesh, turned } from '../../src/core/ifc/write/shapes';
import { clashesOf, federationOf } from '../support/models';
import { block, boxMesh, hollowDuct, mm, one, pipe, sheet } from '../support/shapes';

const FAR = [690_000, 5_336_000, 0];
const SETTINGS = {
  'as drawn': {},
  'turned by an odd angle': { site: { origin: [3, -7, 1], angle: 0.6543 } },
  'in millimetres': { unit: 'mm' },
  'in feet': { unit: 'ft' },
  'far from the origin': { site: { origin: FAR } },
  'far, turned, in millimetres and IFC2X3': { site: { origin: FAR, angle: 2.1 }, unit: 'mm', schema: 'IFC2X3' },
};

const wall = (...shapes) => one('IfcWall', ...shapes);
const member = (...shapes) => one('IfcMember', ...shapes);
const WALL = block([0, 0, 0], [3000, 200, 3000]);
const BAR = block([1000, -500, 1000], [1100, 30, 1100]);

const wallWithHole = (hole) => (writer) => writer.opening(wall(WALL)(writer), { shapes: [hole] });

describe.each(Object.entries(SETTINGS))('%s', (_, setting) => {
  async function judge(first, second, test = {}) {
    const forward = clashesOf(await federationOf([first, second], setting), test);
    const backward = clashesOf(await federationOf([second, first], setting), test);
    const verdicts = (clashes) =>
      clashes.map(({ kind, size, approximate }) => ({ kind, mm: size * 1000, approximate }));
    expect(verdicts(backward)).toEqual(
      verdicts(forward).map((found) => ({ ...found, mm: expect.closeTo(found.mm, 1) })),
    );
    return verdicts(forward);
  }
  const none = async (first, second, test) => expect(await judge(first, second, test)).toEqual([]);
  const finds = async (kind, size, first, second, { approximate = false, ...test } = {}) =>
    expect(await judge(first, second, test)).toEqual([{ kind, mm: expect.closeTo(size, 0), approximate }]);

  it('1: walls butted in an L do not clash, even at no tolerance', async () => {
    const other = wall(block([2800, 200, 0], [3000, 3000, 3000]));
    await none(wall(WALL), other);
    await none(wall(WALL), other, { toleranceMm: 0 });
  });

  it('2: walls in line overlap by 50, also when shifted sideways', async () => {
    await finds('overlap', 50, wall(WALL), wall(block([2950, 0, 0], [6000, 200, 3000])));
    await finds('overlap', 50, wall(WALL), wall(block([2950, 2, 0], [6000, 202, 3000])));
  });

  it('3: an overlap of 4 is no clash', () => none(wall(WALL), wall(block([2996, 0, 0], [6000, 200, 3000]))));

  it('4: turned beams that share a face do not clash', () => {
    const beam = (y) => (writer) =>
      writer.element({
        ifcClass: 'IfcBeam',
        placement: turned([0, 0, 0], Math.PI / 6),
        shapes: [block([0, y, 0], [6000, y + 200, 400])],
      });
    return none(beam(0), beam(200), { toleranceMm: 0 });
  });

  it('5: a cube in the middle of a larger one is inside', () =>
    finds('inside', 500, member(block([450, 450, 450], [550, 550, 550])), wall(block([0, 0, 0], [1000, 1000, 1000]))));

  it('6: a column goes through a slab', () =>
    finds(
      'through',
      150,
      one('IfcColumn', block([1000, 1000, 0], [1300, 1300, 6000])),
      one('IfcSlab', block([0, 0, 3000], [5000, 5000, 3130])),
    ));

  it('7: a bar that pokes into a wall overlaps it', () => finds('overlap', 30, member(BAR), wall(WALL)));

  it('8: a thin pipe goes through a thin board', () =>
    finds(
      'through',
      8,
      one('IfcPipeSegment', pipe([500, -300, 500], [500, 300, 500], 16)),
      wall(block([0, 0, 0], [1200, 12.5, 2600])),
    ));

  it('9: thin plates and thin-walled ducts go through each other', async () => {
    const plate = one('IfcPlate', block([-500, -1, 0], [500, 1, 500]));
    await finds('through', 1, plate, one('IfcPlate', block([-1, -500, 0], [1, 500, 500])));
    await finds('through', 1, plate, one('IfcPlate', block([-1, -500, 300], [1, 500, 900])));
    const duct = one('IfcDuctSegment', hollowDuct([-1000, 0, 0], [1, 0, 0], 2000, 400, 300, 1));
    await finds('through', 0.5, duct, one('IfcDuctSegment', hollowDuct([0, -1000, 0], [0, 1, 0], 2000, 400, 300, 1)));
    await finds('through', 0.5, duct, one('IfcDuctSegment', hollowDuct([0, -1000, 120], [0, 1, 0], 2000, 200, 200, 1)));
    const round = (from, to) => one('IfcDuctSegment', pipe(from, to, 200, 198));
    await finds('through', 0.5, round([-1000, 0, 0], [1000, 0, 0]), round([0, -1000, 90], [0, 1000, 90]));
  });

  it('10: the same wall in two files is a duplicate of two distinct elements', async () => {
    const same = (writer) =>
      writer.element({ ifcClass: 'IfcWall', globalId: '2O2Fr$t4X7Zf8NOew3FLOH', shapes: [WALL] });
    await finds('duplicate', 100, same, same);
    const [
      {
        elements: [a, b],
      },
    ] = clashesOf(await federationOf([same, same], setting));
    expect(a.guid).toBe(b.guid);
    expect(a.model).not.toBe(b.model);
  });

  it('11: a pipe through a wider opening clears it by 25', async () => {
    const service = one('IfcPipeSegment', pipe([1500, -500, 1500], [1500, 700, 1500], 100));
    for (const hole of [pipe([1500, 0, 1500], [1500, 200, 1500], 150), block([1425, 0, 1425], [1575, 200, 1575])]) {
      await none(service, wallWithHole(hole));
      const [found] = await judge(service, wallWithHole(hole), { type: 'clearance', gapMm: 50 });
      expect(found.kind).toBe('clearance');
      expect(Math.abs(found.mm - 25)).toBeLessThan(1);
    }
  });

  it('12: a panel that overlaps its reveal by 1 all round does not clash', async () => {
    const host = wallWithHole(block([1000, -10, 1000], [2000, 210, 2000]));
    await none(one('IfcPlate', block([999, 80, 999], [2001, 120, 2001])), host);
    await none(one('IfcPlate', block([999, -50, 999], [2001, 250, 2001])), host);
  });

  it('13: an oblique duct has one depth at any length and tessellation', async () => {
    for (const [length, cuts] of [
      [1500, 1],
      [6000, 1],
      [1500, 5],
      [6000, 7],
    ]) {
      const duct = (writer) =>
        writer.element({
          ifcClass: 'IfcDuctSegment',
          placement: turned(mm([1500, 100, 1500]), 1),
          shapes: [boxMesh([-length / 2, -200, -150], [length / 2, 200, 150], { cuts })],
        });
      await finds('through', 150, duct, wall(WALL));
    }
  });

  it('14: a room, its wall, an opening and its door do not clash', async () => {
    const federation = await federationOf(
      [
        (writer) => {
          writer.space({ name: 'Room', shapes: [block([0, 100, 0], [3000, 4000, 3000])] });
          const opening = writer.opening(wall(WALL)(writer), { shapes: [block([1000, -50, 0], [1900, 250, 2100])] });
          writer.fill(opening, one('IfcDoor', block([1000, 80, 0], [1900, 120, 2100]))(writer));
        },
      ],
      setting,
    );
    expect(clashesOf(federation, { ignore: [] })).toEqual([]);
  });

  it('15: a triangle with no area clashes with nothing', () => {
    const { points, triangles } = boxMesh([9000, 0, 0], [10000, 1000, 1000]);
    const line = [
      [1000, 100, 1000],
      [2000, 100, 1000],
      [1500, 100, 1000],
    ].map(mm);
    const n = points.length;
    return none(member(mesh([...points, ...line], [...triangles, [n, n + 1, n + 2]])), wall(WALL));
  });

  it('16: winding, mirroring and a missing face change nothing', async () => {
    const wallMesh = (options) => boxMesh([0, 0, 0], [3000, 200, 3000], options);
    await finds('overlap', 30, member(BAR), wall(wallMesh({ reversed: true })));
    await finds('overlap', 30, member(BAR), wall(instance([block([-3000, 0, 0], [0, 200, 3000])], { mirrored: true })));
    await finds('overlap', 30, member(BAR), wall(wallMesh({ without: ['top'] })), { approximate: true });
  });

  it('17: a pipe clears its sleeve', () =>
    none(one('IfcPipeSegment', pipe([0, 0, 0], [2000, 0, 0], 100)), member(pipe([500, 0, 0], [900, 0, 0], 120, 110))));

  it('18: a map conversion and a site placement agree', async () => {
    const position = { origin: FAR, angle: Math.PI / 6 };
    const converted = [wall(WALL), { unit: 'mm', mapConversion: position }];
    const placed = [wall(block([2950, 0, 0], [6000, 200, 3000])), { ...setting, site: position }];
    for (const pair of [
      [converted, placed],
      [placed, converted],
    ]) {
      const federation = await federationOf(
        pair.map(([draw]) => draw),
        pair.map(([, options]) => options),
      );
      expect(clashesOf(federation)).toMatchObject([{ kind: 'overlap', size: expect.closeTo(0.05, 4) }]);
    }
  });

  describe('at the edges of the definition', () => {
    const board = wall(block([0, 0, 0], [1200, 12, 2600]));
    const rod = (x, end = 300) => member(pipe([x, -300, 500], [x, end, 500], 16));

    it('an overlap of exactly the tolerance is no clash, and one just over it is', async () => {
      await none(wall(WALL), wall(block([2990, 0, 0], [6000, 200, 3000])));
      await finds('overlap', 11, wall(WALL), wall(block([2989, 0, 0], [6000, 200, 3000])));
    });

    it('through needs more than the tolerance beyond the far side', async () => {
      await none(rod(500, 12 + 9), board);
      await finds('through', 8, rod(500, 12 + 12), board);
      await finds('overlap', 100, member(block([1000, -500, 1000], [1100, 205, 1100])), wall(WALL));
      await finds('overlap', 100, wall(block([1000, -2000, 0], [1200, 200, 3000])), wall(WALL));
    });

    it('a crossing that a short move undoes is no clash', async () => {
      await none(rod(1), board);
      await finds('through', 8, rod(6), board);
      const across = (z) => member(pipe([200, 0, z], [800, 0, z], 16));
      await none(rod(500), across(508));
      await finds('through', 8, rod(500), across(502));
    });

    it('a bolt a little too large for its hole is no clash', () => {
      const plate = (writer) =>
        writer.opening(one('IfcPlate', block([0, 0, 0], [200, 10, 200]))(writer), {
          shapes: [pipe([100, -5, 100], [100, 15, 100], 18)],
        });
      return none(member(pipe([100, -40, 100], [100, 50, 100], 20)), plate);
    });

    it('a column through the corner of a slab, and a rod through a joint between boards, are through', async () => {
      await finds(
        'through',
        150,
        member(block([0, 0, 0], [300, 300, 6000])),
        wall(block([0, 0, 3000], [5000, 5000, 3130])),
      );
      await finds(
        'through',
        8,
        rod(600),
        wall(block([0, 0, 0], [600, 12, 2600]), block([600, 0, 0], [1200, 12, 2600])),
      );
    });

    it('a foil in the face of a wall skims it, and one deeper in is inside', async () => {
      await none(member(block([500, 0, 500], [900, 2, 900])), wall(WALL));
      await finds('inside', 52, member(block([500, 50, 500], [900, 52, 900])), wall(WALL));
    });

    it('a bar with both ends buried is not inside if it bridges a hole', () =>
      finds(
        'overlap',
        100,
        member(block([500, 50, 1450], [2500, 150, 1550])),
        wallWithHole(block([1000, -10, 1000], [2000, 210, 2000])),
      ));

    it('something in a cavity does not clash with what surrounds it', () => {
      const [outer, inner] = [
        boxMesh([0, 0, 0], [900, 900, 900]),
        boxMesh([100, 100, 100], [800, 800, 800], { reversed: true }),
      ];
      const shifted = inner.triangles.map((triangle) => triangle.map((index) => index + outer.points.length));
      return none(
        member(block([400, 400, 400], [500, 500, 500])),
        wall(mesh([...outer.points, ...inner.points], [...outer.triangles, ...shifted])),
      );
    });

    it('a solid whose faces are separate parts, or drawn on both sides, has an inside', async () => {
      const cube = member(block([450, 450, 450], [550, 550, 550]));
      const half = (without) => boxMesh([0, 0, 0], [1000, 1000, 1000], { without });
      await finds('inside', 500, cube, wall(half(['top', 'left', 'back']), half(['bottom', 'right', 'front'])));
      const { points, triangles } = half([]);
      await finds(
        'inside',
        500,
        cube,
        wall(mesh(points, [...triangles, ...triangles.map((triangle) => triangle.toReversed())])),
      );
    });

    it('a sheet is judged against a volume, and against another sheet by crossing', async () => {
      const level = (y) => member(sheet([500, -500, 1000], [900, -500, 1000], [900, y, 1000], [500, y, 1000]));
      await finds('overlap', 40, level(40), wall(WALL), { approximate: true });
      await none(level(0), wall(WALL));
      const upright = wall(sheet([0, 0, 0], [3000, 0, 0], [3000, 0, 3000], [0, 0, 3000]));
      await finds('through', 0, level(500), upright, { approximate: true });
      await none(level(5), upright);
    });
  });
});
