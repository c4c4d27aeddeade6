/** Shapes whose volume or area, and whose box, are known from a formula. Each draws one representation item. */

const { PI, SQRT1_2, SQRT2 } = Math;
/** What a fillet of radius 1 adds to a square corner. */
const FILLET = 1 - PI / 4;

const flat = (draw, area, [x0, y0, x1, y1], schema?) => ({
  draw: (w) => w.extrude(draw(w)),
  volume: area,
  box: [x0, y0, 0, x1, y1, 1],
  schema,
});
const centred = (draw, area, width, depth, schema?) =>
  flat(draw, area, [-width / 2, -depth / 2, width / 2, depth / 2], schema);
const outlined = (draw, ...rest) => flat((w) => w.within(draw(w)), ...rest);

// prettier-ignore
const PROFILES = {
  'rectangle, turned': flat((w) => w.e('RectangleProfileDef', '.AREA.', null, w.axes2([1, 0], [0, 1]), w.m(2), w.m(1)), 2, [0.5, -1, 1.5, 1]),
  'rounded rectangle': centred((w) => w.profile('RoundedRectangle', 2, 1, 0.5), 2 - FILLET, 2, 1),
  'hollow rectangle': centred((w) => w.profile('RectangleHollow', 2, 1, 0.1, 0.2, 0.3), 0.56 - 0.2 * FILLET, 2, 1),
  'circle of 40 m': centred((w) => w.profile('Circle', 40), 1600 * PI, 80, 80),
  'hollow circle': centred((w) => w.profile('CircleHollow', 1, 0.2), 0.36 * PI, 2, 2),
  ellipse: centred((w) => w.profile('Ellipse', 3, 1), 3 * PI, 6, 2),
  I: centred((w) => w.profile('IShape', 1, 2, 0.1, 0.2, 0.3, 0.1), 0.56 + 0.32 * FILLET, 1, 2),
  'I with sloped flanges': centred((w) => w.profile('IShape', 1, 2, 0.2, 0.2, null, null, w.angle(10)), 0.72 - 0.08 * Math.tan(PI / 18), 1, 2),
  'asymmetric I': centred((w) => w.profile('AsymmetricIShape', 1, 2, 0.1, 0.2, null, 0.5, 0.3), 0.5, 1, 2),
  'asymmetric I of IFC2X3': centred((w) => w.profile('AsymmetricIShape', 1, 2, 0.1, 0.2, null, 0.5, 0.3), 0.5, 1, 2, 'IFC2X3'),
  T: centred((w) => w.profile('TShape', 2, 1, 0.1, 0.2, 0.3), 0.38 + 0.18 * FILLET, 1, 2),
  U: centred((w) => w.profile('UShape', 2, 1, 0.1, 0.2, 0.3, 0.1), 0.56 + 0.16 * FILLET, 1, 2),
  C: centred((w) => w.profile('CShape', 2, 1, 0.1, 0.4, 0.1), 0.44 - 0.12 * FILLET, 1, 2),
  Z: centred((w) => w.profile('ZShape', 2, 1, 0.1, 0.2, 0.3), 0.56 + 0.18 * FILLET, 1.9, 2),
  L: centred((w) => w.profile('LShape', 2, 1, 0.2, 0.3, 0.1), 0.56 + 0.07 * FILLET, 1, 2),
  trapezium: centred((w) => w.profile('Trapezium', 2, 1, 1, 0.5), 1.5, 2, 1),
  'with a void': centred((w) => w.e('ArbitraryProfileDefWithVoids', '.AREA.', null, w.e('Circle', w.axes2(), w.m(2)), [w.e('Ellipse', w.axes2(), w.m(1), w.m(0.5))]), 3.5 * PI, 4, 4),
  'centre line': flat((w) => w.e('CenterLineProfileDef', '.AREA.', null, w.arc(w.axes2(), 30, 0, 90), w.m(0.4)), 6 * PI, [0, 0, 30.2, 30.2]),
  composite: centred((w) => w.e('CompositeProfileDef', '.AREA.', null, [w.profile('CircleHollow', 2, 0.5), w.profile('Rectangle', 1, 1)]), 1.75 * PI + 1, 4, 4),
  'derived, stretched': flat((w) => w.e('DerivedProfileDef', '.AREA.', null, w.profile('Circle', 0.1), w.e('CartesianTransformationOperator2DnonUniform', null, null, w.point(1, 0), '20.', '10.')), 2 * PI, [-1, -1, 3, 1]),
  'derived, turned': centred((w) => w.e('DerivedProfileDef', '.AREA.', null, w.profile('Rectangle', 2, 1), w.e('CartesianTransformationOperator2D', w.direction(0, 1), null, w.point(0, 0), null)), 2, 1, 2),
  mirrored: flat((w) => w.e('MirroredProfileDef', '.AREA.', null, w.within(w.polyline([1, 0], [3, 0], [1, 1], [1, 0])), '*'), 1, [-3, 0, -1, 1]),
};

