import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range, unique } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { boxOfPoints } from '../../src/core/geometry/box';
import { column, compose, IDENTITY, invert, transformPoints } from '../../src/core/geometry/matrix';
import { joinMeshes, signedVolume, surfaceArea } from '../../src/core/geometry/mesh';
import { listCorners } from '../../src/core/geometry/surface';
import { cornersOf } from '../../src/core/geometry/triangle';
import { add, lerp, normalize, pointAt } from '../../src/core/geometry/vector';
import { frameAlong } from '../../src/core/ifc/curves/axes';
import { meshPlainSolids } from '../../src/core/ifc/shapes/mesher';
import { faultOf } from '../../src/core/ifc/shapes/verify';
import { meshHolds, openShareOf } from '../../src/core/ifc/solids/inside';
import { block, combine } from '../../src/core/ifc/solids/plain';
import { IFC_VERSIONS, schemaOf } from '../../src/core/ifc/step/schema';
import { measureElement } from '../../src/core/model/measure';
import { meshAt, partsOf } from '../../src/core/model/shapes';
import { ANALYTIC_PLACES } from '../support/analytic-places';
import { ANALYTIC_SHAPES, cubeFaces } from '../support/analytic-shapes';
import { mesher, parse, rowNamed } from '../support/models';
import { stepWriter, UNITS } from '../support/step';

/** Far out, and turned about every axis. */
const [ORIGIN, Z, X] = [[690_000, 5_336_000, 12], normalize([1, 2, 9]), [1, 1, 0]];
const PLACEMENT = frameAlong(Z, X, ORIGIN);

function textOf({ draw, schema }, units?) {
  const w = stepWriter(schema, units);
  w.product('Beam', 'Subject', w.place(w.axes(ORIGIN, Z, X)), w.shape('Body', draw(w)));
  return w.text();
}

/** In the element's own frame. */
function meshOf(model, toOwn = IDENTITY) {
  const parts = partsOf(model.shapes, rowNamed(model, 'Subject')).map(({ mesh, matrix }) => {
    const { positions, indices } = meshAt(model.shapes.meshes, mesh);
    return { positions: transformPoints(compose(toOwn, matrix), positions), indices };
  });
  return { parts, whole: joinMeshes(parts) };
}

const worstMiss = (actual, expected) => Math.max(...expected.map((value, i) => Math.abs(actual[i] - value)));

async function read(draw, schema?) {
  const w = stepWriter(schema);
  draw(w);
  const model = await parse(w.text());
  const row = rowNamed(model, 'Subject');
  return {
    model,
    row,
    why: model.doubts.get(row),
    isUnchecked: model.unmeshed.includes(row),
    volume: measureElement(model.shapes, row).volume,
  };
}

const subject = (w, ...items) => w.product('Wall', 'Subject', w.place(), w.shape('Body', ...items));
const voiding = (w, host, ...shapes) =>
  w.e('RelVoidsElement', w.guid(), null, null, null, host, w.product('OpeningElement', 'Hole', w.place(), ...shapes));

describe.each(Object.entries(UNITS))('in %s', (_, units) => {
  test.each(Object.entries(ANALYTIC_SHAPES))('%s', async (_, shape) => {
    const model = await parse(textOf(shape, units));
    expect([...model.doubts.values(), ...model.warnings]).toEqual([]);
    const { parts, whole } = meshOf(model, invert(PLACEMENT));
    expect(worstMiss(boxOfPoints(whole.positions), shape.box)).toBeLessThan(0.002);
    if (shape.area) return expect(surfaceArea(whole) / shape.area).toBeCloseTo(1, 2);
    // What a skin of a millimetre over the whole surface would hold, and never more than one part in a hundred.
    const volume = parts.reduce((sum, part) => sum + Math.abs(signedVolume(part)), 0);
    expect(Math.abs(volume - shape.volume)).toBeLessThan(Math.min(0.001 * surfaceArea(whole), 0.01 * shape.volume));
    expect(openShareOf(whole)).toBeLessThan(1e-5);
    if (shape.isHollowAt) expect(meshHolds(whole, add(shape.isHollowAt, [0.001, 0.0007, 0]))).toBe(false);
  });

  test.each(Object.entries(ANALYTIC_PLACES))('%s', async (_, { draw, schema, origin, x }) => {
    const w = stepWriter(schema, units);
    w.product('Column', 'Subject', draw(w), w.shape('Body', w.block(1, 1, 1)));
    const model = await parse(w.text());
    expect([...model.doubts.values()]).toEqual([]);
    const [{ matrix }] = partsOf(model.shapes, rowNamed(model, 'Subject'));
    expect(worstMiss([...column(matrix, 3), ...column(matrix, 0)], [...origin, ...x])).toBeLessThan(0.001);
  });
});

