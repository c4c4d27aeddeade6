import { describe, expect, test } from 'vitest';
import { federateModels } from '../../src/core/model/federation/federation';
import { gridAt, gridAxesOf } from '../../src/core/building/places/grids';
import { placeOf } from '../../src/core/building/places/place';
import { near } from '../support/expect';
import { federationOf, ifcText, parse, withLines } from '../support/models';

// prettier-ignore
const straight = (writer) => {
  writer.storey('Level 2', 0);
  writer.grid(
    [0, 6].map((x, i) => ({ tag: `${i + 1}`, points: [[x, -1], [x, 9]] })),
    [0, 8].map((y, i) => ({ tag: 'AB'[i], points: [[-1, y], [7, y]] })),
  );
};

test.each(['m', 'mm', 'ft'])('a point is told by the nearest crossing, on a turned site in %s', async (unit) => {
  const federation = await federationOf([straight], { unit, site: { origin: [100, 200, 0], angle: Math.PI / 2 } });
  expect(gridAxesOf(federation)[1].points).toEqual([near([101, 206]), near([91, 206])]);
  expect(gridAt(federation, [100, 201, 0])).toBe('A-1');
  expect(placeOf(federation, [93, 205, 1])).toBe('Level 2, grid B-2');
});

test('a grid that every model repeats counts once', async () => {
  expect(gridAxesOf(await federationOf([straight, straight]))).toHaveLength(4);
});

test('with no grid and no storey there is no place', async () => {
  expect(placeOf(await federationOf([() => {}]), [0, 0, 0])).toBe('');
});

describe('curved axes', () => {
  /** A circle of radius 10 about (0, 0), with points at 0, 90 and 180 degrees. */
  const PARTS = `#9001=IFCCARTESIANPOINT((0.,0.));
    #9002=IFCAXIS2PLACEMENT2D(#9001,$);
    #9003=IFCCIRCLE(#9002,10.);
    #9004=IFCCARTESIANPOINT((10.,0.));
    #9005=IFCCARTESIANPOINT((0.,10.));
    #9006=IFCCARTESIANPOINT((-10.,0.));
    #9007=IFCCARTESIANPOINTLIST2D(((10.,0.),(0.,10.),(-10.,0.),(-10.,-5.)));
    #9008=IFCTRIMMEDCURVE(#9003,(#9006),(#9005),.F.,.CARTESIAN.);
    #9009=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#9008);
    #9010=IFCDIRECTION((0.,1.));
    #9011=IFCVECTOR(#9010,2.);
    #9012=IFCLINE(#9004,#9011);`;
  const angle = (value) => `(IFCPARAMETERVALUE(${value.toFixed(9)}))`;

  /** The curve becomes axis A, in a grid with the straight axes 1 and 2 at x = 0 and 6. */
  async function modelWith(curve, change = (text) => text) {
    const draw = (writer) =>
      writer.grid(
        [0, 6].map((x, i) => ({ tag: `${i + 1}`, points: [0, 20].map((y) => [x, y]) })),
        [{ tag: 'A', points: [0, 1].map((x) => [x, 0]) }],
      );
    const text = ifcText(draw).replace(/(IFCGRIDAXIS\('A',)#\d+/, '$1#9000');
    return parse(change(withLines(text, `#9000=${curve};\n${PARTS}`)));
  }
  const pointsOf = (model) => model.gridAxes.find(({ tag }) => tag === 'A').points;

  // prettier-ignore
  test.each([
    ['trimmed by points', 'IFCTRIMMEDCURVE(#9003,(#9004),(#9006),.T.,.CARTESIAN.)', [10, 0], [0, 10], [-10, 0]],
    ['trimmed clockwise', 'IFCTRIMMEDCURVE(#9003,(#9004),(#9006),.F.,.CARTESIAN.)', [10, 0], [0, -10], [-10, 0]],
    ['trimmed by angles', `IFCTRIMMEDCURVE(#9003,${angle(1.5 * Math.PI)},${angle(Math.PI / 2)},.T.,.PARAMETER.)`, [0, -10], [10, 0], [0, 10]],
    ['trimmed by both', 'IFCTRIMMEDCURVE(#9003,(IFCPARAMETERVALUE(0.),#9004),(#9006,IFCPARAMETERVALUE(3.14159265)),.T.,.PARAMETER.)', [10, 0], [0, 10], [-10, 0]],
    ['an indexed arc', 'IFCINDEXEDPOLYCURVE(#9007,(IFCARCINDEX((1,2,3))),.F.)', [10, 0], [0, 10], [-10, 0]],
    ['an indexed arc, clockwise', 'IFCINDEXEDPOLYCURVE(#9007,(IFCARCINDEX((3,2,1))),.F.)', [-10, 0], [0, 10], [10, 0]],
    ['a reversed segment', 'IFCCOMPOSITECURVE((#9009),.F.)', [0, 10], [-7.07, 7.07], [-10, 0]],
    ['a whole circle', 'IFCCIRCLE(#9002,10.)', [10, 0], [-10, 0], [10, 0]],
  ])('%s', async (_, curve, first, middle, last) => {
    const points = pointsOf(await modelWith(curve));
    expect([points[0], points.at(-1)]).toEqual([near(first), near(last)]);
    expect(points[points.length >> 1]).toEqual(near(middle, 0));
    expect(points.map(([x, y]) => Math.hypot(x, y))).toEqual(near(points.map(() => 10)));
  });

  test('angles are in degrees where the project says so', async () => {
    const inDegrees = (text) =>
      withLines(
        text.replace(
          /IFCSIUNIT\(\*,\.PLANEANGLEUNIT\..*/,
          "IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#9100);",
        ),
        `#9100=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199),#9101);
        #9101=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);`,
      );
    const model = await modelWith(`IFCTRIMMEDCURVE(#9003,${angle(0)},${angle(90)},.T.,.PARAMETER.)`, inDegrees);
    expect(pointsOf(model).at(-1)).toEqual(near([0, 10]));
  });

  test('an arc goes on into a line, and crosses the straight axes', async () => {
    const model = await modelWith('IFCINDEXEDPOLYCURVE(#9007,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4))),.F.)');
    const federation = federateModels([model]);
    expect(pointsOf(model).at(-1)).toEqual([-10, -5]);
    expect([gridAt(federation, [1, 9, 0]), gridAt(federation, [6, 7, 0])]).toEqual(['A-1', 'A-2']);
  });

  test('a trimmed line follows its vector', async () => {
    const model = await modelWith(`IFCTRIMMEDCURVE(#9012,${angle(-1)},${angle(3)},.T.,.PARAMETER.)`);
    expect(pointsOf(model)).toEqual([near([10, -2]), near([10, 6])]);
  });

  test('a curve that is not known is told of', async () => {
    const model = await modelWith('IFCPCURVE(#9003,#9003)');
    expect(model.gridAxes.map(({ tag }) => tag)).toEqual(['1', '2']);
    expect(model.warnings).toEqual(['The curves of 1 grid axis could not be read.']);
  });
});