const pointList = (w, ...points) =>
  w.e(
    `CartesianPointList${points[0].length}D`,
    points.map((at) => at.map(w.m)),
  );
const controls = (w, ...points) => points.map((at) => w.point(...at));
const quarterCircle = (w) => controls(w, [2, 0], [2, 2], [0, 2]);
const closeQuarter = (w, curve, className?) => w.composite([curve, w.polyline([0, 2], [0, 0], [2, 0])], className);
const SPLINE = ['.UNSPECIFIED.', false, false];

// prettier-ignore
const CURVES = {
  'arc of 100 m': outlined((w) => w.composite([w.arc(w.axes2(), 100, 0, 90), w.polyline([0, 100], [0, 0], [100, 0])]), 2500 * PI, [0, 0, 100, 100]),
  'arc clockwise, by a point and a parameter': outlined((w) => w.composite([w.e('TrimmedCurve', w.e('Circle', w.axes2(), w.m(2)), [w.point(2, 0)], w.parameter(w.angle(90)), false, '.UNSPECIFIED.'), w.polyline([0, 2], [0, 0], [2, 0])]), 3 * PI, [-2, -2, 2, 2]),
  'trimmed line': outlined((w) => w.composite([w.e('TrimmedCurve', w.e('Line', w.point(0, 0), w.e('Vector', w.direction(1, 0), w.m(0.5))), w.parameter('0.'), w.parameter('4.'), true, '.PARAMETER.'), w.polyline([2, 0], [0, 1], [0, 0])]), 1, [0, 0, 2, 1]),
  'segment the wrong way round': outlined((w) => w.composite([w.polyline([0, 0], [2, 0]), w.polyline([0, 1], [2, 1], [2, 0]), w.polyline([0, 1], [0, 0])]), 2, [0, 0, 2, 1]),
  'indexed arc': outlined((w) => w.e('IndexedPolyCurve', pointList(w, [2, 0], [-2, 0], [0, -2], [0, 0]), ['IFCARCINDEX((1,2,3))', 'IFCLINEINDEX((3,4,1))'], false), 3 * PI, [-2, -2, 2, 2]),
  'B-spline': outlined((w) => closeQuarter(w, w.e('BSplineCurveWithKnots', 2, quarterCircle(w), ...SPLINE, [3, 3], ['0.', '1.'], '.UNSPECIFIED.')), 10 / 3, [0, 0, 2, 2]),
  'rational B-spline': outlined((w) => closeQuarter(w, w.e('RationalBSplineCurveWithKnots', 2, quarterCircle(w), ...SPLINE, [3, 3], ['0.', '1.'], '.UNSPECIFIED.', ['1.', SQRT1_2, '1.'])), PI, [0, 0, 2, 2]),
  Bézier: outlined((w) => closeQuarter(w, w.e('BezierCurve', 2, quarterCircle(w), ...SPLINE), '2DCompositeCurve'), 10 / 3, [0, 0, 2, 2], 'IFC2X3'),
  'rational Bézier': outlined((w) => closeQuarter(w, w.e('RationalBezierCurve', 2, quarterCircle(w), ...SPLINE, ['1.', SQRT1_2, '1.'])), PI, [0, 0, 2, 2], 'IFC2X3'),
  'offset in a plane': outlined((w) => w.e('OffsetCurve2D', w.e('Circle', w.axes2(), w.m(3)), w.m(1), false), 4 * PI, [-2, -2, 2, 2]),
  'offset in space': outlined((w) => w.e('OffsetCurve3D', w.e('Circle', w.axes(), w.m(3)), w.m(1), false, w.direction(0, 0, 1)), 4 * PI, [-2, -2, 2, 2]),
  reparametrised: outlined((w) => w.e('CompositeCurve', [w.e('ReparametrisedCompositeCurveSegment', '.CONTINUOUS.', true, w.polyline([0, 0], [2, 0], [0, 1], [0, 0]), '7.')], false), 1, [0, 0, 2, 1]),
};