test.each([0.01, 0.2, 3, 30, 2000])('a circle of %f m is nowhere 2 mm off', async (radius) => {
  const { model } = await read((w) => subject(w, w.extrude(w.profile('Circle', radius))));
  const { positions } = meshOf(model).whole;
  const corners = range(positions.length / 3)
    .map((i) => pointAt(positions, i))
    .filter(([, , z]) => z < 0.5);
  const ring = corners.sort((p, q) => Math.atan2(p[1], p[0]) - Math.atan2(q[1], q[0]));
  const middles = ring.map((corner, i) => lerp(corner, ring.at(i - 1), 0.5));
  expect(Math.max(...[...ring, ...middles].map(([x, y]) => Math.abs(Math.hypot(x, y) - radius)))).toBeLessThan(0.002);
});

test.each([
  ['dome', ([x, y, z]) => (z < 1e-6 ? 0 : Math.hypot(x, y, z) - 1)],
  ['face on a torus', ([x, y, z]) => (Math.min(x, y) < 1e-6 ? 0 : Math.hypot(Math.hypot(x, y) - 2, z) - 0.5)],
  ['cylinder with a seam', ([x, y, z]) => (Math.abs(z - 1) > 1 - 1e-6 ? 0 : Math.hypot(x, y) - 3)],
  ['twisted B-spline surface', ([x, y, z]) => z - x * y],
])('no facet of the %s is 2 mm off', async (name, missAt) => {
  const corners = listCorners(meshOf(await parse(textOf(ANALYTIC_SHAPES[name])), invert(PLACEMENT)).whole);
  const samples = range(corners.length / 9).flatMap((i) => {
    const [a, b, c] = cornersOf(corners, i);
    return [lerp(a, b, 0.5), lerp(b, c, 0.5), lerp(c, a, 0.5), lerp(lerp(a, b, 0.5), c, 1 / 3)];
  });
  expect(samples.reduce((worst, point) => Math.max(worst, Math.abs(missAt(point))), 0)).toBeLessThan(0.002);
});

