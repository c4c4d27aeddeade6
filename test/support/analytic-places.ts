/** Placements whose origin and x axis are known from a formula. Each draws one object placement. */

const { cos, sin, PI, SQRT1_2 } = Math;

function onGrid(w, first, offsets, toward?) {
  const axis = (tag, curve) => w.e('GridAxis', `'${tag}'`, curve, true);
  const [a, one, two] = [
    axis('A', first),
    axis('1', w.polyline([6, 0], [6, 20])),
    axis('2', w.polyline([0, 20], [0, 0])),
  ];
  w.e('Grid', w.guid(), null, null, null, null, w.place(w.axes([100, 0, 3])), null, [a], [one, two]);
  const crossing = (other, ...by) => w.e('VirtualGridIntersection', [a, other], by.map(w.m));
  return w.e(
    'GridPlacement',
    crossing(one, ...offsets),
    toward === 'axis 2' ? crossing(two, 0, 0) : toward && w.direction(...toward),
  );
}

const measure = (w, metres) => `IFCLENGTHMEASURE(${w.m(metres)})`;

function alongCurve(w, curve, distance, lateral = 0, vertical = 0) {
  const place = w.e('PointByDistanceExpression', measure(w, distance), w.m(lateral), w.m(vertical), null, curve);
  return w.e('LinearPlacement', null, w.e('Axis2PlacementLinear', place, null, null), null);
}

const segment = (w, parent, size, position = w.axes2()) =>
  w.e('CurveSegment', '.CONTINUOUS.', position, measure(w, 0), measure(w, size), parent);
const straight = (w, size, position?) =>
  segment(w, w.e('Line', w.point(5, 5), w.e('Vector', w.direction(0, 1), w.m(1))), size, position);
const alignment = (w, ...segments) => w.e('CompositeCurve', segments, false);

/** With only a constant term, each is a circle of 100 m. */
const spiralAsCircle = (name, higherTerms) => ({
  draw: (w) =>
    alongCurve(w, alignment(w, segment(w, w.e(name, w.axes2(), ...Array(higherTerms).fill(null), w.m(100)), 60)), 50),
  origin: [100 * sin(0.5), 100 - 100 * cos(0.5), 0],
  x: [cos(0.5), sin(0.5), 0],
});

// prettier-ignore
const GRIDS = {
  'grid crossing with offsets': { draw: (w) => onGrid(w, w.polyline([0, 4], [5, 4]), [0.5, 0.25, 1]), origin: [105.75, 4.5, 4], x: [1, 0, 0] },
  'grid crossing with a direction': { draw: (w) => onGrid(w, w.polyline([0, 4], [9, 4]), [0, 0], [1, 1]), origin: [106, 4, 3], x: [SQRT1_2, SQRT1_2, 0] },
  'radial grid, toward another crossing': { draw: (w) => onGrid(w, w.arc(w.axes2(), 10, 0, 120), [0, 0], 'axis 2'), origin: [106, 8, 3], x: [-6 / 40 ** 0.5, 2 / 40 ** 0.5, 0] },
};

// prettier-ignore
const ALIGNMENTS = {
  'along a polyline': { draw: (w) => alongCurve(w, w.polyline([0, 0, 0], [10, 0, 0], [10, 10, 0]), 14, 1, 2), origin: [9, 4, 2], x: [0, 1, 0] },
  'along a right-hand bend': { draw: (w) => alongCurve(w, alignment(w, straight(w, 10), segment(w, w.e('Circle', w.axes2(), w.m(100)), -200, w.axes2([10, 0]))), 10 + 50 * PI), origin: [110, -100, 0], x: [0, -1, 0] },
  // The Fresnel series at s = A = 100.
  'along a clothoid': { draw: (w) => alongCurve(w, alignment(w, segment(w, w.e('Clothoid', w.axes2(), w.m(100)), 120)), 100), origin: [97.52877, 16.37141, 0], x: [cos(0.5), sin(0.5), 0] },
  'along a second order spiral': spiralAsCircle('SecondOrderPolynomialSpiral', 2),
  'along a third order spiral': spiralAsCircle('ThirdOrderPolynomialSpiral', 3),
  'along a seventh order spiral': spiralAsCircle('SeventhOrderPolynomialSpiral', 7),
  'over a parabolic sag': {
    draw(w) {
      const parabola = w.e('PolynomialCurve', w.axes2(), ['0.', '1.'], ['0.', '0.', 0.001 / Number(w.m(1))], null);
      return alongCurve(w, w.e('GradientCurve', [segment(w, parabola, 100, w.axes2([0, 7]))], false, alignment(w, straight(w, 90, w.axes2([0, 0], [0, 1]))), null), 50);
    },
    origin: [0, 50, 9.5],
    x: [0, 1 / 1.01 ** 0.5, 0.1 / 1.01 ** 0.5],
  },
};

export const ANALYTIC_PLACES = {
  ...GRIDS,
  ...Object.fromEntries(Object.entries(ALIGNMENTS).map(([name, place]) => [name, { ...place, schema: 'IFC4X3_ADD2' }])),
};