const disk = (w, path, ...ends) => w.e('SweptDiskSolid', path, w.m(0.2), null, ...ends);
const TUBE = 0.04 * PI;
const bend = (w) => w.arc(w.axes(), 2, 0, 90);
const BEND = { volume: TUBE * PI, box: [0, 0, -0.2, 2.2, 2.2, 0.2] };
const bentBar = (w) => w.composite([w.polyline([2, -1, 0], [2, 0, 0]), bend(w)]);
const BAR = { volume: TUBE * (1 + PI), box: [0, -1, -0.2, 2.2, 2.2, 0.2] };
const offAxis = (w, width) => w.e('RectangleProfileDef', '.AREA.', null, w.axes2([3, 0]), w.m(width), w.m(1));
const yAxis = (w) => w.e('Axis1Placement', w.point(0, 0, 0), w.direction(0, 1, 0));
const open = (w, curve) => w.e('ArbitraryOpenProfileDef', '.CURVE.', null, curve);

// prettier-ignore
const SWEEPS = {
  'slanted extrusion': { draw: (w) => w.e('ExtrudedAreaSolid', w.profile('Rectangle', 2, 2), null, w.direction(1, 0, -1), w.m(SQRT2)), volume: 4, box: [-1, -1, -1, 2, 1, 0] },
  'tapered extrusion': { draw: (w) => w.e('ExtrudedAreaSolidTapered', w.profile('Circle', 2), null, w.direction(0, 0, 1), w.m(3), w.profile('Circle', 1)), volume: 7 * PI, box: [-2, -2, 0, 2, 2, 3] },
  'quarter revolution': { draw: (w) => w.e('RevolvedAreaSolid', offAxis(w, 1), null, yAxis(w), w.angle(90)), volume: 1.5 * PI, box: [0, -0.5, -3.5, 3.5, 0.5, 0] },
  'whole revolution': { draw: (w) => w.e('RevolvedAreaSolid', offAxis(w, 1), null, yAxis(w), w.angle(360)), volume: 6 * PI, box: [-3.5, -0.5, -3.5, 3.5, 0.5, 3.5] },
  'tapered revolution': { draw: (w) => w.e('RevolvedAreaSolidTapered', offAxis(w, 1), null, yAxis(w), w.angle(90), offAxis(w, 0.999)), volume: 1.5 * PI * 0.9995, box: [0, -0.5, -3.5, 3.5, 0.5, 0] },
  'hollow disk with a mitre': { draw: (w) => w.e('SweptDiskSolid', w.polyline([0, 0, 0], [0, 0, 2], [2, 0, 2]), w.m(0.2), w.m(0.1)), volume: 0.12 * PI, box: [-0.2, -0.2, 0, 2, 0.2, 2.2] },
  'disk with fillets': { draw: (w) => w.e('SweptDiskSolidPolygonal', w.polyline([0, 0, 0], [0, 0, 2], [2, 0, 2]), w.m(0.2), null, null, null, w.m(1)), volume: TUBE * (2 + PI / 2), box: [-0.2, -0.2, 0, 2, 0.2, 2.2] },
  'disk on part of a circle': { draw: (w) => disk(w, w.e('Circle', w.axes(), w.m(2)), '0.', w.angle(90)), ...BEND },
  'disk on part of a polyline': { draw: (w) => disk(w, w.polyline([0, 0, 0], [0, 0, 2], [2, 0, 2]), '0.5', '1.'), volume: TUBE, box: [-0.2, -0.2, 1, 0.2, 0.2, 2] },
  "disk, whole by the standard's parameter": { draw: (w) => disk(w, bentBar(w), '0.', 1 + Number(w.angle(90))), ...BAR },
  'disk, whole by length': { draw: (w) => disk(w, bentBar(w), '0.', w.m(1 + PI)), ...BAR },
  'disk, whole by segments': { draw: (w) => disk(w, bentBar(w), '0.', '2.'), ...BAR },
  ...Object.fromEntries(['SurfaceCurve', 'IntersectionCurve', 'SeamCurve'].map((name) => [`disk on an Ifc${name}`, { draw: (w) => disk(w, w.e(name, bend(w), [], '.CURVE3D.')), ...BEND }])),
  'pipe elbow on an extruded surface': { draw: (w) => w.e('SurfaceCurveSweptAreaSolid', w.profile('Circle', 0.2), w.axes(), bend(w), '0.', '1.', w.e('SurfaceOfLinearExtrusion', open(w, w.arc(w.axes2(), 2, 0, 90)), w.axes(), w.direction(0, 0, 1), w.m(1))), ...BEND },
  'duct elbow on a plane': { draw: (w) => w.e('SurfaceCurveSweptAreaSolid', w.profile('Rectangle', 0.2, 0.6), w.axes(), bend(w), '0.', w.angle(90), w.e('Plane', w.axes())), volume: 0.12 * PI, box: [0, 0, -0.1, 2.3, 2.3, 0.1] },
  'fixed reference': { draw: (w) => w.e('FixedReferenceSweptAreaSolid', w.profile('Rectangle', 0.2, 0.6), w.axes(), bend(w), null, null, w.direction(0, 0, 1)), volume: 0.12 * PI, box: [0, 0, -0.1, 2.3, 2.3, 0.1] },
  'sectioned spine': { draw: (w) => w.e('SectionedSpine', w.composite([w.polyline([0, 0, 0], [0, 0, 3])]), [w.profile('Rectangle', 2, 2), w.profile('Rectangle', 1, 1)], [w.axes(), w.axes([0, 0, 3])]), volume: 7, box: [-1, -1, 0, 1, 1, 3] },
};

