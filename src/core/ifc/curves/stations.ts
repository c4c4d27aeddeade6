/** The places along a curve at which a swept shape has a cross-section. */
import { add, along, distance, dot, normalize, type Vec3 } from '../../geometry/vector';
import { tangentAt, type Curve } from './curve';
import { Unsupported } from './reading';

export interface Station {
  point: Vec3;
  /** The curve's true unit directions as it arrives and as it leaves. They differ only at a corner. */
  before: Vec3;
  after: Vec3;
}

/** Metres. Stops nearer than this are one joint, whose direction rounding would spoil. */
const SAME_STATION = 1e-4;

export function stationsAlong(curve: Curve): Station[] {
  const stops = curve.stops(curve.start, curve.end);
  const stations: Station[] = [];
  for (let i = 1; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    // Measured within one half, so that the jump across a gap between two pieces is no step.
    if (distance(curve.at(from + 0.1 * (to - from)), curve.at(from + 0.4 * (to - from))) < 0.3 * SAME_STATION) continue;
    const [leaving, arriving] = [tangentAt(curve, from, to), tangentAt(curve, to, from)];
    if (stations.length) stations[stations.length - 1].after = leaving;
    else stations.push({ point: curve.at(from), before: leaving, after: leaving });
    stations.push({ point: curve.at(to), before: arriving, after: arriving });
  }
  return stations;
}

/** The cosine of half a turn of 170 degrees. A sharper corner's mitre would reach far beyond the curve. */
const SHARPEST = 0.087;

/** A point of the arriving cross-section, given from the station, slid along the curve onto the plane that halves the corner. */
export function ontoMitre({ point, before, after }: Station, offset: Vec3): Vec3 {
  const normal = normalize(add(before, after));
  const lean = dot(before, normal);
  if (lean < SHARPEST) throw new Unsupported('its path doubles back on itself');
  return along(add(point, offset), before, -dot(offset, normal) / lean);
}
