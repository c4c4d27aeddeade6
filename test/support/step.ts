/** Writes any entity, for the shapes that the product's own writer has no use for. Sizes are given in metres and degrees. */

export const UNITS = {
  'metres and radians': { metres: 1, degrees: 180 / Math.PI, length: 'IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)' },
  'millimetres and degrees': { metres: 0.001, degrees: 1, length: 'IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)' },
  'feet and degrees': { metres: 0.3048, degrees: 1 },
};

const real = (number) => (/[.e]/.test(String(number)) ? String(number).toUpperCase() : `${number}.`);

/** Arrays are lists, null is unset, booleans and numbers are themselves, and text is written as it is. */
const encode = (value) =>
  Array.isArray(value)
    ? `(${value.map(encode)})`
    : value == null
      ? '$'
      : typeof value === 'boolean'
        ? value
          ? '.T.'
          : '.F.'
        : String(value);

export function stepWriter(schema = 'IFC4', units = UNITS['metres and radians']) {
  const lines = [];
  /** With the class's name without "Ifc". */
  const e = (name, ...values) => `#${lines.push(`#${lines.length + 1}=IFC${name.toUpperCase()}${encode(values)};`)}`;
  const m = (metres) => real(metres / units.metres);
  const angle = (degrees) => real(degrees / units.degrees);
  const point = (...at) => e('CartesianPoint', at.map(m));
  const direction = (...ratios) => e('Direction', ratios.map(real));
  const axes = (at = [0, 0, 0], z?, x?) =>
    e('Axis2Placement3D', point(...at), z && direction(...z), x && direction(...x));
  const axes2 = (at = [0, 0], x?) => e('Axis2Placement2D', point(...at), x && direction(...x));
  const polyline = (...points) =>
    e(
      'Polyline',
      points.map((at) => point(...at)),
    );
  const parameter = (value) => [`IFCPARAMETERVALUE(${value})`];
  const profile = (name, ...sizes) =>
    e(
      `${name}ProfileDef`,
      '.AREA.',
      null,
      axes2(),
      ...sizes.map((size) => (typeof size === 'number' ? m(size) : size)),
    );
  const extrude = (area, depth = 1, position = axes()) =>
    e('ExtrudedAreaSolid', area, position, direction(0, 0, 1), m(depth));
  const guid = () => `'${String(lines.length).padStart(22, '0')}'`;
  const shape = (identifier, ...items) => e('ShapeRepresentation', null, `'${identifier}'`, "'Any'", items);
  const product = (className, name, placement, ...shapes) =>
    e(className, guid(), null, `'${name}'`, null, null, placement, e('ProductDefinitionShape', null, null, shapes));

  function text() {
    const named = (kind, name, size, base) =>
      e(
        'ConversionBasedUnit',
        null,
        kind,
        `'${name}'`,
        e('MeasureWithUnit', `IFCRATIOMEASURE(${size})`, e('SIUnit', '*', kind, null, base)),
      );
    const length = units.length
      ? `#${lines.push(`#${lines.length + 1}=${units.length};`)}`
      : named('.LENGTHUNIT.', 'FOOT', units.metres, '.METRE.');
    const turn = units.degrees === 1 ? [named('.PLANEANGLEUNIT.', 'DEGREE', Math.PI / 180, '.RADIAN.')] : [];
    e('Project', guid(), null, "'Test'", null, null, null, null, null, e('UnitAssignment', [length, ...turn]));
    return `ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
  }

  return {
    ...{
      e,
      m,
      angle,
      point,
      direction,
      axes,
      axes2,
      polyline,
      parameter,
      profile,
      extrude,
      guid,
      shape,
      product,
      text,
    },
    place: (position = axes(), parent = null) => e('LocalPlacement', parent, position),
    block: (x, y, z, at = [0, 0, 0]) => e('Block', axes(at), m(x), m(y), m(z)),
    /** The profile within a curve. */
    within: (curve) => e('ArbitraryClosedProfileDef', '.AREA.', null, curve),
    /** Anticlockwise, in degrees. */
    arc: (position, radius, from, to) =>
      e(
        'TrimmedCurve',
        e('Circle', position, m(radius)),
        parameter(angle(from)),
        parameter(angle(to)),
        true,
        '.PARAMETER.',
      ),
    composite: (curves, className = 'CompositeCurve') =>
      e(
        className,
        curves.map((curve) => e('CompositeCurveSegment', '.CONTINUOUS.', true, curve)),
        false,
      ),
  };
}