const CUBE = [0, 0, 0, 2, 2, 2];
const cut = (w, tool, className = 'BooleanClippingResult') => w.e(className, '.DIFFERENCE.', w.block(2, 2, 2), tool);
const slope = (w) => w.e('Plane', w.axes([0, 0, 1], [-1, 0, 2]));
const mapped = (w, item, operator, origin = w.axes()) =>
  w.e('MappedItem', w.e('RepresentationMap', origin, w.shape('Body', item)), operator);

// prettier-ignore
const SOLIDS = {
  cylinder: { draw: (w) => w.e('RightCircularCylinder', w.axes(), w.m(2), w.m(5)), volume: 50 * PI, box: [-5, -5, 0, 5, 5, 2] },
  cone: { draw: (w) => w.e('RightCircularCone', w.axes(), w.m(3), w.m(1)), volume: PI, box: [-1, -1, 0, 1, 1, 3] },
  pyramid: { draw: (w) => w.e('RectangularPyramid', w.axes(), w.m(2), w.m(1), w.m(3)), volume: 2, box: [0, 0, 0, 2, 1, 3] },
  sphere: { draw: (w) => w.e('CsgSolid', w.e('Sphere', w.axes(), w.m(2))), volume: (32 * PI) / 3, box: [-2, -2, -2, 2, 2, 2] },
  'bounding box': { draw: (w) => w.e('BoundingBox', w.point(0, 0, 0), w.m(2), w.m(2), w.m(2)), volume: 8, box: CUBE },
  'half space': { draw: (w) => cut(w, w.e('HalfSpaceSolid', slope(w), false)), volume: 6, box: CUBE },
  'boxed half space, the other side': { draw: (w) => cut(w, w.e('BoxedHalfSpace', slope(w), true, w.e('BoundingBox', w.point(0, 0, 0), w.m(1), w.m(1), w.m(1)))), volume: 2, box: [0, 0, 1, 2, 2, 2] },
  'polygonal half space': { draw: (w) => cut(w, w.e('PolygonalBoundedHalfSpace', slope(w), false, w.axes([0, 0, 500]), w.polyline([0, 0], [2, 0], [2, 1], [0, 1], [0, 0]))), volume: 7, box: CUBE },
  'small hole': { draw: (w) => cut(w, w.e('RightCircularCylinder', w.axes([1, 1, -1]), w.m(4), w.m(0.009)), 'BooleanResult'), volume: 8 - 2 * PI * 0.009 ** 2, box: CUBE, isHollowAt: [1, 1, 1] },
  union: { draw: (w) => w.e('BooleanResult', '.UNION.', w.block(2, 2, 2), w.block(2, 2, 2, [1, 1, 1])), volume: 15, box: [0, 0, 0, 3, 3, 3] },
  intersection: { draw: (w) => w.e('BooleanResult', '.INTERSECTION.', w.block(2, 2, 2), w.block(2, 2, 2, [1, 1, 1])), volume: 1, box: [1, 1, 1, 2, 2, 2] },
  'map, scaled a hundredfold': { draw: (w) => mapped(w, w.extrude(w.profile('Circle', 0.05), 0.01), w.e('CartesianTransformationOperator3D', null, null, w.point(1, 0, 0), '100.', null)), volume: 25 * PI, box: [-4, -5, 0, 6, 5, 1] },
  'map of a clipping, mirrored and stretched': { draw: (w) => mapped(w, cut(w, w.e('HalfSpaceSolid', slope(w), false)), w.e('CartesianTransformationOperator3DnonUniform', w.direction(-1, 0, 0), w.direction(0, 1, 0), w.point(0, 0, 0), '2.', null, null, '1.'), w.axes([1, 0, 0])), volume: 24, box: [-6, 0, 0, -2, 4, 2] },
};

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i & 1, (i >> 1) & 1, i >> 2]);
// prettier-ignore
const QUADS = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
const TRIANGLES = QUADS.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]).map((row) => row.map((i) => i + 1));
const cornerList = (w) => pointList(w, ...CORNERS.map((at) => at.map((x) => 2 * x)));
const polyFace = (w, ...loops) =>
  w.e(
    'Face',
    loops.map((loop, i) => w.e(i ? 'FaceBound' : 'FaceOuterBound', w.e('PolyLoop', controls(w, ...loop)), true)),
  );