describe('what is unsure is said', () => {
  const path = (w) => w.polyline([0, 0, 0], [0, 0, 2], [2, 0, 2]);
  const unverified = {
    CraneRailAShapeProfileDef: [(w) => w.extrude(w.profile('CraneRailAShape', 1, 1)), 'IFC2X3'],
    CraneRailFShapeProfileDef: [(w) => w.extrude(w.profile('CraneRailFShape', 1, 1)), 'IFC2X3'],
    OpenCrossProfileDef: [(w) => w.extrude(w.e('OpenCrossProfileDef', '.CURVE.', null, true, ['1.'], ['0.']))],
    SectionedSolidHorizontal: [(w) => w.e('SectionedSolidHorizontal', path(w), [], [])],
    SectionedSurface: [(w) => w.e('SectionedSurface', path(w), [], [])],
    DirectrixDerivedReferenceSweptAreaSolid: [
      (w) =>
        w.e(
          'DirectrixDerivedReferenceSweptAreaSolid',
          w.profile('Circle', 0.1),
          w.axes(),
          path(w),
          null,
          null,
          w.direction(0, 1, 0),
        ),
    ],
    RectangularTrimmedSurface: [
      (w) => w.e('RectangularTrimmedSurface', w.e('Plane', w.axes()), '0.', '0.', '1.', '1.', true, true),
    ],
    CurveBoundedSurface: [(w) => w.e('CurveBoundedSurface', w.e('Plane', w.axes()), [], false)],
    Pcurve: [(w) => w.e('SweptDiskSolid', w.e('Pcurve', w.e('Plane', w.axes()), w.polyline([0, 0], [1, 0])), '0.1')],
    OffsetCurveByDistances: [(w) => w.e('SweptDiskSolid', w.e('OffsetCurveByDistances', path(w), []), '0.1')],
    PointOnCurve: [(w) => w.e('Block', w.e('Axis2Placement3D', w.e('PointOnCurve', path(w), '1.')), '1.', '1.', '1.')],
    PointOnSurface: [
      (w) =>
        w.e(
          'Block',
          w.e('Axis2Placement3D', w.e('PointOnSurface', w.e('Plane', w.axes()), '1.', '1.')),
          '1.',
          '1.',
          '1.',
        ),
    ],
    ...Object.fromEntries(
      ['SineSpiral', 'CosineSpiral'].map((name) => [
        name,
        [
          (w) =>
            w.e(
              'SweptDiskSolid',
              w.e('CompositeCurve', [
                w.e('CurveSegment', '.CONTINUOUS.', w.axes2(), '0.', '9.', w.e(name, w.axes2(), '50.')),
              ]),
              '0.1',
            ),
        ],
      ]),
    ),
    SegmentedReferenceCurve: [(w) => w.e('SweptDiskSolid', w.e('SegmentedReferenceCurve', [], false, path(w)), '0.1')],
  };

  test.each(Object.entries(unverified))('Ifc%s beside a good part', async (name, [draw, schema = 'IFC4X3_ADD2']) => {
    const { why, isUnchecked } = await read((w) => subject(w, w.block(1, 1, 1), draw(w)), schema);
    expect(why).toContain(`Ifc${name} #`);
    expect(isUnchecked).toBe(false);
  });

  test('a kind that is not verified keeps the shape that web-ifc gives it', async () => {
    const { why, volume } = await read((w) => {
      const axis = w.polyline([0, 0, 0], [4, 0, 0]);
      const at = (metres) =>
        w.e(
          'Axis2PlacementLinear',
          w.e('PointByDistanceExpression', `IFCLENGTHMEASURE(${metres}.)`, null, null, null, axis),
          null,
          null,
        );
      const section = w.e('RectangleProfileDef', '.AREA.', null, w.axes2(), '0.5', '0.2');
      subject(w, w.e('SectionedSolidHorizontal', axis, [section, section], [at(0), at(4)]));
    }, 'IFC4X3_ADD2');
    expect(why).toMatch(/^A part may be wrong/);
    expect(volume).toBeCloseTo(0.4);
  });

  test.each([
    [/#999 is not in the file/, (w) => subject(w, w.block(1, 1, 1), '#999')],
    [
      /should be closed, but has faces missing/,
      (w) => subject(w, w.e('FacetedBrep', w.e('ClosedShell', cubeFaces(w).slice(1)))),
    ],
    [/crosses itself/, (w) => subject(w, w.extrude(w.within(w.polyline([0, 0], [3, 1], [3, 0], [0, 2], [0, 0]))))],
    [/how much of its path/, (w) => subject(w, w.e('SweptDiskSolid', path(w), '0.1', null, '0.', '1.'))],
    [
      /Its opening.*lacks its SweptArea/,
      (w) => voiding(w, subject(w, w.block(1, 1, 1)), w.shape('Body', w.extrude(null))),
    ],
    [
      /bounding box was taken/,
      (w) =>
        w.product('Wall', 'Subject', w.place(), w.shape('Box', w.e('BoundingBox', w.point(0, 0, 0), '1.', '1.', '1.'))),
    ],
  ])('doubtful: %s', async (reason, draw) => {
    expect(await read(draw)).toMatchObject({ why: expect.stringMatching(reason), isUnchecked: false });
  });

  test.each([
    [
      /has no number for its Depth/,
      (w) => subject(w, w.e('ExtrudedAreaSolid', w.profile('Circle', 1), null, w.direction(0, 0, 1), '1.#INF')),
    ],
    [/has no size/, (w) => subject(w, w.extrude(w.profile('Circle', 1), 0))],
    [/lacks its ObjectPlacement/, (w) => w.product('Wall', 'Subject', '#999', w.shape('Body', w.block(1, 1, 1)))],
    [
      /is defined by itself/,
      (w) => w.product('Wall', 'Subject', w.e('LocalPlacement', '#1', null), w.shape('Body', w.block(1, 1, 1))),
    ],
    [/beyond any on Earth/, (w) => subject(w, w.block(1, 1, 1, [1e12, 0, 0]))],
  ])('unchecked: %s', async (reason, draw) => {
    expect(await read(draw)).toMatchObject({ why: expect.stringMatching(reason), isUnchecked: true });
  });

  test.each([
    [
      'a wall that its opening removes',
      (w) => voiding(w, subject(w, w.block(1, 1, 1)), w.shape('Body', w.block(3, 3, 3, [-1, -1, -1]))),
    ],
    ['a proxy of curves alone', (w) => subject(w, w.e('GeometricCurveSet', [path(w)]), path(w))],
  ])('%s is neither', async (_, draw) => {
    expect(await read(draw)).toMatchObject({ why: undefined, isUnchecked: false, volume: 0 });
  });

  test.each([
    ['an oblong column is', 0.6, /stands on a grid/],
    ['a square one is not', 0.3, /^$/],
  ])('on a grid whose first axis is not along x, %s doubtful', async (_, width, reason) => {
    const { why = '' } = await read((w) => {
      const axes = [w.polyline([0, -1], [0, 1]), w.polyline([-1, 0], [1, 0])].map((curve) =>
        w.e('GridAxis', null, curve, true),
      );
      const placement = w.e('GridPlacement', w.e('VirtualGridIntersection', axes, ['0.', '0.']), null);
      w.product('Column', 'Subject', placement, w.shape('Body', w.extrude(w.profile('Rectangle', width, 0.3))));
    });
    expect(why).toMatch(reason);
  });

  test('a cut that the mesher left out, or that tore the mesh, is noticed', () => {
    const whole = block([0, 0, 0, 4, 0.2, 3]);
    const { solid } = combine('DIFFERENCE', whole, [block([1, -1, 1, 1.1, 1, 1.1])]);
    const [uncut, cut] = meshPlainSolids(mesher, [whole.solid, solid], 1);
    expect(faultOf(solid, cut)).toBe(0);
    for (const wrong of [
      uncut,
      { ...cut, indices: cut.indices.slice(cut.indices.length / 2) },
      { positions: [], indices: [] },
    ])
      expect(faultOf(solid, wrong)).toBeGreaterThan(0);
  });
});

test('a wrong number or reference in a shape costs that element at most', async () => {
  const random = seededRandom(14);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const shapes = Object.values(ANALYTIC_SHAPES);
  for (let round = 0; round < 600 * Number(process.env.PLENUM_FUZZ ?? 1); round++) {
    const text = textOf(pick(shapes));
    const { index, 0: token } = pick([...text.matchAll(/(?<=[(,])(#\d+|-?\d[\d.]*|\$|\.[TF]\.)(?=[,)])/g)]);
    const wrong = pick(['0.', '-1.', '1.E-12', '1.E9', '$', '()', "'x'", '#999', `#${1 + Math.floor(30 * random())}`]);
    const changed = text.slice(0, index) + wrong + text.slice(index + token.length);
    const { shapes: read } = await parse(changed).catch((error) => expect.fail(`${error.message}\n${changed}`));
    expect([...read.meshes.positions, ...read.partMatrix].every(Number.isFinite), changed).toBe(true);
  }
});

test('a clearance is kept apart from the body', async () => {
  const { model, row, volume } = await read((w) =>
    w.product('Wall', 'Subject', w.place(), w.shape('Clearance', w.block(2, 2, 2)), w.shape('Body', w.block(1, 1, 1))),
  );
  expect([volume, measureElement(model.clearances, row).volume]).toEqual([1, 8].map((size) => expect.closeTo(size)));
});

test("an assembly's opening cuts its parts", async () => {
  const { volume } = await read((w) => {
    const whole = w.product('Wall', 'Whole', w.place());
    w.e('RelAggregates', w.guid(), null, null, null, whole, [subject(w, w.block(2, 2, 2))]);
    voiding(w, whole, w.shape('Body', w.block(1, 1, 2)));
  });
  expect(volume).toBeCloseTo(6);
});

describe('the table in docs/shapes.md', () => {
  const rows = readFileSync('docs/shapes.md', 'utf8')
    .split('\n')
    .filter((line) => /^\| (Tested|Doubtful|No body)/.test(line));
  const namesIn = (kind) =>
    rows
      .filter((row) => row.startsWith(`| ${kind}`))
      .flatMap((row) => row.split('|')[2].match(/\w+/g))
      .map((name) => `Ifc${name}`);

  test('has every geometry and placement entity of every version', () => {
    const [listed, general] = [['Tested', 'Doubtful', 'No body'].flatMap(namesIn), namesIn('No body')];
    const classes = IFC_VERSIONS.flatMap((version) => [...schemaOf(version).classes.values()]);
    const isParent = new Set(classes.flatMap(({ ancestors }) => ancestors.map(({ name }) => name)));
    const lacking = classes
      .filter((one) => ['IfcRepresentationItem', 'IfcProfileDef', 'IfcObjectPlacement'].some((root) => one.isA(root)))
      .filter((one) => !listed.includes(one.name) && !isParent.has(one.name) && !general.some((name) => one.isA(name)));
    expect(unique(lacking.map(({ name }) => name))).toEqual([]);
  });

  test('calls tested only what a shape or a place above is made of', () => {
    const texts = [...Object.values(ANALYTIC_SHAPES), ...Object.values(ANALYTIC_PLACES)]
      .map((one) => textOf(one))
      .join();
    expect(namesIn('Tested').filter((name) => !texts.includes(`=${name.toUpperCase()}(`))).toEqual([]);
  });
});