export const cubeFaces = (w, size = 2, from = 0) =>
  QUADS.map((quad) =>
    polyFace(
      w,
      quad.map((i) => CORNERS[i].map((x) => from + size * x)),
    ),
  );

const vertex = (w, ...at) => w.e('VertexPoint', w.point(...at));
const circleEdge = (w, radius, position, from, to = from) =>
  w.e('EdgeCurve', from, to, w.e('Circle', position, w.m(radius)), true);
const rim = (w, radius, z) => circleEdge(w, radius, w.axes([0, 0, z]), vertex(w, radius, 0, z));
/** Each loop is a list of an edge and its direction. */
const face = (w, surface, loops, isSameSense = true, className = 'AdvancedFace') =>
  w.e(
    className,
    loops.map((loop) =>
      w.e(
        'FaceBound',
        w.e(
          'EdgeLoop',
          loop.map(([edge, way]) => w.e('OrientedEdge', '*', '*', edge, way)),
        ),
        true,
      ),
    ),
    surface,
    isSameSense,
  );
const lid = (w, edge, z, isUp) => face(w, w.e('Plane', w.axes([0, 0, z])), [[[edge, isUp]]], isUp);
const shell = (w, ...faces) => w.e('ClosedShell', faces);

function drum(w, surfaceOf, hasSeam = false) {
  const [low, high] = [vertex(w, 3, 0, 0), vertex(w, 3, 0, 2)];
  const [bottom, top] = [circleEdge(w, 3, w.axes(), low), circleEdge(w, 3, w.axes([0, 0, 2]), high)];
  const seam = w.e('Edge', low, high);
  // prettier-ignore
  const loops = hasSeam ? [[[bottom, true], [seam, true], [top, false], [seam, false]]] : [[[bottom, true]], [[top, false]]];
  return w.e('AdvancedBrep', shell(w, lid(w, bottom, 0, false), lid(w, top, 2, true), face(w, surfaceOf(w), loops)));
}
const DRUM = { volume: 18 * PI, box: [-3, -3, 0, 3, 3, 2] };
const cylinder = (w) => w.e('CylindricalSurface', w.axes(), w.m(3));
const revolve = (w, ...points) =>
  w.e('SurfaceOfRevolution', open(w, w.polyline(...points)), w.axes([0, 0, 0], [0, -1, 0], [1, 0, 0]), yAxis(w));

function splineCylinder(w) {
  // prettier-ignore
  const square = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
  const rows = square.map(([x, y]) => controls(w, [3 * x, 3 * y, 0], [3 * x, 3 * y, 2]));
  const weights = square.map((_, i) => (i % 2 ? [SQRT1_2, SQRT1_2] : ['1.', '1.']));
  const knots = [[3, 2, 2, 2, 3], [2, 2], ['0.', '1.', '2.', '3.', '4.'], ['0.', '1.'], '.UNSPECIFIED.'];
  return w.e('RationalBSplineSurfaceWithKnots', 2, 1, rows, '.UNSPECIFIED.', true, false, false, ...knots, weights);
}

function torusElbow(w) {
  const first = circleEdge(w, 0.5, w.axes([2, 0, 0], [0, -1, 0], [1, 0, 0]), vertex(w, 2.5, 0, 0));
  const second = circleEdge(w, 0.5, w.axes([0, 2, 0], [1, 0, 0], [0, 1, 0]), vertex(w, 0, 2.5, 0));
  const plane = w.e('Plane', w.axes());
  const side = face(w, w.e('ToroidalSurface', w.axes(), w.m(2), w.m(0.5)), [[[first, false]], [[second, true]]]);
  return w.e('AdvancedBrep', shell(w, face(w, plane, [[[first, true]]]), face(w, plane, [[[second, false]]]), side));
}

function capped(w, surface, height) {
  const edge = rim(w, 1, 0);
  return shell(w, lid(w, edge, 0, false), face(w, surface, [[[edge, true]]], height > 0));
}

const wholeSphere = (w, radius) =>
  shell(
    w,
    w.e(
      'AdvancedFace',
      [w.e('FaceBound', w.e('VertexLoop', vertex(w, 0, 0, radius)), true)],
      w.e('SphericalSurface', w.axes(), w.m(radius)),
      true,
    ),
  );

// prettier-ignore
const FACES = {
  triangles: { draw: (w) => w.e('TriangulatedFaceSet', cornerList(w), null, true, TRIANGLES.map((row) => row.map((i) => 9 - i)), [8, 7, 6, 5, 4, 3, 2, 1]), volume: 8, box: CUBE },
  'terrain with a hole': { draw: (w) => w.e('TriangulatedIrregularNetwork', cornerList(w), null, false, TRIANGLES.slice(0, 2), null, [0, -1]), area: 2, box: [0, 0, 0, 2, 2, 0], schema: 'IFC4X3_ADD2' },
  polygons: { draw: (w) => w.e('PolygonalFaceSet', cornerList(w), true, QUADS.map((quad) => w.e('IndexedPolygonalFace', quad.map((i) => i + 1))), null), volume: 8, box: CUBE },
  'polygon with a void': { draw: (w) => w.e('PolygonalFaceSet', pointList(w, [0, 0, 0], [4, 0, 0], [0, 4, 0], [1, 1, 0], [1, 2, 0], [2, 1, 0]), false, [w.e('IndexedPolygonalFaceWithVoids', [1, 2, 3], [[4, 5, 6]])], null), area: 7.5, box: [0, 0, 0, 4, 4, 0] },
  'faceted brep': { draw: (w) => w.e('FacetedBrep', shell(w, ...cubeFaces(w))), volume: 8, box: CUBE },
  'faceted brep, clipped': { draw: (w) => w.e('BooleanResult', '.DIFFERENCE.', w.e('FacetedBrep', shell(w, ...cubeFaces(w))), w.e('HalfSpaceSolid', slope(w), false)), volume: 6, box: CUBE },
  'faceted brep with a void': { draw: (w) => w.e('FacetedBrepWithVoids', shell(w, ...cubeFaces(w)), [shell(w, ...cubeFaces(w, 1, 0.5))]), volume: 7, box: CUBE },
  'shell model': { draw: (w) => w.e('ShellBasedSurfaceModel', [w.e('OpenShell', cubeFaces(w).slice(1))]), area: 20, box: CUBE },
  'face model': { draw: (w) => w.e('FaceBasedSurfaceModel', [w.e('ConnectedFaceSet', [polyFace(w, [[0, 0, 0], [4, 0, 0], [0, 4, 0]], [[1, 1, 0], [1, 2, 0], [2, 1, 0]])])]), area: 7.5, box: [0, 0, 0, 4, 4, 0] },
  'face on a surface': { draw: (w) => { const whole = rim(w, 1, 0); return face(w, w.e('Plane', w.axes()), [[[w.e('Subedge', vertex(w, 1, 0, 0), vertex(w, -1, 0, 0), whole), true], [w.e('Edge', vertex(w, -1, 0, 0), vertex(w, 1, 0, 0)), true]]], true, 'FaceSurface'); }, area: PI / 2, box: [-1, 0, 0, 1, 1, 0] },
  'cylinder between two rims': { draw: (w) => drum(w, cylinder), ...DRUM },
  'cylinder with a seam': { draw: (w) => drum(w, cylinder, true), ...DRUM },
  'face on an extruded surface': { draw: (w) => drum(w, () => w.e('SurfaceOfLinearExtrusion', open(w, w.e('Circle', w.axes2(), w.m(3))), null, w.direction(0, 0, 1), w.m(1))), ...DRUM },
  'face on a revolved surface': { draw: (w) => drum(w, () => revolve(w, [3, 0], [3, 2])), ...DRUM },
  'face on a rational B-spline': { draw: (w) => drum(w, splineCylinder, true), ...DRUM },
  'face on a torus': { draw: torusElbow, volume: 0.25 * PI * PI, box: [0, 0, -0.5, 2.5, 2.5, 0.5] },
  dome: { draw: (w) => w.e('AdvancedBrep', capped(w, w.e('SphericalSurface', w.axes(), w.m(1)), 1)), volume: (2 * PI) / 3, box: [-1, -1, 0, 1, 1, 1] },
  'cone to its tip': { draw: (w) => w.e('AdvancedBrep', capped(w, revolve(w, [1, 0], [0, 3]), 3)), volume: PI, box: [-1, -1, 0, 1, 1, 3] },
  'hollow sphere': { draw: (w) => w.e('AdvancedBrepWithVoids', wholeSphere(w, 1), [wholeSphere(w, 0.5)]), volume: (7 * PI) / 6, box: [-1, -1, -1, 1, 1, 1] },
  'twisted B-spline surface': { draw: (w) => w.e('BSplineSurfaceWithKnots', 1, 1, [controls(w, [0, 0, 0], [0, 1, 0]), controls(w, [1, 0, 0], [1, 1, 1])], '.UNSPECIFIED.', false, false, false, [2, 2], [2, 2], ['0.', '1.'], ['0.', '1.'], '.UNSPECIFIED.'), area: 1.28079, box: [0, 0, 0, 1, 1, 1] },
  ...Object.fromEntries(['CompositeCurveOnSurface', 'BoundaryCurve', 'OuterBoundaryCurve'].map((name) => [`plane within an Ifc${name}`, { draw: (w) => w.e('CurveBoundedPlane', w.e('Plane', w.axes([0, 0, 1])), closeQuarter(w, w.arc(w.axes2(), 2, 0, 90), name), []), area: PI, box: [0, 0, 1, 2, 2, 1] }])),
  'set of surfaces and curves': { draw: (w) => w.e('GeometricSet', [w.polyline([0, 0], [9, 9]), w.e('SurfaceOfLinearExtrusion', open(w, w.arc(w.axes2(), 2, 0, 90)), null, w.direction(0, 0, 1), w.m(3))]), area: 3 * PI, box: [0, 0, 0, 2, 2, 3] },
};

export const ANALYTIC_SHAPES = { ...PROFILES, ...CURVES, ...SWEEPS, ...SOLIDS, ...FACES };
